import pickle
from unicodedata import normalize

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from toy import TOY_FILES

import twolevel
from twolevel import Word


@pytest.fixture(scope="module")
def more(de):
    return de.extend([Word("Blorf", like="Dorf"), Word("Quasel", pos="NOUN", forms=["Quaseln"])])


def test_new_words_inflect_and_lemmatise(de, more):
    assert more.inflect("Blorf", Case="Dat", Number="Plur") == ["Blörfern"]
    assert more.inflect("Quasel", Case="Nom", Number="Plur") == ["Quaseln"]
    assert [(a.lemma, a.guessed) for a in more.analyze("BLÖRFERN")] == [("Blorf", False)]
    assert ("Blörfer" in more, "Blörfer" in de, "Blorfer" in more) == (True, False, False)
    assert more.transducer.up("Blörfern")[0][0] == "Blorf+NOUN+Neut+Dat+Pl"
    assert more.analyze("Häusern") == de.analyze("Häusern")


def test_new_words_form_compounds_and_derivatives(more):
    assert more.lemmatize("Hausblörfer") == "Hausblorf"
    assert more.split("Blorfhäuser")[0] == ("Blorf", "Haus")
    assert more.inflect("Quaselblorf", Case="Nom", Number="Plur") == ["Quaselblörfer"]
    assert "Blörfchen" in more


@pytest.mark.parametrize(
    ("word", "form"),
    [
        (Word("verblorfen"), "verblorft"),
        (Word("anblorfen", like="absetzen"), "angeblorft"),
        (Word("herumblorfen"), "blorfte herum"),
        (Word("blorf", like="lang"), "blörfer"),
        (Word("Blorfium", forms=["Blorfia"]), "Blorfia"),
        (Word("Blurf", like="Bank", forms="Blurfen"), "Blurfen"),
        (Word(normalize("NFD", "Émoblorf"), like="Auto"), "Émoblorfs"),
    ],
)
def test_the_class_follows_from_what_is_given(de, word, form):
    paradigm = de.extend([word]).paradigm(word.lemma)
    assert form in {cell.form for cell in paradigm}
    assert not paradigm.guessed


@pytest.mark.parametrize(
    ("word", "message"),
    [
        (Word("Knall", like="Bal"), "'Bal', which is not the lemma of a listed word"),
        (Word("plag", like="sagen"), "must end in -en"),
        (Word("Knall", forms=["Knallx"]), "has Knallx; the nearest"),
        (Word("Knall", like="Ball", pos="VERB"), "no form as a VERB"),
        (Word("Knall", features={"Gender": "Neut"}), "unknown value 'Neut'"),
        (Word("A+Sg"), "a tag of the grammar"),
    ],
)
def test_a_word_that_fits_nothing_says_why(toy, word, message):
    with pytest.raises(twolevel.TwolevelError, match=message):
        toy.extend([word])


def test_additions_pile_up_and_survive_saving_and_pickling(toy, tmp_path):
    twice = toy.extend([Word("Stall", like="Ball")]).extend([Word("Fall", like="Stall")])
    twice.save(tmp_path / "more.tlfst")
    loaded = twolevel.load(tmp_path / "more.tlfst")
    for copy in loaded, pickle.loads(pickle.dumps(twice)), loaded.extend(["Fischung"]):
        assert [a.parts for a in copy.analyze("Stallfällen")] == [("Stall", "Fall")]
    assert toy.analyze("Ställe") == []


HARMONY = (
    "Multichar_Symbols %<n%> %<pl%> %{A%}\nLEXICON Root\nev:ev N ;\nkitap:kitab N ;\n"
    "LEXICON N\n%<n%>:0 # ;\n%<n%>%<pl%>:l%{A%}r # ;",
    "Alphabet a e i o u b k l r t v %{A%}:a %{A%}:e ; Sets C = b k l r t v ;\n"
    'Rules "harmony" %{A%}:e <=> [ e | i ] C* _ ;',
)


def test_a_plain_grammar_takes_new_words_through_its_rules():
    more = twolevel.compile_text(*HARMONY).extend(
        [Word("okul", like="ev"), Word("tip", like="kitap")]
    )
    assert [form.form for form in more.paradigm("okul")] == ["okul", "okullar"]
    assert [a.text for a in more.analyze("tibler")] == ["tip<n><pl>"]
    assert more.analyze("okuller") == []


@settings(max_examples=15)
@given(st.from_regex(r"[BST][aou][lmn][kt]", fullmatch=True))
def test_extending_gives_what_recompiling_gives(toy, stem):
    lexc = TOY_FILES["toy.lexc"].replace("Tisch M_e", f'{stem} M_umlaut "weight: 2" ;\nTisch M_e')
    compiled = twolevel.compile_text(lexc, TOY_FILES["toy.twolc"]).transducer
    extended = toy.extend([Word(stem, like="Ball")]).transducer
    for front in "", "Zeitung+N+Link+Joint":
        for rest in "+N+M+Pl+Dat", "+N+JointFuß+N+M+Pl+Nom", "+N+Dim+N+M+Sg+Nom":
            forms = compiled.down(front + stem + rest)
            assert extended.down(front + stem + rest) == forms != []
            assert extended.up(forms[0][0]) == compiled.up(forms[0][0])
