"""A project's stages, listed and written as a grammar.toml."""

import shutil
import tomllib
from pathlib import Path

import pytest
from click.testing import CliRunner

import twolevel
from twolevel.cli import main

pytestmark = pytest.mark.filterwarnings("ignore::twolevel.GrammarWarning")

FILES = {
    "apertium-xyz.xyz.lexc": """Multichar_Symbols %<n%> %<pl%> %<err%> %{A%} @P.A.on@
LEXICON Root
kal N ;
kel N ;
kal:qal N ; ! Dir/LR
LEXICON N
%<n%>@P.A.on@:@P.A.on@ # ;
%<n%>%<pl%>:%>l%{A%}r # ;
""",
    "rules.twol": """Alphabet a e k l q r %{A%}:a %{A%}:e %>:0 ;
Rules "harmony" %{A%}:e <=> e ?* _ ;""",
    "loose.twol": 'Alphabet a e k l q r %{A%}:a %{A%}:e %>:0 ; Rules "border" %>:0 <=> _ ;',
    "relax.regex": "k (->) c ;",
}
COMMON = """LANG1=xyz
BASENAME=apertium-$(LANG1)
%.twol.hfst: %.twol
\thfst-twolc $< -o $@
LR.hfst: $(BASENAME).xyz.lexc
\tgrep -v Dir/RL $< | hfst-lexc -o $@
RL.hfst: $(BASENAME).xyz.lexc
\tgrep -v Dir/LR $< | hfst-lexc -o $@
norm.hfst: LR.hfst rules.twol.hfst
\thfst-compose-intersect -1 $< -2 rules.twol.hfst -o $@
loose.hfst: LR.hfst loose.twol.hfst
\thfst-compose-intersect -1 $< -2 loose.twol.hfst -o $@
relax.hfst: relax.regex
\thfst-regexp2fst -S $< -o $@
xyz.autogen.hfst: RL.hfst rules.twol.hfst
\thfst-compose-intersect -1 $< -2 rules.twol.hfst | hfst-fst2fst -w -o $@
xyz.automorf.hfst: norm.hfst loose.hfst relax.hfst
"""
RECIPES = {
    "relaxed": "hfst-compose -F -1 norm.hfst -2 relax.hfst | hfst-invert",
    "inverted": "hfst-invert relax.hfst > r; hfst-invert norm.hfst | hfst-compose -F -1 r -2 -",
    "errors": "echo '<err>:0' | hfst-strings2fst -e 0 -S > tag; "
    "hfst-subtract -1 loose.hfst -2 norm.hfst | hfst-concatenate -1 - -2 tag"
    " | hfst-reweight -a 2 -e | hfst-union -1 norm.hfst -2 - | hfst-invert",
    "renamed": "hfst-substitute -i norm.hfst -f q -t c | hfst-eliminate-flags | hfst-invert",
    "freed": "hfst-insert-freely -i norm.hfst -a k:c | hfst-priority-disjunct -2 loose.hfst"
    " | hfst-invert",
    "edited": "sed s/kel/cel/ $(BASENAME).xyz.lexc | hfst-lexc"
    " | hfst-compose-intersect -1 - -2 rules.twol.hfst | hfst-invert",
}
WORDS = "kal", "ckal", "cal", "qal", "kallar", "kaller", "callar", "keller", "kellar", "celler"
ANALYSES = "kal<n>", "kal<n><pl>", "kel<n><pl>"


def write_project(recipe):
    Path("apertium-xyz").mkdir()
    for name, text in {**FILES, "Makefile.am": f"{COMMON}\t{recipe} > $@\n"}.items():
        Path("apertium-xyz", name).write_text(text, encoding="utf-8")


@pytest.fixture(autouse=True)
def _elsewhere(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def run(*arguments):
    return CliRunner().invoke(main, ["compile", *arguments], catch_exceptions=False)


def results(grammar):
    transducer = grammar.transducer
    return [*map(sorted, map(transducer.up, WORDS)), *map(sorted, map(transducer.down, ANALYSES))]


@pytest.mark.parametrize("recipe", RECIPES.values(), ids=RECIPES)
def test_the_written_grammar_gives_what_the_project_gives(recipe):
    write_project(recipe)
    Path("out").mkdir()
    assert run("apertium-xyz", "--write-grammar", "out/grammar.toml").exit_code == 0
    own = results(twolevel.compile("apertium-xyz"))
    assert results(twolevel.compile("out")) == own
    plain = twolevel.compile("apertium-xyz/apertium-xyz.xyz.lexc", "apertium-xyz/rules.twol")
    assert own[: len(WORDS)] != results(plain)[: len(WORDS)]


def test_a_chain_of_stages_is_written_as_files():
    write_project(RECIPES["relaxed"])
    run("apertium-xyz", "--write-grammar", "apertium-xyz/grammar.toml")
    written = tomllib.loads(Path("apertium-xyz/grammar.toml").read_text(encoding="utf-8"))
    assert written["directions"] == {"analyser_only": ["Dir/LR"], "generator_only": []}
    assert written["stages"] == [
        {"file": "rules.twol"},
        {"file": "relax.regex", "flags": "harmonized", "only": "analyser"},
    ]


def test_no_grammar_is_overwritten():
    write_project(RECIPES["relaxed"])
    Path("mine.toml").write_text("# mine")
    result = run("apertium-xyz", "--write-grammar", "mine.toml")
    assert (result.exit_code, Path("mine.toml").read_text()) == (1, "# mine")
    assert "would be overwritten" in result.output


def test_the_stages_are_listed():
    write_project(RECIPES["relaxed"])
    listed = run("apertium-xyz", "-o", "a.tlfst").output.partition("Built from:\n")[2]
    assert [line.split() for line in listed.splitlines()] == [
        ["both", "apertium-xyz.xyz.lexc"],
        ["both", "rules.twol"],
        ["analyser", "its", "own", "entries:", "1"],
        ["analyser", "lower", "relax.regex"],
    ]


def test_the_rules_of_a_joined_branch_are_listed():
    write_project(RECIPES["errors"])
    assert "union with loose.twol (Makefile.am:" in run("apertium-xyz", "-o", "a.tlfst").output


def test_a_folder_that_is_no_project_is_told_so():
    Path("empty").mkdir()
    result = run("empty", "-o", "a.tlfst")
    assert result.exit_code == 1
    assert "has no grammar.toml" in result.output


def test_a_second_project_is_not_silently_left_out():
    write_project(RECIPES["relaxed"])
    shutil.copytree("apertium-xyz", "apertium-abc")
    assert "another project" in run("apertium-xyz", "apertium-abc", "-o", "a.tlfst").output


def test_a_compiled_file_may_have_another_tools_suffix():
    Path("a.lexc").write_text("LEXICON Root\ncat # ;\n")
    for _ in range(2):
        result = run("a.lexc", "-o", "a.hfstol")
        assert (result.exit_code, "twolevel export" in result.output) == (0, True)
    assert CliRunner().invoke(main, ["generate", "-g", "a.hfstol", "cat"]).output == "cat\tcat\n"
