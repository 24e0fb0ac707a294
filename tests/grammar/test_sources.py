import os
import subprocess
import sys

import pytest
from toy import TOY_FILES

import twolevel
from twolevel.api import bundled

LEXC = "Multichar_Symbols +N\nLEXICON Root\ncat+N:cat # ;\n"


def compiled(folder, toml, **options):
    (folder / "a.lexc").write_text(LEXC, encoding="utf-8")
    (folder / "grammar.toml").write_text(toml, encoding="utf-8")
    return twolevel.compile(folder, **options)


def test_every_wrong_setting_is_reported_with_its_place(tmp_path):
    toml = 'lexicons = ["a.lexc", "b.lexc"]\nrule = "r"\n[case]\nall_caps = "yes"\n'
    with pytest.raises(twolevel.GrammarError) as caught:
        compiled(tmp_path, toml + '[spellings.Old]\nread = [["(", ""]]\n')
    messages = {problem.line: problem.message for problem in caught.value.problems}
    assert sorted(messages) == [1, 2, 4, 6]
    assert "b.lexc matches no file" in messages[1]
    assert "did you mean rules?" in messages[2]
    assert "case.all_caps must be a number" in messages[4]


def test_broken_toml_has_line_and_column(tmp_path):
    with pytest.raises(twolevel.GrammarError, match=r"grammar.toml:2:9: error: this is not TOML"):
        compiled(tmp_path, 'lexicons = ["a.lexc"]\nrules = oops\n')


def test_an_undeclared_tag_is_a_warning_and_an_error_when_strict(tmp_path):
    toml = 'lexicons = "a.lexc"\n[tags]\n"+N" = "NOUN"\n"+Nn" = "PROPN"\n'
    with pytest.warns(twolevel.GrammarWarning, match=r"grammar.toml:4:2: .*\+Nn"):
        assert compiled(tmp_path, toml).analyze("cat")[0].pos == "NOUN"
    with pytest.raises(twolevel.GrammarError, match=r"error: .*\+Nn"):
        compiled(tmp_path, toml, strict=True)


def test_a_guesser_that_finds_no_stem_is_a_warning(tmp_path):
    lexc = "LEXICON Root\ncat Endings ;\nLEXICON Endings\n# ;\n:s # ;"
    (tmp_path / "b.lexc").write_text(lexc, encoding="utf-8")
    with pytest.warns(twolevel.GrammarWarning, match=r"grammar.toml:2:.*finds no stem"):
        compiled(tmp_path, 'lexicons = "b.lexc"\n[guesser]\nlexicons = ["Endings"]\n')


def test_a_language_s_own_lower_case(tmp_path):
    (tmp_path / "t.lexc").write_text("LEXICON Root\nışık # ;\n", encoding="utf-8")
    toml = 'lexicons = "t.lexc"\n[case]\nall_caps = 0\nlowercase = { I = "ı" }\n'
    (tmp_path / "grammar.toml").write_text(toml, encoding="utf-8")
    assert twolevel.compile(tmp_path).lemmatize("IŞIK") == "ışık"


def test_changed_sources_are_compiled_once(tmp_path, monkeypatch):
    monkeypatch.setenv("TWOLEVEL_CACHE", str(tmp_path / "cache"))
    compiled(tmp_path, 'lexicons = "a.lexc"\n')
    description = str(tmp_path / "grammar.toml")
    first = bundled.compiled_once("x", description)
    written = os.stat(first).st_mtime_ns
    assert os.stat(bundled.compiled_once("x", description)).st_mtime_ns == written
    (tmp_path / "a.lexc").write_text(LEXC + "dog # ;\n", encoding="utf-8")
    assert "dog" in twolevel.load(bundled.compiled_once("x", description))


def test_lookup_needs_no_pynini_and_compiling_says_how_to_get_it(de):
    script = """
import sys
sys.modules.update(pynini=None, pywrapfst=None, kaldifst=None, numpy=None)
import twolevel
de = twolevel.load("de")
print(de.lemmatize("gibst"), len(de.paradigm("Haus")) > 7)
try:
    twolevel.compile_text("LEXICON Root\\na # ;")
except twolevel.TwolevelError as error:
    print(error)
"""
    output = subprocess.check_output([sys.executable, "-c", script], encoding="utf-8")
    assert output.startswith("geben True\n")
    assert "compiling needs numpy" in output


def test_wrong_settings_of_the_guesser_are_reported(tmp_path):
    toml = (
        'lexicons = "a.lexc"\n[case]\nlost_capital = { VERB = "NOUN" }\n'
        '[[guesser.stand_ins]]\nletters = "up"\n[[guesser.hints]]\nwhen = "("\n'
    )
    with pytest.raises(twolevel.GrammarError) as caught:
        compiled(tmp_path, toml)
    for cause in "lost_capital names VERB", "stand_ins.tag is missing", "hints.when is a wrong":
        assert cause in str(caught.value)


@pytest.mark.parametrize("line", ["Fußball Fuß Ball", "Fußball;Fuß", '"Fußball"'])
def test_a_wrong_line_of_splits_is_reported_with_its_place(tmp_path, line):
    (tmp_path / "splits.tsv").write_text(f"# simple words\n{line}\n", encoding="utf-8")
    with pytest.raises(twolevel.GrammarError, match=r"splits.tsv:2:1: error: .*first part"):
        compiled(tmp_path, 'lexicons = "a.lexc"\n[word_formation]\nsplits = "splits.tsv"\n')


def test_any_grammar_can_name_its_simple_words(toy, tmp_path):
    for name, text in TOY_FILES.items():
        changed = text.replace("[word_formation]", '[word_formation]\nsplits = "splits.tsv"')
        (tmp_path / name).write_text(changed, encoding="utf-8")
    (tmp_path / "splits.tsv").write_text("Fußball\r\n", encoding="utf-16")
    assert toy.split("Fußbälle") == [("Fuß", "Ball")]
    assert twolevel.compile(tmp_path).split("Fußbälle") == []
