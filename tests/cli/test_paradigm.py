import csv
import io
import json

import html5lib


def test_a_full_table_with_labels(run):
    shown = run("paradigm", "gehen", "Haus", "--full", "--labels", "de").stdout
    for text in "Plusquamperfekt", "Konjunktiv II", "er/sie/es ist gegangen", "des Hauses":
        assert text in shown


def test_a_pipe_gets_what_print_gives(run, de):
    assert run("paradigm", "Bank").stdout == "".join(f"{p}\n\n" for p in de.paradigms("Bank"))


def test_it_offers_the_word_with_a_capital(run):
    done = run("paradigm", "haus", "schämen", "Haus", "--full")
    assert done.stderr.splitlines() == [
        "twolevel: warning: haus is taken for a form of hausen; did you mean Haus?"
    ]
    assert done.stdout.startswith("hausen (VERB")


def test_several_words_make_one_csv_table(run):
    done = run(
        "paradigm", "--full", "--format", "csv", "--labels", "en", input="Maus\nxq1\ngehen\n"
    )
    rows = list(csv.DictReader(io.StringIO(done.stdout)))
    cells = {(row["phrase"], row["Case"], row["Tense"]) for row in rows}
    assert {("den Mäusen", "dative", ""), ("ich war gegangen", "", "pluperfect")} <= cells
    assert (done.returncode, "'xq1'" in done.stderr) == (1, True)


def test_a_formula_stays_text(run, tmp_path):
    (tmp_path / "a.lexc").write_text("LEXICON Root\n=1+2 # ;\n")
    shown = run("paradigm", "-g", "a.lexc", "--format", "csv", "=1+2").stdout
    assert shown.splitlines()[1] == "'=1+2,,'=1+2,'=1+2,False"


def test_several_words_make_one_page_that_needs_nothing_else(run):
    page = run("paradigm", "Maus", "sich freuen", "--format", "html").stdout
    tree = html5lib.HTMLParser(strict=True, namespaceHTMLElements=False).parse(page)
    assert [heading.text.split(" (")[0] for heading in tree.iter("h2")] == ["Maus", "sich freuen"]
    assert [e.tag for e in tree.iter() if {"src", "href"} & set(e.attrib)] == []
    assert "@media print" in page


def test_markdown_and_json(run):
    assert "| Mäusen" in run("paradigm", "Maus", "--format", "markdown").stdout
    first = run("paradigm", "Maus", "--full", "--format", "json").stdout.splitlines()[0]
    assert json.loads(first).items() >= {"form": "Maus", "phrase": "die Maus"}.items()


def test_unknown_labels_are_refused_before_any_word_is_read(run):
    done = run("paradigm", "--labels", "fr")
    assert (done.returncode, "valid: de, en" in done.stderr) == (1, True)
