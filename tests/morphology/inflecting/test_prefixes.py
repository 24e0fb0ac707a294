"""Tags that stand before the lemma, inside it, or between it and the word class."""

import pickle

import pytest

import twolevel
from twolevel import Word

VERBS = """Multichar_Symbols +V +N +Ind +Sbjv +Imp +Sg +Pl +Caus +Joint
1Sg+ 3Sg+ Pres+ Past+ O1+ O3+ Inf+ Sg+ Pl+ KiVi+ MWa+ Rare+
LEXICON Root
1Sg+:ni Tense ;
3Sg+:a Tense ;
Rare+3Sg+:yu Tense "weight: 1" ;
Inf+:ku Verbs ;
Sg+KiVi+:ki Things ;
Pl+KiVi+:vi Things ;
Sg+MWa+:m People ;
Pl+MWa+:wa People ;
LEXICON Tense
Pres+:na Object ;
Past+:li Object ;
LEXICON Object
Verbs ;
O1+:ni Verbs ;
O3+:m Verbs ;
LEXICON Verbs
soma:som Mood ;
pika:pik Mood ;
LEXICON Mood
+V+Ind:a # ;
+V+Sbjv:e # ;
+Caus+V+Ind:isha # "weight: 100" ;
LEXICON Things
tabu Noun ;
toto Noun ;
LEXICON People
toto Noun ;
geni Noun ;
LEXICON Noun
+N:0 # ;
"""
SETTINGS = """
[tags]
"+V" = "VERB"
"+N" = "NOUN"
"1Sg+" = "Person=1"
"3Sg+" = "Person=3"
"Pres+" = "Tense=Pres"
"Past+" = "Tense=Past"
"O1+" = "Object=1"
"O3+" = "Object=3"
"Inf+" = "VerbForm=Inf"
"+Ind" = "Mood=Ind"
"+Sbjv" = "Mood=Sub"
"Sg+" = "Number=Sing"
"Pl+" = "Number=Plur"
"KiVi+" = "NounClass=KiVi"
"MWa+" = "NounClass=MWa"
"Rare+" = "Style=Rare"
[features]
last = ["Style=Rare"]
[classes.NOUN]
inherent = ["NounClass"]
[classes.VERB]
citation = ["Inf++Ind"]
[word_formation]
derivation = ["+Caus"]
weight = 100
[guesser]
lexicons = ["Verbs", "Things", "People"]
"""


@pytest.fixture
def grammar(walk, tmp_path):
    def compiled(lexc, settings=""):
        (tmp_path / "a.lexc").write_text(lexc, encoding="utf-8")
        toml = f'format = 2\nlexicons = ["a.lexc"]\n{settings}'
        (tmp_path / "grammar.toml").write_text(toml, encoding="utf-8")
        return twolevel.compile(tmp_path / "grammar.toml")

    return compiled


@pytest.fixture
def swahili(grammar):
    return grammar(VERBS, SETTINGS)


def table(meanings):
    return "[tags]\n" + "".join(f'"{tag}" = "{meaning}"\n' for tag, meaning in meanings.items())


def listing(tags, words):
    """A lexicon of whole words."""
    escapes = str.maketrans({mark: f"%{mark}" for mark in "<># "})
    entries = [f"{upper.translate(escapes)}:{form} # ;" for upper, form in words.items()]
    declared = " ".join(tag.translate(escapes) for tag in tags)
    return "\n".join([f"Multichar_Symbols {declared}", "LEXICON Root", *entries])


def forms(paradigm):
    return {form.form for form in paradigm}


@pytest.mark.parametrize("meaning", ["VERB", "", None], ids=["classes", "features", "no table"])
@pytest.mark.parametrize(
    ("verb", "first", "third", "shape"),
    [
        ("+V", "1Sg+", "3Sg+", "{person}{lemma}{verb}"),
        ("<v>", "<p1>", "<p3>", "{person}{lemma}{verb}"),
        ("+V", "PV/e+", "PV/ka+", "{person}{lemma}{verb}"),
        ("+V", "+1", "+3", "{lemma}{person}{verb}"),
        ("<v>", "<p1>", "<p3>", "{lemma[0]}{person}{lemma[1]}{lemma[2]}{lemma[3]}{verb}"),
        ("V+", "1Sg+", "3Sg+", "{verb}{person}{lemma}"),
        ("V+", "PV+", "ADV+", "{verb}{person}{lemma}"),
        ("V+", "1Sg+", "3Sg+", "{person}{verb}{lemma}"),
        ("<v>", "<p1>", "<p3>", "{verb}{lemma}{person}"),
    ],
)
def test_a_tag_counts_wherever_it_stands(grammar, meaning, verb, first, third, shape):
    words = {
        shape.format(verb=verb, person=person, lemma=lemma): prefix + lemma
        for person, prefix in [(first, "ni"), (third, "a")]
        for lemma in ("soma", "pika")
    }
    meanings = {verb: meaning, first: "Person=1", third: "Person=3"}
    mine = grammar(listing(meanings, words), "" if meaning is None else table(meanings))
    (reading,) = mine.analyze("asoma")
    assert (reading.lemma, reading.pos) == (mine.lemmatize("asoma"), meaning or None)
    for word in "soma", "asoma":
        (paradigm,) = mine.paradigms(word)
        assert (paradigm.lemma, forms(paradigm)) == (reading.lemma, {"nisoma", "asoma"})
        assert paradigm == mine.paradigm(word) == pickle.loads(pickle.dumps(paradigm))
        assert all(words[form.text] == form.form for form in paradigm)
        if meaning is not None:
            assert mine.inflect(word, Person=1) == ["nisoma"]
            assert [dict(form.features) for form in paradigm] == [{"Person": n} for n in "13"]
            assert reading.features == {"Person": "3"}


def test_several_prefixes_and_a_suffix(swahili):
    features = {"Person": "3", "Tense": "Past", "Object": "1", "Mood": "Ind"}
    assert [(a.lemma, a.features) for a in swahili.analyze("alinisoma")] == [("soma", features)]
    assert swahili.inflect("ninapike", **features) == ["alinipika", "yulinipika"]
    assert [len(paradigm) for paradigm in swahili.paradigms("soma")] == [3 * 2 * 3 * 2 + 2]


def test_a_form_without_a_prefix_leads_to_those_with_one(grammar):
    meanings = {"+N": "NOUN", "Pl+": "Number=Plur", "+Loc": "Case=Loc"}
    words = {"tunda+N+Loc": "tundani", "Pl+tunda+N": "matunda"}
    assert grammar(listing(meanings, words), table(meanings)).inflect("tundani", Number="Plur") == [
        "matunda"
    ]


def test_a_noun_class_in_a_prefix_belongs_to_the_word(swahili):
    found = {p.features["NounClass"]: forms(p) for p in swahili.paradigms("toto")}
    assert found == {"KiVi": {"kitoto", "vitoto"}, "MWa": {"mtoto", "watoto"}}
    assert swahili.inflect("mtoto", Number="Plur") == ["watoto"]
    assert swahili.inflect("toto", Number="Plur", NounClass="KiVi") == ["vitoto"]


def test_one_prefix_may_give_both_class_and_number(grammar):
    meanings = {"+N": "NOUN", "C1+": "Gender=A Number=Sing", "C2+": "Gender=A Number=Plur"}
    meanings |= {"C7+": "Gender=B Number=Sing", "C8+": "Gender=B Number=Plur"}
    prefixes = {"C1+": "m", "C2+": "wa", "C7+": "ki", "C8+": "vi"}
    words = {f"{tag}toto+N": f"{prefix}toto" for tag, prefix in prefixes.items()}
    mine = grammar(
        listing(meanings, words), table(meanings) + '[classes.NOUN]\ninherent=["Gender"]'
    )
    found = {p.features["Gender"]: forms(p) for p in mine.paradigms("toto")}
    assert found == {"A": {"mtoto", "watoto"}, "B": {"kitoto", "vitoto"}}
    assert mine.inflect("kitoto", Number="Plur") == ["vitoto"]


def test_a_circumfix(grammar):
    lexc = """Multichar_Symbols +V Part+ +Inf @P.Ge.on@ @R.Ge@ @D.Ge@
    LEXICON Root
    Stems ;
    @P.Ge.on@Part+:@P.Ge.on@ge Stems ;
    LEXICON Stems
    sagen+V:sag Ends ;
    LEXICON Ends
    @R.Ge@:@R.Ge@t # ;
    @D.Ge@+Inf:@D.Ge@en # ;
    """
    mine = grammar(lexc, table({"+V": "VERB", "Part+": "VerbForm=Part", "+Inf": "VerbForm=Inf"}))
    assert mine.inflect("sagen", VerbForm="Part") == ["gesagt"]
    assert mine.inflect("gesagt", VerbForm="Inf") == ["sagen"]


def test_the_lemma_of_a_derived_word_is_generated_with_a_prefix(swahili):
    (reading,) = swahili.analyze("alisomisha")
    assert (reading.lemma, reading.features["Person"]) == ("kusomisha", "3")
    assert swahili.lemmatize("ninasomisha") == "kusomisha"
    assert "ninasomisha" in swahili.inflect("alisomisha", Person=1, Tense="Pres")


PARTS = {"+N": "NOUN", "+V": "VERB", "+Pl": "Number=Plur", "+Gen": "Case=Gen", "+Cmp#": ""}
PARTS |= {"1Sg+": "Person=1", "3Sg+": "Person=3", "+Joint": "", "+Der": "", "+Agent": "NOUN"}
FORMATION = '[word_formation]\njoint = "+Joint"\nderivation = ["+Der", "+Agent"]\n'


@pytest.mark.filterwarnings("ignore::twolevel.GrammarWarning")
@pytest.mark.parametrize(
    ("text", "features"),
    [
        ("a+N+Pl+Jointb+N", ""),
        ("1Sg+a+Pl+Jointb+N", ""),
        ("a+N+Plb+N", ""),
        ("a+N+Pl+V", ""),
        ("a+Pl+Der+N", ""),
        ("a+Pl+Agent", ""),
        ("1Sg+a+V+Der+N", ""),
        ("a+Pl#b+N", ""),
        ("+Na+Pl+Nb", ""),
        ("a+N+Pl+Joint1Sg+b+V", "Person"),
        ("a+N+Pl+Cmp#1Sg+b+V", "Person"),
        ("a+N+Pl+1Sg+b+V", "Person"),
        ("1Sg+a+Pl+Der+V", "Person"),
        ("a+N+Gen+Der+Pl+N", "Number"),
    ],
)
def test_an_earlier_part_or_a_base_gives_no_features(grammar, text, features):
    mine = grammar(listing(PARTS, {text: "x"}), table(PARTS) + FORMATION)
    (reading,), (form,) = mine.analyze("x"), mine.paradigm("x")
    assert list(reading.features) == list(form.features) == features.split()


@pytest.mark.parametrize("classes", [{"<n>": "NOUN", "<cop>": "AUX"}, {}])
def test_an_earlier_part_stays_as_it_is(grammar, classes):
    meanings = {"<pl>": "Number=Plur", "<p1>": "Person=1", "<p3>": "Person=3"}
    words = {
        f"a<n>{number}+<p{person}>b<cop>": f"a{'s' * bool(number)}{prefix}b"
        for number in ("", "<pl>")
        for person, prefix in [(1, "ni"), (3, "yu")]
    }
    mine = grammar(listing([*meanings, "<n>", "<cop>"], words), table(meanings | classes))
    assert mine.analyze("asnib")[0].features == {"Person": "1"}
    assert mine.inflect("anib", Person=3) == ["ayub"]
    assert mine.inflect("asnib", Person=3) == ["asyub"]


def test_a_meaningless_tag_keeps_homographs_apart(grammar):
    meanings = {"+N": "NOUN", "Sg+": "Number=Sing", "Pl+": "Number=Plur", "+Hom2": ""}
    words = {"Sg+a+N": "ka", "Pl+a+N": "va", "Sg+a+Hom2+N": "ma", "Pl+a+Hom2+N": "wa"}
    mine = grammar(listing(meanings, words), table(meanings))
    assert sorted(sorted(forms(p)) for p in mine.paradigms("a")) == [["ka", "va"], ["ma", "wa"]]
    assert [mine.inflect(word, Number="Plur") for word in ("ka", "ma")] == [["va"], ["wa"]]


def test_rows_without_a_tag_table_have_all_tags(walk):
    words = {"1Sg+soma+V": "nisoma", "3Sg+soma+V": "asoma"}
    plain = twolevel.compile_text(listing(["1Sg+", "3Sg+", "+V"], words))
    assert str(plain.paradigm("asoma")).split() == ["soma", "1Sg++V", "nisoma", "3Sg++V", "asoma"]


def test_a_guess_has_its_prefixes(swahili):
    best = swahili.analyze("ninacheza", guess=True)[0]
    assert (best.lemma, best.features["Person"], best.guessed) == ("cheza", "1", True)
    assert swahili.lemmatize("ninacheza") == "cheza"
    assert swahili.inflect("ninacheza", VerbForm="Inf", Mood="Ind") == ["kucheza"]
    assert swahili.inflect("kikombe", "NOUN", Number="Plur") == ["vikombe"]


def test_a_lemma_is_guessed_though_it_is_no_word(swahili):
    paradigm = swahili.paradigm("cheza", "VERB")
    assert (paradigm.lemma, paradigm.guessed, len(paradigm)) == ("cheza", True, 38)
    assert all(form.form in swahili.generate(form.text) for form in paradigm)
    assert swahili.inflect("cheza", VerbForm="Inf", Mood="Ind") == ["kucheza"]
    assert forms(swahili.paradigm("kikombe")) == {"kikombe", "vikombe"}


@pytest.mark.parametrize(("stem", "meaning"), [("{}+V", "VERB"), ("{}+V", ""), ("+V{}", "VERB")])
def test_guessed_and_added_stems_of_each_shape(grammar, meaning, stem):
    entries = "".join(f"{stem.format(lemma)}:{lemma} # ;\n" for lemma in ("soma", "pika"))
    lexc = "Multichar_Symbols +V 1Sg+ 3Sg+\nLEXICON Root\n1Sg+:ni Stems ;\n3Sg+:yu Stems ;\n"
    meanings = table({"+V": meaning, "1Sg+": "Person=1", "3Sg+": "Person=3"})
    mine = grammar(f"{lexc}LEXICON Stems\n{entries}", meanings + '[guesser]\nlexicons = ["Stems"]')
    assert mine.inflect("yucheza", Person=1) == mine.inflect("cheza", Person=1) == ["nicheza"]
    assert forms(mine.extend(["lala"]).paradigm("yulala")) == {"nilala", "yulala"}


def test_an_added_word_takes_the_prefixes(swahili):
    more = swahili.extend([Word("cheza", like="soma"), Word("kombe", forms=["vikombe"])])
    assert len(more.paradigm("cheza")) == len(swahili.paradigm("soma"))
    assert more.inflect("alicheza", VerbForm="Inf", Mood="Ind") == ["kucheza"]
    (paradigm,) = more.paradigms("kombe")
    assert (paradigm.features, paradigm.guessed) == ({"NounClass": "KiVi"}, False)


def test_exports_have_the_prefixes(grammar, run):
    meanings = {"+V": "VERB", "1Sg+": "Person=1", "+Ind": "Mood=Ind"}
    grammar(listing(meanings, {"1Sg+soma+V+Ind": "nisoma"}), table(meanings))
    for arguments, expected in [
        ("export --format csv", "nisoma,soma,VERB,Mood=Ind|Person=1"),
        ("tag --format conllu", "nisoma\tsoma\tVERB\t_\tMood=Ind|Person=1"),
        ("analyze --format cg", '"soma" V Ind 1Sg'),
        ("analyze --format apertium", "^nisoma/<1Sg>soma<V><Ind>$"),
    ]:
        assert expected in run(*arguments.split(), "-g", "grammar.toml", input="nisoma\n").stdout


def test_generate_finds_a_rare_prefix_without_its_tag(grammar):
    meanings = {"+V": "VERB", "Rare+": "Style=Rare"}
    settings = table(meanings) + '[features]\nlast = ["Style=Rare"]'
    mine = grammar(listing(meanings, {"Rare+soma+V": "yusoma"}), settings)
    assert mine.generate("soma+V") == ["yusoma"]
