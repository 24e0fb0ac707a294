"""New words, guesses and damage in grammars with stages."""

import pickle
import random
import sys
from collections import Counter

import pytest
from click.testing import CliRunner
from damage import damaged, use
from staged import FILES, LEXC, compiled, project

import twolevel
from twolevel import Word
from twolevel.api.morphology import dictionary_of
from twolevel.cli import main
from twolevel.errors import UsageError
from twolevel.morphology.additions import exemplars
from twolevel.runtime.container import Container
from twolevel.runtime.writing.stored_network import stored_network


@pytest.fixture(scope="module")
def grammar(tmp_path_factory):
    return project(tmp_path_factory.mktemp("staged"))


def relation(morphology, folder):
    """Every pair of the generator, and what the analyser says to those and to its own words."""
    morphology.export(folder / "all.tsv")
    rows = sorted((folder / "all.tsv").read_text(encoding="utf-8").splitlines())
    words = [row.split("\t")[0] for row in rows] + ["cupps", "kups", "Cox", "Coxes", "coxs"]
    return rows, {word: sorted(morphology.transducer.up(word)) for word in words}


def test_an_extended_grammar_is_like_one_that_was_compiled_with_the_words(grammar, tmp_path):
    lexc = LEXC.replace("spy Noun ;", "spy Noun ;\ncox+Sem/Ani:cox Noun ;\npoppy Noun ;")
    expected = relation(project(tmp_path, {"words.lexc": lexc}), tmp_path)
    once = grammar.extend([Word("cox", like="cat")])
    once.save(tmp_path / "once.tlfst")
    for first in once, twolevel.load(tmp_path / "once.tlfst"), pickle.loads(pickle.dumps(once)):
        assert first.generate("cox+N+Pl") == ["coxes"]
        assert relation(first.extend([Word("poppy", like="spy")]), tmp_path) == expected
    assert not grammar.analyze("coxes")
    assert once.explain("coxes").routes[0].entries[1].path == "<added>"


def test_the_networks_for_export_have_the_new_words(grammar, tmp_path):
    rebuilt = project(
        tmp_path, {"words.lexc": LEXC.replace("spy Noun ;", "spy Noun ;\npub Noun ;")}
    )
    versions = grammar.extend([Word("pub", like="cup")]), grammar.extend([]), rebuilt
    for side in "analyser", "generator":
        new, old, expected = (
            stored_network(dictionary_of(m).grammar.container, side) for m in versions
        )
        assert len(new.target) == len(expected.target) > len(old.target)


def test_forms_are_compared_as_they_are_after_the_stages(grammar):
    assert grammar.extend([Word("box", forms=["boxes"])]).generate("box+N+Pl") == ["boxes"]
    assert grammar.extend([Word("box", forms=["boxed"])]).generate("box+V+Past") == ["boxed"]
    with pytest.raises(UsageError, match=r"has boxs; the nearest.* has box, box"):
        grammar.extend([Word("box", forms=["boxs"])])


def test_what_only_the_analyser_has_is_no_model(grammar):
    extended = grammar.extend([Word("pup", like="cup")])
    assert extended.generate("pup+N+Pl") == ["pups"]
    assert not extended.analyze("pupps")
    with pytest.raises(UsageError, match="has pupps"):
        grammar.extend([Word("pup", forms=["pupps"])])


def test_a_huge_paradigm_is_sampled(tmp_path, monkeypatch):
    monkeypatch.setattr(exemplars, "_STAGED_PATHS", 300)
    lexc = "Multichar_Symbols +A +B\nLEXICON Root\nfox L0 ;\nLEXICON L30\n# ;\n"
    lexc += "".join(f"LEXICON L{n}\n# ;\n+A:%>a L{n + 1} ;\n+B:b L{n + 1} ;\n" for n in range(30))
    grammar = compiled(tmp_path, {"a.lexc": lexc, "b.regex": '">" -> 0 ;'})
    assert grammar.extend([Word("box", forms=["boxab"])]).analyze("box" + "ab" * 15)


def test_the_commands_add_and_use_a_word(grammar, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    grammar.save("staged.tlfst")
    done = CliRunner().invoke(main, ["add", "-g", "staged.tlfst", "box", "--form", "boxes", "-y"])
    assert "Added box" in done.stdout
    done = CliRunner().invoke(
        main, ["generate", "-g", "staged.tlfst", "--words", "words.tsv", "box+N+Pl"]
    )
    assert "boxes" in done.stdout


@pytest.mark.parametrize(
    ("files", "cause"),
    [
        ({"a.foma": "read lexc a.lexc\nreverse net\n"}, r'the stage "reversal" \(.*a.foma:2\)'),
        ({"a.att": "0\t1\ta\tb\n1\n", "b.regex": "b -> c ;"}, "a.att, so it has no lexicon"),
    ],
)
def test_what_cannot_be_extended_says_why(tmp_path, files, cause):
    (tmp_path / "a.lexc").write_text(LEXC)
    with pytest.raises(UsageError, match=f"{cause}.*; write the word into"):
        compiled(tmp_path, files).extend(["box"])


def test_only_new_entries_need_the_compiler(grammar, monkeypatch):
    monkeypatch.setitem(sys.modules, "twolevel.compiler.openfst.binding", None)
    assert grammar.extend([Word("foxes", hyphenation="fox-es")]).analyze("foxes")
    with pytest.raises(twolevel.TwolevelError, match=r"with stages .* compiling needs"):
        grammar.extend(["box"])


def test_guesses_go_through_the_stages_before_and_after_extending(tmp_path):
    toml = FILES["grammar.toml"] + '\n[guesser]\nlexicons = ["Nouns"]\n'
    grammar = project(tmp_path, {"grammar.toml": toml})
    for own in grammar, grammar.extend(["pup"]):
        assert "boxes" in [form.form for form in own.paradigm("box")]
        assert "box" in [analysis.lemma for analysis in own.analyze("boxes", guess=True)]


def test_damaged_stages_end_in_our_own_errors(grammar):
    original = dictionary_of(grammar).grammar.container
    outcomes = Counter()
    for seed in range(150):
        data = damaged(original, random.Random(seed), ("stages",))
        outcomes[use(data)] += 1
        try:
            opened = twolevel.Morphology(Container(data))
            opened.explain("foxs"), opened.explain("Cats", analysis="cat+N+Pl")
            opened.extend([Word("box", like="fox")])
        except twolevel.TwolevelError as error:
            outcomes[type(error).__name__] += 1
    assert outcomes["FormatError"] > 50
