"""Mistakes that would otherwise give a wrong answer and no word of warning."""

import gzip
import warnings
import zipfile

import pytest

import twolevel

ROOT = "LEXICON Root\n"
DIGRAPH = 'Alphabet a b c h i n K:ch %>:0 ;\nRules\n"r" K:ch <=> _ ;\n'


def warned(lexc, twolc=None):
    with warnings.catch_warnings(record=True, action="always") as caught:
        twolevel.compile_text(lexc, twolc)
    return [warning.message.problem for warning in caught]


@pytest.mark.parametrize(
    ("lexc", "twolc", "place"),
    [
        (f"{ROOT}baK # ;\nchin # ;", DIGRAPH, ("<twolc>", 1, 24)),
        (f"{ROOT}baK # ;\nachin:ac%>hin # ;", DIGRAPH, ("<twolc>", 1, 24)),
        (f"Multichar_Symbols ch\n{ROOT}ach # ;\nc H ;\nLEXICON H\nh # ;", None, ("<lexc>", 1, 19)),
    ],
)
def test_a_surface_symbol_that_hides_words(lexc, twolc, place):
    (problem,) = warned(lexc, twolc)
    assert "`ch` is one surface symbol" in problem.message
    assert (problem.path, problem.line, problem.column) == place


def test_a_surface_symbol_that_hides_none():
    assert warned(f"{ROOT}baK # ;\nhic # ;\ncah # ;", DIGRAPH) == []


@pytest.mark.parametrize(("value", "count"), [("A", 0), ("B", 1)])
def test_flags_that_block_every_word(value, count):
    flags = f"Multichar_Symbols @P.F.A@ @R.F.{value}@\n"
    found = warned(f"{flags}{ROOT}@P.F.A@a End ;\nLEXICON End\nb End ;\n@R.F.{value}@ # ;")
    assert [problem.message for problem in found] == ["the grammar accepts no word"] * count


@pytest.mark.parametrize(
    ("name", "text", "said"),
    [
        ("a.lexd", "PATTERNS\nNoun\n\nLEXICON Noun\ncat\n", "lexd"),
        ("a.txt", "PATTERNS\nNoun\n\nLEXICON Noun\ncat\n", "lexd"),
        ("a.dix", '<?xml version="1.0"?>\n<dictionary>\n&amp;\n</dictionary>\n', "lt-comp"),
        ("a.rul", '; rules\nALPHABET a b\nNULL 0\nRULE "default" 1 2\n', "PC-KIMMO"),
        ("a.lex", 'ALTERNATION Begin NOUN\nLEXICON NOUN\ncat End "N"\n', "PC-KIMMO"),
        ("a.dic", "2\ncat/S\ndog/S\n", "Hunspell"),
        ("a.rules", 'Alphabet a ;\nRules\n"r" a:b <=> _ ;\n', "suffix .twolc"),
    ],
)
def test_another_language_is_named(tmp_path, name, text, said):
    (tmp_path / name).write_text(text, encoding="utf-8")
    with pytest.raises(twolevel.GrammarError, match=said) as raised:
        twolevel.compile(tmp_path / name)
    assert [problem.path for problem in raised.value.problems] == [str(tmp_path / name)]


@pytest.mark.parametrize("name", ["a.lex", "a.dic", "a.lexd"])
def test_lexc_is_read_under_any_name(tmp_path, name):
    (tmp_path / name).write_text(f"{ROOT}define # ;\nregex # ;\n", encoding="utf-8")
    assert "define" in twolevel.compile(tmp_path / name)


def test_a_binary_file_is_named_with_a_cure(toy, tmp_path):
    with zipfile.ZipFile(tmp_path / "words.xlsx", "w") as sheet:
        sheet.writestr("xl/workbook.xml", "<workbook/>")
    with pytest.raises(twolevel.GrammarError, match=r"(?s)spreadsheet.*as CSV"):
        toy.extend(tmp_path / "words.xlsx")
    (tmp_path / "a.lexc.gz").write_bytes(gzip.compress(b"LEXICON Root\n"))
    with pytest.raises(twolevel.GrammarError, match="unpack"):
        twolevel.compile(tmp_path / "a.lexc.gz")


def test_a_word_list_takes_classes_and_features_in_any_case(de, tmp_path):
    (tmp_path / "w.csv").write_text("lemma;pos;features\nQuasel;noun;gender=fem\n")
    reading = de.extend(tmp_path / "w.csv").analyze("Quasel")[0]
    assert (reading.pos, reading.features["Gender"], reading.guessed) == ("NOUN", "Fem", False)


def test_lemmatize_warns_of_a_sentence_but_not_of_a_word_in_two_parts(de):
    with pytest.warns(UserWarning, match=r"use lemmas\(text\)") as caught:
        de.lemmatize("Die Häuser sind sehr alt")
    assert caught[0].filename == __file__
    with warnings.catch_warnings(action="error"):
        assert de.lemmatize("rief an") == "anrufen"


@pytest.mark.parametrize("token", ["", " ", "\0", "\a", "\u200b", "\xad", "\x1b[0m", "\u0301"])
def test_an_empty_or_control_token_is_no_noun(de, token):
    assert de.tag(["Das", token, "ist", "gut"])[1].analysis.pos == "X"


@pytest.mark.parametrize("command", ["analyze", "generate", "paradigm", "explain", "tag"])
def test_a_grammar_file_without_its_option(run, tmp_path, command):
    (tmp_path / "a.lexc").write_text(f"{ROOT}ona # ;\n", encoding="utf-8")
    (tmp_path / "a.twolc").write_text("Alphabet a n o ;\nRules\n")
    assert "-g a.twolc" in run(command, "-g", "a.lexc", "a.twolc").stderr


def test_a_file_of_words_taken_for_a_word(run, tmp_path):
    (tmp_path / "words.txt").write_text("Haus\n")
    assert "< words.txt" in run("analyze", "words.txt").stderr
    assert run("analyze", "z.B.", "Haus").stderr == ""
