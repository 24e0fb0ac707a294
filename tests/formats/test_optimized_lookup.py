"""HFST's tools must give our results from the `.hfstol` that we write."""

import random
import re
import subprocess
from pathlib import Path

import pytest
from needs import needs_tools

import twolevel
from twolevel.errors import UsageError

LEXC = """Multichar_Symbols +N +Pl +Unused ch @P.Neg.on@ @D.Neg@ @R.Neg.on@ @R.Never@
LEXICON Root
Stems ;
@P.Neg.on@un Stems ;
< %# \\[ a | %# ] > # ;
@R.Never@up:up # ;
down:@R.Never@down # ;
LEXICON Stems
bär+N:bär Number "weight: 0.25" ;
chip+N:chip Number ;
do:do # "weight: -2" ;
did:do # ;
couth Bound ;
LEXICON Bound
@R.Neg.on@ # ;
LEXICON Number
@D.Neg@ # ;
@D.Neg@+Pl:@D.Neg@s # "weight: 1.5" ;
"""
WORDS = [
    "bär",
    "bärs",
    "unbär",
    "chips",
    "do",
    "undo",
    "couth",
    "uncouth",
    "up",
    "down",
    "#s",
    "#a",
]
UNKNOWN = ["#ж", "#жж", "#+N"]
ANALYSES = ["bär+N+Pl", "did", "unchip+N", "up", "down", "#ж", "#a"]


def output_of(*command, words=()):
    text = "".join(f"{word}\n" for word in words)
    return subprocess.run(
        command, input=text.encode(), capture_output=True, check=True
    ).stdout.decode()


def results(output):
    rows = [line.split("\t") for line in output.splitlines() if line and "+?" not in line]
    return {(word, text, float(weight)) for word, text, weight in rows}


def ours(look_up, words):
    return {(word, *result) for word in words for result in look_up(word)}


@pytest.fixture
def grammar(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    with pytest.warns(twolevel.GrammarWarning, match="side only"):
        grammar = twolevel.compile_text(LEXC)
    grammar.export("a.hfstol")
    return grammar


@needs_tools("hfst-lookup")
def test_hfst_lookup(grammar):
    found = results(output_of("hfst-lookup", "-q", "a.hfstol", words=WORDS + UNKNOWN))
    assert found == ours(grammar.transducer.up, WORDS + UNKNOWN)
    assert {("#ж", "#ж", 0), ("bärs", "bär+N+Pl", 1.75), ("up", "up", 0)} <= found
    grammar.export("b.hfstol", side="generator")
    found = results(output_of("hfst-lookup", "-q", "b.hfstol", words=ANALYSES))
    assert found == ours(grammar.transducer.down, ANALYSES)


@needs_tools("hfst-optimized-lookup")
def test_hfst_optimized_lookup(grammar):
    found = results(output_of("hfst-optimized-lookup", "-w", "a.hfstol", words=WORDS))
    assert found == ours(grammar.transducer.up, WORDS)


@needs_tools("hfst-lookup")
def test_without_weights(grammar):
    grammar.export("u.hfstol", "hfstol-unweighted")
    expected = {(word, text, 0) for word, text, _ in ours(grammar.transducer.up, WORDS)}
    assert results(output_of("hfst-lookup", "-q", "u.hfstol", words=WORDS)) == expected
    assert ours(twolevel.compile("u.hfstol", invert=True).transducer.up, WORDS) == expected


@needs_tools("hfst-proc")
def test_hfst_proc(grammar):
    output = output_of("hfst-proc", "a.hfstol", words=["bärs unbär, uncouth do"])
    assert output == "^bärs/bär+N+Pl$ ^unbär/*unbär$, ^uncouth/uncouth$ ^do/do/did$\n"


@needs_tools("hfst-ospell")
def test_hfst_ospell(grammar):
    twolevel.compile_text("LEXICON Root\n< [b | ä | r | s | a:ä | u | n]+ > # ;").export(
        "errors.hfstol", side="generator"
    )
    output = output_of(
        "hfst-ospell",
        "-S",
        "-l",
        "a.hfstol",
        "-m",
        "errors.hfstol",
        words=["bärs", "unbär", "bars"],
    )
    assert re.findall(r'"(\w+)" is in', output) == ["bärs"]
    assert re.findall(r"(?m)^(\w+) +([\d.]+)$", output) == [("bärs", "1.750000")]


def test_we_read_what_we_write(grammar):
    again = twolevel.compile("a.hfstol", invert=True)
    for word in WORDS + UNKNOWN + ANALYSES:
        assert again.transducer.up(word) == grammar.transducer.up(word)
        assert again.transducer.down(word) == grammar.transducer.down(word)


@needs_tools("hfst-fst2fst")
def test_many_states_share_an_index_that_is_no_larger_than_that_of_hfst(grammar):
    chance = random.Random(1)
    words = {"".join(chance.choices("abcdefghijklmnopqrstuvwxyzäöü", k=5)) for _ in range(8000)}
    twolevel.compile_text("LEXICON Root\n" + "".join(f"{w} # ;\n" for w in words)).export(
        "a.hfstol"
    )
    tried = [*words, *(word[::-1] for word in words)]
    found = results(output_of("hfst-optimized-lookup", "-w", "a.hfstol", words=tried))
    assert found == {(word, word, 0) for word in words}
    output_of("hfst-fst2fst", "-t", "a.hfstol", "-o", "a.hfst")
    output_of("hfst-fst2fst", "-w", "a.hfst", "-o", "theirs.hfstol")
    assert Path("a.hfstol").stat().st_size <= Path("theirs.hfstol").stat().st_size


def test_each_side_of_a_grammar_with_directions(run, tmp_path):
    (tmp_path / "a.lexc").write_text("LEXICON Root\nx:a # ;\nx:b # ; ! Dir/LR\ny:c # ; ! Dir/RL\n")
    grammar = twolevel.compile(tmp_path / "a.lexc", directions=True)
    grammar.save(tmp_path / "a.tlfst")
    assert run("export", "-g", "a.tlfst", "--side", "generator", "-o", "g.hfstol").returncode == 0
    grammar.export(tmp_path / "a.hfstol")
    grammar.export(tmp_path / "g.att", side="generator")
    analyser = twolevel.compile(tmp_path / "a.hfstol", invert=True)
    assert ours(analyser.transducer.up, "abc") == {("a", "x", 0), ("b", "x", 0)}
    for name in "g.hfstol", "g.att":
        generator = twolevel.compile(tmp_path / name)
        assert ours(generator.transducer.down, "xy") == {("x", "a", 0), ("y", "c", 0)}


@pytest.mark.parametrize(
    ("name", "side", "said"),
    [("a.hfstol", "upper", "valid: analyser"), ("a.tsv", "generator", "lists")],
)
def test_a_wrong_side_is_refused(grammar, name, side, said):
    with pytest.raises(UsageError, match=said):
        grammar.export(name, side=side)


def test_words_added_through_stages_are_exported(tmp_path):
    (tmp_path / "a.lexc").write_text(
        "Multichar_Symbols +N\nLEXICON Root\ncat Noun ;\nLEXICON Noun\n+N:0 # ;\n"
    )
    (tmp_path / "a.regex").write_text("x -> y ;\n")
    (tmp_path / "new.csv").write_text("lemma,like\ndog,cat\n")
    grammar = twolevel.compile(tmp_path / "a.lexc", tmp_path / "a.regex")
    grammar.extend(tmp_path / "new.csv").export(tmp_path / "a.hfstol")
    assert "dog" in twolevel.compile(tmp_path / "a.hfstol", invert=True)


def test_a_symbol_that_would_overrun_a_reader_is_refused(tmp_path):
    (tmp_path / "a.att").write_text(f"0\t1\t{'x' * 1000}\ta\n1\n")
    with pytest.raises(UsageError, match="cannot hold"):
        twolevel.compile(tmp_path / "a.att").export(tmp_path / "a.hfstol")
