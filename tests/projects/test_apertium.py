import base64
import hashlib
import json

import pytest
from checkouts import APERTIUM, write
from click.testing import CliRunner

import twolevel
from twolevel.cli.test import command
from twolevel.errors import GrammarError, GrammarWarning, UsageError
from twolevel.projects import Project, is_project
from twolevel.syntax.plans import in_order

LEXC = "apertium-xxx.xxx.lexc"


def analyses(morphology, word):
    return {analysis.text for analysis in morphology.analyze(word)}


def forms(morphology, analysis):
    return set(morphology.generate(analysis))


def changed(old, new):
    assert old in APERTIUM["Makefile.am"]
    return {**APERTIUM, "Makefile.am": APERTIUM["Makefile.am"].replace(old, new)}


def test_the_analyser_takes_more_than_the_generator_gives(tmp_path):
    built = twolevel.compile(write(tmp_path, APERTIUM), strict=True)
    assert analyses(built, "fokses") == {"fox<n><pl>"}
    assert analyses(built, "kat") == {"cat<n><sg>"}
    assert forms(built, "fox<n><pl>") == {"foxes"}
    assert forms(built, "cat<n><sg>") == {"cat"}


def test_a_variant_has_the_usual_half_where_it_has_none_of_its_own(tmp_path):
    built = twolevel.compile(write(tmp_path, APERTIUM), variant="Caps")
    assert forms(built, "fox<n><sg>") == {"Fox"}
    assert analyses(built, "fox") == {"fox<n><sg>"}
    with pytest.raises(UsageError, match="no variant 'Arab'; it has Caps"):
        twolevel.compile(tmp_path, variant="Arab")


def test_equal_work_is_one_plan(tmp_path):
    write(tmp_path, {**APERTIUM, LEXC: APERTIUM[LEXC].replace("! Dir/LR", "")})
    project = Project(tmp_path, [], None, print, lambda _: [])
    build = project.build()
    assert build.generator in in_order([build.analyser])
    assert {file.name for file in project.files} >= {LEXC, "Makefile.am", "relax.regex"}


def test_products_of_an_earlier_build_are_not_trusted(tmp_path):
    stale = dict.fromkeys([".deps/LR.lexc", ".deps/RL.hfst", "xxx.automorf.hfst", "Makefile"], "x")
    assert forms(twolevel.compile(write(tmp_path, APERTIUM | stale)), "cat<n><pl>") == {"cats"}


def test_an_error_has_the_line_of_the_source(tmp_path):
    write(tmp_path, {**APERTIUM, LEXC: APERTIUM[LEXC] + "a b c d ;\n"})
    with pytest.raises(GrammarError) as caught:
        twolevel.compile(tmp_path)
    assert (caught.value.path, caught.value.line) == (str(tmp_path / LEXC), 9)


def test_a_stage_that_cannot_be_made_is_left_out(tmp_path):
    write(
        tmp_path, changed("hfst-regexp2fst -S -o $@ < $<", "python3 relax.py | hfst-txt2fst -o $@")
    )
    with pytest.warns(GrammarWarning, match=r"Makefile.am:14: .*`relax.py`.* without this stage"):
        built = twolevel.compile(tmp_path)
    assert analyses(built, "cat")
    assert not analyses(built, "kat")


def test_a_filter_of_the_lexicon_that_is_not_known_is_passed_over(tmp_path):
    write(tmp_path, changed("| grep -v 'Dir/LR'", "| awk '!/LR/'"))
    with pytest.warns(GrammarWarning, match=r"Makefile.am:8: .*`awk`.* without this step"):
        assert forms(twolevel.compile(tmp_path), "fox<n><sg>") == {"fox", "foks"}


def test_a_change_of_weights_that_is_not_known_is_passed_over(tmp_path):
    write(tmp_path, changed("hfst-fst2fst -w $< -o $@", "hfst-reweight -F log $< -o $@"))
    with pytest.warns(GrammarWarning, match="`F` of `hfst-reweight`.* without this step"):
        assert forms(twolevel.compile(tmp_path), "fox<n><sg>") == {"fox"}


LEXD = {
    "x.lexd": "PATTERNS\n",
    "Makefile.am": "x.att: x.lexd\n\tlexd $< > $@\n"
    "x.automorf.bin: x.att\n\tlt-comp rl $< $@\nx.autogen.bin: x.att\n\tlt-comp lr $< $@\n",
}


def test_what_another_compiler_has_made_is_used_if_it_is_there(tmp_path):
    with pytest.raises(GrammarError, match=r"Makefile.am:2: error: .*`lexd`(.|\n)*hint: build"):
        twolevel.compile(write(tmp_path, LEXD))
    write(tmp_path, {"x.att": "0\t1\ta\ta\n1\t2\t<n>\t@0@\n2\n"})
    with pytest.warns(GrammarWarning, match="x.att is used as it was last built"):
        built = twolevel.compile(tmp_path)
    assert analyses(built, "a") == {"a<n>"}
    assert forms(built, "a<n>") == {"a"}


def test_a_dictionary_for_lttoolbox_is_refused_with_the_cure(tmp_path):
    makefile = "x.automorf.bin: x.dix\n\tlt-comp lr $< $@\n"
    with pytest.raises(GrammarError, match="lt-print -H"):
        twolevel.compile(write(tmp_path, {"Makefile.am": makefile, "x.dix": "<dictionary/>"}))


def test_other_folders_are_no_projects(tmp_path):
    assert not is_project(write(tmp_path, {"Makefile": "all:\n\tcc a.c\n", "a.lexc": ""}))
    assert not is_project(tmp_path / "a.lexc")


def test_its_own_tests_are_run(tmp_path, monkeypatch):
    unit = "^cat<n><pl>$"
    key = base64.urlsafe_b64encode(hashlib.sha256(unit.encode()).digest())[:12].decode()
    modes = {"a": "xxx-morph", "b": "xxx-gener", "c": "xxx-yyy-morph"}
    tests = {
        "test/tests.json": json.dumps(
            {n: {"input": "in.txt", "mode": m} for n, m in modes.items()}
        ),
        "test/in.txt": f"{unit} # a note\n",
        "test/a-morph-expected.txt": "[a#0] ^Foxes/fox<n><pl>$ ^x/*x$ ^cat/cat<v>$\n[/a]\n",
        "test/b-generator-expected.txt": f"[{key}#0] cats\n[/{key}]\n",
        "test/c-morph-expected.txt": "[a#0] ^cat/other$\n[/a]\n",
        "test/x.pairtest": "c a t >:0 s\n",
        "tests/nouns.yaml": "Tests:\n  N:\n    fox<n><pl>: foxes\n",
    }
    monkeypatch.chdir(write(tmp_path, APERTIUM | tests))
    result = CliRunner().invoke(command, [])
    assert result.exit_code == 1
    assert result.output.replace("\\", "/").splitlines() == [
        "apertium-xxx.xxx.twol: 1 passed",
        "test/x.pairtest: 1 passed",
        "tests/nouns.yaml: 1 passed",
        "FAIL test/a-morph-expected.txt:1: cat",
        "    - cat<v>  (missing)",
        "    + cat<n><sg>  (unexpected)",
        "test/a-morph-expected.txt: 2 passed, 1 failed",
        "test/b-generator-expected.txt: 1 passed",
        "6 passed, 1 failed",
    ]
