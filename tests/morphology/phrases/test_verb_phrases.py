import pytest

import twolevel

PRESENT = "Mood=Ind Tense=Pres Number=Sing Person="
PERFECT = "Mood=Ind Tense=Perf Number=Sing Person=3"


@pytest.mark.parametrize(
    ("phrase", "features", "forms"),
    [
        ("sich freuen", PRESENT + "1", ["freue mich", "mich freue"]),
        ("sich merken", PRESENT + "2", ["merkst dir", "dir merkst"]),
        ("sich helfen", PRESENT + "1", ["helfe mir", "mir helfe"]),
        ("sich blorfen", PRESENT + "1", ["blorfe mich", "mich blorfe"]),
        ("sich anziehen", PRESENT + "1", ["ziehe mich an", "mich anziehe"]),
        ("sich anziehen", "Mood=Imp Polite=Form", ["ziehen Sie sich an"]),
        ("sich anziehen", "Mood=Imp Number=Plur", ["zieht euch an"]),
        ("sich freuen", "VerbForm=Inf", ["sich freuen", "sich zu freuen"]),
        ("sich verlaufen", PERFECT, ["hat sich verlaufen", "sich verlaufen hat"]),
        ("sich begegnen", PERFECT, ["ist sich begegnet", "sich begegnet ist"]),
        ("sich sicher sein", PRESENT + "1", ["bin mir sicher", "mir sicher bin"]),
        ("sich Sorgen machen", PRESENT + "1", ["mache mir Sorgen", "mir Sorgen mache"]),
        ("sich etwas ansehen", PRESENT + "2", ["siehst dir etwas an", "dir etwas ansiehst"]),
        ("sich auf den Weg machen", f"{PRESENT}1 Clause=Main", ["mache mich auf den Weg"]),
        ("sich scheiden lassen", PERFECT, ["hat sich scheiden lassen", "sich hat scheiden lassen"]),
        ("sich lustig machen", f"{PRESENT}1 Clause=Main", ["mache mich lustig"]),
        ("sich bewusst machen", f"{PRESENT}1 Clause=Main", ["mache mir bewusst"]),
        ("Rad fahren", PRESENT + "3", ["fährt Rad", "Rad fährt"]),
        ("Rad fahren", PERFECT, ["ist Rad gefahren", "Rad gefahren ist"]),
        ("spazieren gehen", "InfForm=Zu", ["spazieren zu gehen"]),
        ("Angst einjagen", PRESENT + "3", ["jagt Angst ein", "Angst einjagt"]),
        ("sich freuen", "Voice=Pass", []),
        ("sich freuen auf", PERFECT, []),
        ("sich xqz freuen", PERFECT, []),
    ],
)
def test_forms(inflect, phrase, features, forms):
    assert inflect(phrase, features) == forms


def test_an_entry_of_several_words_stays_one_word(inflect):
    assert inflect("rufe an", "VerbForm=Part Tense=Past") == ["angerufen"]
    assert inflect("New York", "Case=Gen")[0] == "New Yorks"


def test_a_feature_of_both_classes_goes_to_the_verb_after_a_bare_noun(inflect):
    assert "fahrt Rad" in inflect("Rad fahren", "Number=Plur")
    assert inflect("der Wunsch zu reisen", "Number=Plur") == ["die Wünsche zu reisen"]


def test_a_grammar_without_noun_phrases_names_the_verb():
    assert "'the' is no base form" in twolevel.load("en").explain("the dog").notes[0]


def test_a_paradigm(de):
    simple, full = de.paradigm("sich freuen"), de.paradigm("sich freuen", full=True)
    assert (simple.lemma, simple.pos) == ("sich freuen", "VERB")
    assert "freust dich" in map(str, simple)
    assert set(map(str, full)) - set(map(str, simple)) >= {"hast dich gefreut"}


def test_an_unreadable_phrase_has_no_paradigm(de):
    assert de.paradigms("sich xqz freuen") == []
    with pytest.raises(twolevel.UnknownWordError, match="'xqz' is not a word"):
        de.paradigm("sich xqz freuen")
