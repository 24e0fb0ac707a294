"""Added entries are walked without compiling. That must give what compiling them gives."""

import json
import re
from functools import cache
from pathlib import Path

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import twolevel
from twolevel import Word
from twolevel.api.morphology import dictionary_of
from twolevel.grammar.additions import Additions
from twolevel.interchange import END, Entry, is_flag
from twolevel.runtime.symbols import symbol_cutter

pytestmark = pytest.mark.filterwarnings("ignore::twolevel.GrammarWarning")

CASES = sorted(p.parent for p in (Path(__file__).parents[1] / "conformance").glob("*/*.json"))
NEW_LETTERS = ["λ", "q"]


@cache
def opened(case):
    """Its lexc and twolc, its grammar, and the inputs of its expected results."""
    lexc, twolc = (
        "\n".join(path.read_text(encoding="utf-8") for path in sorted(case.glob(pattern)))
        for pattern in ("*.lexc", "*.twolc")
    )
    expected = json.loads((case / "expected.json").read_text(encoding="utf-8"))
    grammar = dictionary_of(twolevel.compile_text(lexc, twolc or None)).grammar
    return lexc, twolc or None, grammar, [*expected["analyze"], *expected["generate"]]


@st.composite
def entries(draw, store):
    """A changed copy of an entry, or any letters that lead to the end of the word."""
    lexicon = draw(st.sampled_from([name for name in store.blocks if " " not in name]))
    written = [e for e in store.entries(lexicon) if " " not in e.continuation and any(e.upper)]
    letters = [s for s in store.symbols if len(s) == 1 and s.isalpha()] + NEW_LETTERS
    cut, stems = symbol_cutter(store.symbols), st.text(letters, min_size=1, max_size=3)
    stem = tuple(cut(draw(stems)))
    weight = draw(st.sampled_from([0.0, 1.5]))
    if written and draw(st.booleans()):
        model = draw(st.sampled_from(written))
        return model._replace(upper=stem + model.upper, lower=stem + model.lower, weight=weight)
    lower = draw(st.just(stem) | stems.map(cut))
    return Entry(lexicon, stem, tuple(lower), END, weight, "", 0)


def with_entry(lexc, entry):
    upper, lower = (
        "".join(s if is_flag(s) else re.sub(r"[\W0]", r"%\g<0>", s) or "0" for s in side)
        for side in (entry.upper, entry.lower)
    )
    line = f'\n{upper}:{lower} {entry.continuation} "weight: {entry.weight}" ;\n'
    heading = re.search(rf"LEXICON\s+{re.escape(entry.lexicon)}(?=\s)", lexc)
    return lexc[: heading.end()] + line + lexc[heading.end() :]


def answers(transducer, text):
    def of(look_up):
        try:
            return {result: round(weight, 3) for result, weight in look_up(text)}
        except twolevel.LimitError:
            return {}

    return of(transducer.up), of(transducer.down)


@pytest.mark.parametrize("case", CASES, ids=lambda case: case.name)
@settings(max_examples=8, suppress_health_check=list(HealthCheck))
@given(data=st.data())
def test_extending_gives_what_a_rebuild_gives(case, python_twin, data):
    lexc, twolc, grammar, texts = opened(case)
    added = data.draw(st.lists(entries(grammar.entries), min_size=1, max_size=3))
    for entry in added:
        lexc = with_entry(lexc, entry)
    rebuilt = twolevel.compile_text(lexc, twolc).transducer
    sides = ["".join(s for s in side if not is_flag(s)) for e in added for side in e[1:3]]
    texts = {*texts, *sides, *(side[:n] + t for side in sides for n in (1, 2, 3) for t in texts)}
    texts |= {result for text in texts for found in answers(rebuilt, text) for result in found}
    expected = {text: answers(rebuilt, text) for text in texts}
    extended = twolevel.Morphology(grammar.container, None, Additions(added, [], {}))
    assert {text: answers(extended.transducer, text) for text in texts} == expected
    with python_twin(extended) as twin:
        assert {text: answers(twin.transducer, text) for text in texts} == expected


def test_rules_may_insert_any_number_of_symbols(walk):
    letters = "bcdefghij"
    pairs = ["a", *(f"0:{letter}" for letter in letters)]
    rules = "".join(f'"{n}" {pairs[n + 1]} => {pairs[n]} _ ;' for n in range(len(letters)))
    grammar = twolevel.compile_text("LEXICON Root\nxa # ;", f"Alphabet a x y ; Rules {rules}")
    more = grammar.extend([Word("ya", like="xa")])
    assert sorted(more.generate("ya")) == [f"ya{letters[:n]}" for n in range(len(letters) + 1)]
    assert more.explain(f"ya{letters}").accepted


def test_a_long_chain_of_parts_is_read_as_without_the_added_word(de):
    more = de.extend([Word("Blorf", like="Dorf")])
    chain = "Stau" + "becken" + "eierei" * 3 + "staubecken" * 3
    assert more.analyze(chain) == de.analyze(chain)
    assert more.split("Haus" + "blorfhaus" * 6)[0] == ("Haus", *["Blorf", "Haus"] * 6)
    assert "Blörfer" in more.suggest("Blörfre")
