"""The tests call `refresh` in place of the thread that does."""

import os
import sys
import warnings
from pathlib import Path

import pytest
from web.pages import BROKEN, CATS, WITH_DOGS, WITH_WARNING, look_up

import twolevel
from twolevel.api.bundled import bundled_sources
from twolevel.grammar.sources import find_grammar
from twolevel.syntax.decoding import Source
from twolevel.web import watching
from twolevel.web.app import create_app
from twolevel.web.building import build
from twolevel.web.recipe import Recipe
from twolevel.web.watching import WatchedGrammar


@pytest.fixture(autouse=True)
def _in_own_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    Path("cats.lexc").write_text(CATS)


def served(*names, is_source=True, word_lists=(), report=print):
    grammar = WatchedGrammar(Recipe(names, is_source, word_lists), report)
    return grammar, create_app(grammar).test_client()


def knows(client, word):
    return bool(look_up(client, word).texts(".//*[@id='readings']//li"))


def is_compiling(page):
    return "hidden" not in page.root.find(".//*[@id='compiling']").attrib


def test_the_last_good_grammar_answers_until_the_mistake_is_mended(monkeypatch):
    monkeypatch.setattr(watching, "PATIENCE_SECONDS", 0)
    reports = []
    grammar, client = served("cats.lexc", report=reports.append)
    first = client.get("/state").json
    Path("cats.lexc").write_text(BROKEN)
    assert is_compiling(look_up(client, "cats"))
    assert client.get("/state").json == first | {"compiling": True}

    grammar.refresh()
    page = look_up(client, "cats")
    assert "The last good grammar still answers. cats.lexc:4:" in page["errors"]
    assert page.texts(".//*[@id='errors']//pre") == ['<b>dog Noun "weight: x" ;']
    assert page.texts(".//*[@id='errors']//mark") == ["N"]
    assert "cat+N+Pl" in page["readings"]
    assert not is_compiling(page)
    assert client.get("/state").json["version"] != first["version"]
    assert any(report.startswith("cats.lexc:4:") for report in reports)

    Path("cats.lexc").write_text(WITH_DOGS)
    grammar.refresh()
    assert knows(client, "dogs")
    assert look_up(client, "dogs")["errors"] == ""


def test_it_starts_with_broken_sources_and_finds_new_files():
    Path("grammar.toml").write_text("lexicons = [")
    grammar, client = served(".")
    page = look_up(client, "cats")
    assert "No word can be looked up until it does. grammar.toml:1:" in page["errors"]
    assert page["readings"] == ""

    Path("grammar.toml").write_text('lexicons = ["cats.lexc", "more/**/*.lexc"]')
    grammar.refresh()
    assert "matches no file" in look_up(client, "cats")["errors"]

    Path("more/deep").mkdir(parents=True)
    Path("more/deep/dogs.lexc").write_text("LEXICON Root\ndog Noun ;")
    grammar.refresh()
    assert knows(client, "dogs")


def test_a_page_waits_for_a_short_build(monkeypatch):
    monkeypatch.setattr(watching, "PATIENCE_SECONDS", 120)
    grammar, client = served("cats.lexc")
    with grammar.watching():
        Path("cats.lexc").write_text(WITH_DOGS)
        assert knows(client, "dogs")


def test_warnings_go_to_the_page_whatever_the_filters(monkeypatch):
    Path("cats.lexc").write_text(WITH_WARNING)
    monkeypatch.setenv("PYTHONWARNINGS", "ignore")
    with warnings.catch_warnings(action="error", category=twolevel.GrammarWarning):
        _, client = served("cats.lexc")
    page = look_up(client, "cats")
    assert page["warnings"].startswith("1 warning cats.lexc:7:")
    assert (page["errors"], knows(client, "cats")) == ("", True)


def test_word_lists_are_followed(toy_folder):
    Path("mine.csv").write_text("lemma;like\nWisch;Tisch\n")
    grammar, client = served(
        str(toy_folder / "toy.tlfst"), is_source=False, word_lists=["mine.csv"]
    )
    assert look_up(client, "Wischen").paradigms()[0][0] == "Wisch (NOUN, Gender=Masc)"
    Path("mine.csv").write_text("lemma;like\nWisch;Nothing\n")
    grammar.refresh()
    assert "mine.csv:2" in look_up(client, "Wischen")["errors"]


def test_a_compiled_file_is_loaded_again():
    twolevel.compile_text(CATS).save("own.tlfst")
    grammar, client = served("own.tlfst", is_source=False)
    twolevel.compile_text(WITH_DOGS).save("own.tlfst")
    grammar.refresh()
    assert knows(client, "dogs")


def test_a_bundled_grammar_has_nothing_to_watch(client_for):
    assert Recipe(["en"], False).stamp() == {}
    assert look_up(client_for("en"), "went").root.findall(".//script") == []


def test_every_file_that_the_compiler_reads_is_watched():
    """German's grammar.toml has every key that names a file."""
    description = bundled_sources()["de"]
    fields = find_grammar([description], None, print)
    listed = (own for field in fields for own in (field if type(field) is list else [field]))
    read = {os.path.normpath(own.path) for own in listed if isinstance(own, Source)}
    assert {file for file, state in Recipe([description], True).stamp().items() if state} == read


@pytest.mark.parametrize(
    "text", ["lexicons = 3", "rules = [1]", "valency = 1", 'lexicons = "\\u0000/*"', "\0"]
)
def test_a_senseless_description_is_still_watched(text):
    Path("grammar.toml").write_text(text)
    assert list(Recipe(["grammar.toml"], True).stamp()) == ["grammar.toml"]


def test_only_a_change_to_a_source_counts():
    recipe = Recipe(["cats.lexc"], True)
    before = recipe.stamp()
    Path("notes.txt").write_text("")
    assert recipe.stamp() == before
    Path("cats.lexc").unlink()
    assert recipe.stamp() != before


def test_a_build_that_is_no_longer_wanted_has_no_outcome():
    answers = iter([True])
    assert build(Recipe(["cats.lexc"], True), lambda: next(answers, False)) is None


def test_a_compiler_that_dies_is_a_problem(monkeypatch):
    Path("dying").mkdir()
    Path("dying/sitecustomize.py").write_text("import os; os._exit(3)")
    monkeypatch.setattr(sys, "path", ["dying", *sys.path])
    _, client = served("cats.lexc")
    assert "the compiler ended with status 3" in look_up(client, "cats")["errors"]


def test_no_python_file_beside_the_sources_is_run():
    Path("numpy.py").write_text("raise SystemExit(3)")
    assert knows(served("cats.lexc")[1], "cats")


def test_the_files_that_a_script_names_are_watched():
    Path("main.foma").write_text("source inner.foma\n")
    Path("inner.foma").write_text("regex a ;\n")
    recipe = Recipe(["main.foma"], True)
    assert set(recipe.stamp()) == {"main.foma", "inner.foma"}
    Path("inner.foma").write_text("read lexc cats.lexc\n")
    assert set(recipe.stamp()) == {"main.foma", "inner.foma", "cats.lexc"}


def test_the_sources_of_a_project_are_watched():
    Path("project/dev").mkdir(parents=True)
    for name in "Makefile.am", "dev/relax.twol", "notes.txt":
        Path("project", name).write_text("")
    assert {Path(file).name for file in Recipe(["project"], True).stamp()} == {
        "Makefile.am",
        "relax.twol",
    }
