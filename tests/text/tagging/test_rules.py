import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from toy import TOY_FILES

import twolevel
from twolevel.api.morphology import dictionary_of
from twolevel.syntax.decoding import Source
from twolevel.text.tagging.tagger import Tagger

HEADER = "twolevel tagger 1\n"


def chosen(morphology, rules, words):
    tagger = Tagger(dictionary_of(morphology), Source("a.rules", HEADER + rules))
    return " ".join(token.analysis.text for token in tagger.tag(words.split()).tokens)


@pytest.mark.parametrize(
    ("conditions", "cases"),
    [
        ("-1: VERB", "NND"),
        ("not -1: VERB", "DDN"),
        ("-1: is=edge", "DNN"),
        ("1..2: VERB", "DDN"),
        ("-3: word=FRAU", "NND"),
        (">: VERB", "DDN"),
        ("<: word=frau until VERB", "NDN"),
        ("<: word=frau over NOUN", "NDN"),
        ("<>: lemma=sagen; 0: end=ll", "NDN"),
        (">: VERB; then -1: is=capitalised tag=+M", "DDN"),
        ("1: ?Case=Dat | is=edge", "DND"),
    ],
)
@pytest.mark.usefixtures("walk")
def test_conditions(toy, conditions, cases):
    texts = chosen(toy, f"NOUN -> Case=Dat if {conditions}", "Frau Ball sagte Tisch").split()
    assert "".join(text[-3] for text in texts if "+N" in text) == cases


@pytest.mark.usefixtures("walk")
def test_linked_words_change_together(toy):
    link = "NOUN -> NOUN agrees Case with 1: NOUN as part\n"
    assert chosen(toy, link, "Frau Ball Tischen").count("+Dat") == 3
    assert chosen(toy, link + "!is=part -> Case=Dat", "Frau Ball").count("+Dat") == 2
    assert chosen(toy, link + "NOUN -> Case=Nom", "Frau Tischen").count("+Dat") == 2
    assert chosen(toy, link + "NOUN -> VERB", "Frau Fischen").endswith("fischen+V+Inf")
    assert chosen(toy, link, "Bälle Tischen") == "Ball+N+M+Pl+Nom Tisch+N+M+Pl+Dat"


@pytest.mark.usefixtures("walk")
def test_a_mark_lasts_and_can_be_passed_on(toy):
    marks = "NOUN as last if 1: is=edge | is=last\nis=last -> Case=Dat"
    texts = chosen(toy, marks, "Frau sagte Ball Tisch").split()
    assert [text[-3] for text in texts if "+N" in text] == ["N", "D", "D"]


@pytest.mark.usefixtures("walk")
def test_a_settled_word_keeps_its_readings_unless_it_changes_class(toy):
    assert chosen(toy, "* -> Case=Dat\n* -> Case=Nom", "Frau").endswith("+Nom")
    assert chosen(toy, "* -> only Case=Dat\n* -> Case=Nom", "Frau").endswith("+Dat")
    assert chosen(toy, "* -> only NOUN\n* -> VERB", "Fischen").endswith("+Inf")
    linked = "NOUN -> NOUN agrees Case with 1: NOUN\nword=ball -> only Case=Dat\n"
    assert chosen(toy, linked + "word=frau -> Case=Nom", "Frau Ball").count("+Dat") == 2


def test_a_named_test_can_be_negated(toy):
    rules = "let Spared = word=ball | Number=Sing end=sch\nNOUN !$Spared -> Case=Dat"
    assert [text[-3] for text in chosen(toy, rules, "Frau Ball Tisch").split()] == ["D", "N", "N"]


@pytest.mark.parametrize(
    ("atom", "verbs"),
    [
        ("slot=auf+Acc", ["wartet"]),
        ("slot=Dat", ["hilft", "bringt"]),
        ("usual=Dat", ["hilft"]),
        ('frame="Nom  Dat Acc"', ["bringt"]),
    ],
)
@pytest.mark.usefixtures("walk")
def test_rules_ask_for_frames(de, atom, verbs):
    tagger = Tagger(dictionary_of(de), Source("", f"{HEADER}NOUN -> Case=Gen if -1: {atom}"))
    nouns = {verb: tagger.tag([verb, "Frau"]).tokens[1] for verb in ("wartet", "hilft", "bringt")}
    assert [verb for verb, noun in nouns.items() if noun.features["Case"] == "Gen"] == verbs


def test_candidates_are_dropped_and_offered(toy):
    assert chosen(toy, "drop Case=Nom", "Frau Bälle") == "Frau+N+F+Sg+Dat Ball+N+M+Pl+Nom"
    tagger = Tagger(dictionary_of(toy), Source("", HEADER + "offer X for word=frau\nNOUN -> X"))
    readings = [token.analysis for token in tagger.tag(["Frau", "Ball"]).tokens]
    assert [(a.pos, a.guessed) for a in readings] == [("X", True), ("NOUN", False)]


WORDS = (
    "der die das den ein einer sie wir im mit in auf an zu und , . große großen Lehrer Frau Haus "
    "Spielen Müller Xaverl Berliner hat ist kommen bestellte gefallen dass Herr - „ zurück meine"
)


READING = st.sampled_from(["*", "NOUN", "DET | ADJ", "!NOUN", "Case=Dat", "VERB Number=Plur"])
WORD = READING | st.sampled_from(["is=r", "!has=r Case=*", "?Case=Gen", "is=edge"])
PLACE = st.sampled_from(["-1", "1", "0", "<", ">", "<>", "3..-2"])
SEARCH = st.builds("{}: {} {} {}".format, PLACE, WORD, st.sampled_from(["over", "until"]), WORD)
FEATURES = st.sampled_from(["*", "Case", "Case,Number,Gender,Declension"])
ACTION = st.just("") | st.builds("agrees {} with {} as r".format, FEATURES, SEARCH)
ACTION |= st.builds("joins {}".format, SEARCH)
CONDITIONS = st.just("") | st.builds("if {}; then not {}".format, SEARCH, SEARCH)
RULES = st.lists(
    st.builds("{} -> {} {} {}\n".format, WORD, READING, ACTION, CONDITIONS)
    | st.builds("{} -> only {} {}\n".format, WORD, READING, CONDITIONS)
    | st.builds("{} as r {}\n".format, WORD, CONDITIONS)
)


@pytest.fixture(scope="module")
def de_tagger(de):
    return Tagger(dictionary_of(de))


@settings(max_examples=300)
@given(st.none() | RULES, st.lists(st.sampled_from(WORDS.split()), max_size=25))
def test_c_and_python_choose_alike(kernel, de, de_tagger, rules, words):
    """With the German rules, and with any."""
    tagger = de_tagger
    if rules:
        tagger = Tagger(
            dictionary_of(de),
            Source("", f"{HEADER}X -> * agrees * with 1: X as r\n{''.join(rules)}"),
        )
    state = tagger.state(words)
    by_python = [word.analysis(r) for word, r in zip(state.words, state.chosen, strict=True)]
    by_c = [token.analysis for token in tagger.tag(words).tokens]
    assert [(a, a.pos) for a in by_c] == [(a, a.pos) for a in by_python]


@pytest.mark.parametrize(
    ("text", "column", "message"),
    [
        ("NUON -> VERB", 1, "did you mean NOUN?"),
        ("NOUN -> Case=Dative", 9, "did you mean Dat?"),
        ("NOUN -> Kase=Dat", 9, "did you mean Case?"),
        ("NOUN VERB", 10, "expected `->`"),
        ("NOUN -> VERB if NOUN", 17, "expected a place"),
        ("NOUN -> VERB if 99: NOUN", 17, "at most 60"),
        ("NOUN -> VERB if then 1: NOUN", 17, "needs a condition"),
        ("NOUN -> VERB if 1: $Name", 20, "unknown name Name"),
        ('NOUN -> word="a', 9, "expected values"),
        ("NOUN -> ?VERB", 9, "picks readings"),
        ("has=part -> VERB", 1, "unknown value"),
        ("is=uncased -> VERB", 1, "unknown value"),
        ("uncased much", 9, "the weight of a capital"),
        ("NOUN as first", 9, "has a meaning already"),
        ("!$Name -> VERB", 1, "unknown name Name"),
        ("slot=auf+Dative -> VERB", 1, "did you mean Dat?"),
        ('slot="Nom Dat" -> VERB', 1, "write `frame=`"),
    ],
)
def test_a_mistake_names_its_place(toy, text, column, message):
    with pytest.raises(twolevel.GrammarError) as caught:
        chosen(toy, f"# A comment\n{text}\n{text}", "Frau")
    assert [(p.path, p.line, p.column) for p in caught.value.problems] == [
        ("a.rules", line, column) for line in (3, 4)
    ]
    assert message in str(caught.value)


@pytest.mark.parametrize(
    ("text", "message"),
    [("", "begin with"), ("NOUN -> VERB", "begin with"), ("twolevel tagger 2", "upgrade")],
)
def test_the_version_is_checked(toy, text, message):
    with pytest.raises(twolevel.GrammarError, match=message):
        Tagger(dictionary_of(toy), Source("a.rules", text))


ITEMS = 'NOUN Case=Dat * -> if ; | : 1 -1..1 <> agrees Case with as x is=x joins let = $x ! " \n'
ITEMS += " only !$x uncased slot=Dat"


@given(st.lists(st.sampled_from(ITEMS.split(" ") + ["NOUN -> *"] * 5)).map(" ".join) | st.text())
def test_any_rule_text_works_or_is_refused(toy, text):
    try:
        result = len(chosen(toy, text, "Frau sagte").split())
    except twolevel.GrammarError as error:
        result = min(error.line, 2)
    assert result in (1, 2)


def test_a_rule_file_is_read_again_when_it_changes(toy, tmp_path):
    path = tmp_path / "a.rules"
    path.write_text(HEADER + "word=FUSS -> Case=Dat", encoding="utf-16")
    assert toy.tag(["Fuß"], rules=path)[0].analysis.features["Case"] == "Dat"
    path.write_text(HEADER, encoding="utf-8")
    assert toy.tag(["Fuß"], rules=path)[0].analysis.features["Case"] == "Nom"
    with pytest.raises(FileNotFoundError, match=r"b\.rules"):
        toy.tag(["Fuß"], rules=tmp_path / "b.rules")


def test_a_grammar_brings_its_rules(tmp_path):
    for name, text in TOY_FILES.items():
        (tmp_path / name).write_text('tagger = "a.rules"' * name.endswith("toml") + text, "utf-8")
    (tmp_path / "a.rules").write_text(HEADER + "NOUN -> Case=Dat", encoding="utf-8")
    [token] = twolevel.compile(tmp_path).tag(["Frau"])
    assert token.analysis.features["Case"] == "Dat"
    (tmp_path / "a.rules").write_text(HEADER + "NOUN -> Case=Acc", encoding="utf-8")
    with pytest.raises(twolevel.GrammarError, match=r"a\.rules:2:9"):
        twolevel.compile(tmp_path)
