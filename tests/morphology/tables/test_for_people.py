import html5lib
import pytest
from markdown_it import MarkdownIt

import twolevel

MARKUP = "<b>x</b>|*y*&amp;[z](u)`w`"


def texts(html, tag):
    tree = html5lib.parse(html, namespaceHTMLElements=False)
    return ["".join(element.itertext()) for element in tree.iter(tag)]


def test_labels_tell_the_subjunctives_and_the_clause_apart(de):
    html = de.paradigm("anrufen", full=True).to_html(labels="de")
    assert texts(html, "h2") == ["anrufen (Verb, mit haben)"]
    assert "Plusquamperfekt, Passiv, Nebensatz" in texts(html, "caption")
    perfect = html.split("Plusquamperfekt, Aktiv, Hauptsatz")[1].split("</table>")[0]
    assert "Konjunktiv II" in perfect
    assert "Konjunktiv I<" not in perfect


def test_without_labels_a_value_of_two_features_has_its_name(de):
    assert texts(de.paradigm("anrufen").to_html(), "caption") == ["Main", "Clause=Sub"]
    assert "\nSub\n" in str(de.paradigm("anrufen"))


@pytest.mark.parametrize("labels", ["de", "en"])
def test_every_value_of_the_german_grammar_has_a_label(de, labels):
    words = ["gehen", "schön", "der", "sich", "mein", "Sie", "zwei", "wegen", "Beamter", "Berlin"]
    for paradigm in (p for word in words for p in de.paradigms(word, full=True)):
        shown = " ".join(texts(paradigm.to_html(labels=labels), "body")).split()
        values = {value for form in paradigm for value in form.features.values()}
        assert {word for word in shown if word[0].isupper()} & values == set()


def test_pronouns_and_articles(de):
    assert "des Hauses" in texts(de.paradigm("Haus", full=True).to_html(), "td")
    assert {"Beamter", "der Beamte", "ein Beamter", "keine Beamten"} <= set(
        texts(de.paradigm("Beamter", full=True).to_html(), "td")
    )
    assert {"er/sie/es ist gegangen", "dass wir gehen", "gehen Sie!"} <= set(
        texts(de.paradigm("gehen", full=True).to_html(), "td")
    )
    english = texts(twolevel.load("en").paradigm("go", full=True).to_html(), "td")
    assert {"I went", "they went", "he/she/it has gone"} <= set(english)


def test_rare_forms_are_marked(de):
    assert "Haus, Hause (selten)" in de.paradigm("Haus").to_markdown(labels="de")
    assert "| Superlativ selten " in de.paradigm("alt").to_markdown(labels="de")


def test_homographs_are_told_apart(de):
    headings = [texts(paradigm.to_html(), "h2") for paradigm in de.paradigms("Bank", "NOUN")]
    assert headings == [["Bank (NOUN, Gender=Fem): Banken"], ["Bank (NOUN, Gender=Fem): Bänke"]]
    assert (
        len({texts(p.to_html(), "h2")[0] for p in de.paradigms("umfahren", "VERB", full=True)}) == 2
    )


def test_markup_in_a_word_stays_text():
    escaped = "".join(f"%{character}" for character in MARKUP)
    paradigm = twolevel.compile_text(f"LEXICON Root\n{escaped} # ;").paradigm(MARKUP)
    rendered = MarkdownIt().enable("table").render(paradigm.to_markdown())
    for html in paradigm.to_html(), rendered:
        assert (texts(html, "h2"), texts(html, "td")[-1]) == ([MARKUP], MARKUP)


def test_unknown_labels(de, toy):
    with pytest.raises(ValueError, match="unknown labels 'fr'; valid: de, en"):
        de.paradigm("Haus").to_html(labels="fr")
    with pytest.raises(ValueError, match=r"no labels; add \[labels.de\]"):
        toy.paradigm("Ball").to_markdown(labels="de")
