"""Random small grammars, compiled by twolevel and by HFST's command-line tools."""

import os
import subprocess
import tempfile
from pathlib import Path

from compiler.helpers import ROOT, network, relation, weighted_relation
from compiler.random_rules import grammars, write_grammar
from hypothesis import given, settings
from hypothesis import strategies as st
from needs import needs_tools

pytestmark = needs_tools("hfst-lexc")
EXAMPLES = int(os.environ.get("TWOLEVEL_EXAMPLES", "60"))


def hfst_relation(command, **files):
    with tempfile.TemporaryDirectory() as folder:
        for name, text in files.items():
            Path(folder, name).write_text(text, encoding="utf-8")
        script = ["bash", "-eo", "pipefail", "-c", f"{command} | hfst-fst2strings -w"]
        done = subprocess.run(script, cwd=folder, capture_output=True, text=True, timeout=120)
    assert done.returncode == 0, done.stderr
    found = {}
    for line in done.stdout.splitlines():
        path, weight = line.split("\t")
        pair = path.split(":")[0], path.split(":")[-1]
        found[pair] = min(float(weight), found.get(pair, float("inf")))
    return found


forms = st.lists(st.sampled_from([*"aabbcx0", "+T", "%0"]), min_size=1, max_size=2).map("".join)
entry_forms = st.one_of(forms, st.builds("{}:{}".format, forms, forms), st.just(""))
glosses = st.sampled_from(["", "", '"weight: 1.5"', '"weight: -2"', '"a gloss"'])


def entries(*continuations):
    entry = st.builds("{} {} {} ;\n".format, entry_forms, st.sampled_from(continuations), glosses)
    return st.lists(entry, min_size=2, max_size=4).map("".join)


lexicons = st.builds(
    "Multichar_Symbols +T\nLEXICON Root\nab # ;\n{}LEXICON Ending\n{}".format,
    entries("Ending", "Ending", "#"),
    entries("#"),
)


@settings(max_examples=EXAMPLES)
@given(lexicons, grammars, st.booleans())
def test_lexicon_and_rules(lexc, grammar, resolve):
    twolc = write_grammar(grammar)
    expected = hfst_relation(
        f"hfst-lexc -q lexc -o words; hfst-twolc -q {'-R' * resolve} -i twolc -o rules\n"
        "hfst-compose-intersect -1 words -2 rules",
        lexc=lexc,
        twolc=twolc,
    )
    assert weighted_relation(network(lexc, twolc, resolve=resolve)) == expected


def combined(atoms, *patterns):
    def extend(inner):
        return st.builds(str.format, st.sampled_from(patterns), inner, inner)

    return st.recursive(st.sampled_from(atoms), extend, max_leaves=4)


languages = combined(
    ["a", "b", "c", "?", "0"],
    *("[{} {}]", "[{} | {}]", "[{} & {}]", "[{} - {}]", "[{}]*", "[{}]+", "({})", "~[{}]", "$[{}]"),
    *("[{}]^2", "[{}].r", "[{} / [{}]]", "\\[{}]"),
)
relations = combined(
    ["a", "a:b", "b:0", "0:c", "?:a", "b:?", "?:?", "?", "[{ab} .x. c]"],
    *("[{} {}]", "[{} | {}]", "[{} .o. {}]", "[{}].i", "[{}].u", "[{}].l", "[{}]^2", "[{} .P. {}]"),
)
targets = st.sampled_from(["a", "b", "[a b]", "a+", "[a | a b]", "[a a | b]"])
neighbours = st.sampled_from(["", "", "a", "b", "c", "[a | c]", ".#."])
replacements = st.builds(
    "{} {} {} {} {} _ {}".format,
    targets,
    st.sampled_from(["->", "(->)", "@->", "@>"]),
    st.sampled_from(["c", "b", "0", "[c c]", "c ... b"]),
    st.sampled_from(["||", "||", "//"]),
    neighbours,
    neighbours,
    # HFST lets a directed rule skip a deletion, and `//` skip a markup; foma and twolevel do not.
).filter(lambda rule: not (("@" in rule and "> 0" in rule) or "... b //" in rule))


@settings(max_examples=2 * EXAMPLES)
@given(st.one_of(languages, relations, replacements))
def test_regular_expression(expression):
    finite = f"[a|b|c]^{{0,3}} .o. [ {expression} ] .o. [a|b|c]^{{0,9}}"
    expected = hfst_relation("hfst-regexp2fst regex", regex=finite)
    assert relation(f"{ROOT}< {finite} > # ;") == set(expected)
