import pickle

import pytest

import twolevel


@pytest.mark.parametrize(
    ("cell", "main", "subordinate"),
    [
        ("Mood=Ind Tense=Perf", "hat angerufen", "angerufen hat"),
        ("Mood=Ind Tense=Pqp", "hatte angerufen", "angerufen hatte"),
        ("Mood=Ind Tense=Fut", "wird anrufen", "anrufen wird"),
        ("Mood=Ind Tense=FutPerf", "wird angerufen haben", "angerufen haben wird"),
        ("Mood=Sub Tense=Perf", "habe angerufen", "angerufen habe"),
        ("Mood=Sub Tense=Pqp", "hätte angerufen", "angerufen hätte"),
        ("Mood=Sub Tense=Fut", "werde anrufen", "anrufen werde"),
        ("Mood=Sub Tense=FutPerf", "werde angerufen haben", "angerufen haben werde"),
        ("Mood=Cnd Tense=Pres", "würde anrufen", "anrufen würde"),
        ("Mood=Cnd Tense=Perf", "würde angerufen haben", "angerufen haben würde"),
        ("Voice=Pass Mood=Ind Tense=Pres", "wird angerufen", "angerufen wird"),
        ("Voice=Pass Mood=Ind Tense=Past", "wurde angerufen", "angerufen wurde"),
        ("Voice=Pass Mood=Sub Tense=Past", "würde angerufen", "angerufen würde"),
        ("Voice=Pass Mood=Ind Tense=Perf", "ist angerufen worden", "angerufen worden ist"),
        ("Voice=Pass Mood=Sub Tense=Pqp", "wäre angerufen worden", "angerufen worden wäre"),
        ("Voice=Pass Mood=Ind Tense=Fut", "wird angerufen werden", "angerufen werden wird"),
        ("Voice=Act Mood=Ind Tense=Past", "rief an", "anrief"),
    ],
)
def test_each_tense_in_both_orders(inflect, cell, main, subordinate):
    cell += " Person=3 Number=Sing"
    assert inflect("anrufen", cell) == [main, subordinate]
    assert inflect("anrufen", f"{cell} Clause=Sub") == [subordinate]


@pytest.mark.parametrize(
    ("verb", "forms"),
    [
        ("gehen", ["ist gegangen"]),
        ("ging", ["ist gegangen"]),
        ("fahren", ["ist gefahren", "hat gefahren"]),
        ("ziehen", ["hat gezogen", "ist gezogen"]),
        ("erschrecken", ["ist erschrocken", "hat erschreckt"]),
        ("senden", ["hat gesendet", "hat gesandt"]),
        ("werden", ["ist geworden"]),
        ("sein", ["ist gewesen"]),
        ("blorfen", ["hat geblorft"]),
        ("davonrasen", ["ist davongerast"]),
        ("vorantreiben", ["hat vorangetrieben"]),
        ("durchdringen", ["ist durchgedrungen", "hat durchdrungen"]),
    ],
)
def test_the_usual_auxiliary_comes_first(inflect, verb, forms):
    assert inflect(verb, "Mood=Ind Tense=Perf Person=3 Number=Sing Clause=Main") == forms


def test_one_auxiliary_can_be_asked_for(inflect):
    cell = "Mood=Ind Tense=Pqp Person=1 Number=Plur Clause=Main"
    assert inflect("fahren", f"{cell} Auxiliary=haben") == ["hatten gefahren"]


@pytest.mark.parametrize(
    ("verb", "forms"),
    [("anrufen", ["rufen Sie an"]), ("sein", ["seien Sie"]), ("tun", ["tun Sie"]), ("müssen", [])],
)
def test_the_polite_imperative(inflect, verb, forms):
    assert inflect(verb, "Mood=Imp Polite=Form") == forms


def test_they_come_only_when_asked_for(de, inflect):
    assert not [form for form in inflect("gehen", "Person=3 Number=Sing") if " " in form]
    assert inflect("gehen", "Mood=Imp Person=3") == inflect("gehen", "InfForm=Zu") == []
    assert not [form for form in inflect("sehen", "Tense=Perf") if "worden" in form]
    assert not [form for form in de.paradigm("gehen") if " " in form.form]


def test_a_misspelt_value_names_those_of_the_patterns_too(de):
    with pytest.raises(ValueError, match=r"did you mean Perf\? valid: Pres, Past, Perf, Pqp"):
        de.inflect("gehen", Tense="Perfect")


def test_another_spelling(inflect):
    cell = "Mood=Ind Tense=Fut Person=1 Number=Sing Clause=Main Spelling=Swiss"
    assert inflect("genießen", cell) == ["werde geniessen"]


def test_a_full_paradigm_has_the_simple_forms_and_agrees_with_inflect(de):
    simple, full = de.paradigm("ziehen"), de.paradigm("ziehen", full=True)
    assert full.forms[: len(simple)] == simple.forms
    compound = [form for form in full if form.features.get("Tense") in ("Perf", "Fut")]
    assert len(compound) > 100
    assert [f for f in compound if f.form not in de.inflect("ziehen", **f.features)] == []


def test_a_form_has_the_analysis_of_the_word_in_it(de):
    form = next(f for f in de.paradigm("gehen", full=True) if f.form == "ist gegangen")
    assert de.generate(form.text) == ["gegangen"]
    assert (form.pos, form.features["Tense"], form.features["Auxiliary"]) == (
        "VERB",
        "Perf",
        "sein",
    )


def test_a_full_paradigm_survives_pickling(de):
    paradigm = de.paradigm("schämen", full=True)
    again = pickle.loads(pickle.dumps(paradigm))
    assert (again, again.to_html(labels="de")) == (paradigm, paradigm.to_html(labels="de"))


def test_a_word_without_patterns_is_as_full_as_it_gets(de, toy):
    assert de.paradigm("schön", full=True) == de.paradigm("schön")
    assert toy.paradigms("Ball", full=True) == toy.paradigms("Ball")


@pytest.mark.parametrize(
    ("verb", "features", "form"),
    [
        ("go", {"Mood": "Ind", "Tense": "Perf"}, "has gone"),
        ("go", {"Tense": "Fut"}, "will go"),
        ("go", {"Tense": "Past", "Aspect": "Prog"}, "was going"),
        ("give up", {"Tense": "Pqp"}, "had given up"),
    ],
)
def test_english(verb, features, form):
    assert twolevel.load("en").inflect(verb, Person=3, Number="Sing", **features) == [form]
