import pickle
import unicodedata

import pytest
from hypothesis import given
from hypothesis import strategies as st

import twolevel
from twolevel import Word
from twolevel.errors import UsageError

SHY = "\u00ad"


def shown(hyphenation):
    """`=`, `-` and `~` for safe breaks of levels 1, 2 and 3, and `?` for the others."""
    marks = {b.position: " =-~"[b.level] if b.safe else "?" for b in hyphenation.breaks}
    return "".join(marks.get(n, "") + letter for n, letter in enumerate(hyphenation.word))


def bare(pattern):
    return pattern.translate(dict.fromkeys(map(ord, "=-~?")))


SYLLABLES = """Zu-cker Fens-ter Abend Ofen wa-schen la-chen Kat-ze Ap-fel sit-zen Stra-ße Was-ser
    Bau-er Frau-en Treue Mu-se-um Fa-mi-li-en Na-ti-on Eti-kett Stro-phe be-quem nied-rig Geg-ner
    ges-tern bes-ten knusp-rig Ide-en"""
AFFIXES = """Er-leb-nis Be-ob-ach-tung ver-ar-bei-ten ver-ar-bei-tet Ver-ein Ge-spräch Ge-brauch
    be-stim-men ent-ste-hen un-er-war-tet auf-ge-stan-den an-zu-spre-chen ge-schrie-ben mög-lich
    Häus-chen Ge-sund-heit leb-haft Ab-trei-bung er-in-nern ein-und-zwan-zig
    über-ar-bei-ten"""
COMPOUNDS = """Ab-tei-lungs=lei-ter Gram-ma-tik=re-geln Haus=tür Haus=tü-ren Ar-beits=amt Stand=ort
    Bun-des=stra-ße Rat=haus Fuß=ball=ver-ein Gur-ken=ei-mer Bü-cher=schrän-ken Süd=afri-ka
    Darm=stadt hoch=in~tel-li-gent Woh-nungs=bau=för-de-rungs=ge-setz"""
CHANCE_PARTS = "Mi-nis-ter Tou-ris-mus Bä-cke-rei Le-gen-de Ge-ne-ra-ti-on Ver-brau-cher"
MISLEADING = """Spar=gel~der Kur=di~rek-tor Gip-fel=er~leb-nis=weg be-in~hal-ten ab-er~ken-nen
    Ur=in~stinkt"""
OTHER_SPELLINGS = "STRAS-SE HAUS=TÜR AR-BEITS=AMT Haeu-ser Stras-se Fuss=ball Schiffahrt haus=tür"


@pytest.mark.parametrize(
    "pattern",
    f"{SYLLABLES} {AFFIXES} {COMPOUNDS} {CHANCE_PARTS} {MISLEADING} {OTHER_SPELLINGS}".split(),
)
def test_the_breaks_of_a_word(de, pattern):
    found = de.hyphenate(bare(pattern))
    assert shown(found) == pattern
    assert found.known
    assert not found.ambiguous


@pytest.mark.parametrize(
    ("pattern", "readings"),
    [
        ("Stau?b?e?cken", {"Stau=be-cken", "Staub=ecken"}),
        ("Wach?s?tu-be", {"Wach=stu-be", "Wachs=tu-be"}),
        ("Alt=bau?ch?ar-me", {"Alt=bau=char-me", "Alt=bauch=ar-me"}),
        ("Boh?r?er=satz", {"Boh-rer=satz", "Bohr=er-satz"}),
    ],
)
def test_a_break_is_safe_only_if_all_readings_have_it(de, pattern, readings):
    found = de.hyphenate(bare(pattern))
    assert shown(found) == pattern
    assert found.ambiguous
    assert set(found.readings) == readings


def test_a_mute_e_gives_no_safe_break(de):
    joined = [de.hyphenate(word).join() for word in ["Code", "Mode", "Updates", "online"]]
    assert joined == ["Code", "Mo-de", "Up-dates", "on-line"]


@pytest.mark.parametrize(
    ("origin", "syllable"),
    [
        ("Ma-gnet", "Mag-net"),
        ("dar-in", "da-rin"),
        ("her-aus-kom-men", "he-raus-kom-men"),
        ("In-ter-es-se", "In-te-res-se"),
        ("Fe-bru-ar", "Feb-ru-ar"),
        ("Hand-lung", "Hand-lung"),
    ],
)
def test_the_caller_chooses_where_the_rules_allow_two_ways(de, origin, syllable):
    word = bare(origin)
    assert de.hyphenate(word).join() == de.hyphenate(word, by="origin").join() == origin
    assert de.hyphenate(word, by="syllable").join() == syllable


@pytest.mark.parametrize(
    ("word", "joined"),
    [
        ("Stau-Becken", "Stau-Be|cken"),
        ("Staub-ecken", "Staub-ecken"),
        (f"Stau{SHY}becken", f"Stau{SHY}be|cken"),
        (f"Staub{SHY}ecken", f"Staub{SHY}ecken"),
        (f"Staube{SHY}cken", f"Stau|be{SHY}cken"),
        (f"Fen{SHY}sterbank", f"Fen{SHY}ster|bank"),
        ("Zeitungs-", "Zei|tungs-"),
        ("25-jährige", "25-jäh|ri|ge"),
        ("Lehrer*innen", "Leh|rer*in|nen"),
    ],
)
def test_a_hyphen_in_the_word_settles_it_and_is_not_doubled(de, word, joined):
    found = de.hyphenate(word)
    assert (found.join("|"), found.known, found.ambiguous) == (joined, True, False)


def test_positions_count_the_characters_as_given(de):
    word = unicodedata.normalize("NFD", "Bücherschränke")
    assert de.hyphenate(word).join() == unicodedata.normalize("NFD", "Bü-cher-schrän-ke")


def test_an_unknown_word_has_syllables_but_no_safe_break(de):
    found = de.hyphenate("Glorbitäten")
    assert (shown(found), found.known, found.join()) == ("Glor?bi?tä?ten", False, "Glorbitäten")


def test_join_takes_levels(de):
    found = de.hyphenate("Kurdirektor")
    assert isinstance(found, twolevel.Hyphenation)
    assert [found.join(), found.join("|", levels=1), found.join(levels=[1, 2, 3])] == [
        "Kur-direk-tor",
        "Kur|direktor",
        "Kur-di-rek-tor",
    ]
    with pytest.raises(UsageError, match="1, 2 and 3"):
        found.join(levels=[4])


def test_a_word_of_twelve_parts(de):
    word = ("hundegurkenfreiheitssofa" * 3).capitalize()
    assert de.hyphenate(word).join(levels=1).lower().split("-") == (
        ["hunde", "gurken", "freiheits", "sofa"] * 3
    )


@given(st.one_of(st.text(), st.text(f"aeinrstuschbgßäSİ\u0308-{SHY}", max_size=30)))
def test_any_text_has_ordered_breaks_inside_it(de, word):
    found = de.hyphenate(word)
    positions = [item.position for item in found.breaks]
    assert positions == sorted(set(positions))
    assert all(0 < position < len(word) and word[position].isalpha() for position in positions)
    assert found.join("") == word


def test_an_endless_word_is_unknown(de):
    assert not de.hyphenate("bever" * 2000).known


@pytest.fixture(scope="module")
def mine(de):
    return de.extend(
        [
            Word("Staubecken", hyphenation="Stau=be-cken"),
            Word("Kurdirektor", hyphenation="Kur=direk-tor"),
            Word("Fenster", hyphenation="Fen-ster"),
            Word("Blorftal", like="Tal", hyphenation="Blorft=al"),
        ]
    )


@pytest.mark.parametrize(
    "pattern",
    [
        *("Stau=be-cken", "Stau=be-ckens", "Stau=be-cken=rand", "Rie-sen=stau=be-cken"),
        *("Kur=direk-to-ren", "Fen-stern", "Kü-chen=fen-ster", "FEN-STER", "Blorft=als"),
    ],
)
def test_exceptions_hold_for_forms_and_parts(mine, pattern):
    assert shown(mine.hyphenate(bare(pattern))) == pattern


def test_exceptions_leave_other_words_and_the_original_alone(de, mine):
    assert mine.hyphenate("Staubecke") == de.hyphenate("Staubecke")
    assert de.hyphenate("Fenster").join() == "Fens-ter"


def test_exceptions_survive_saving_and_pickling(mine, tmp_path):
    mine.save(tmp_path / "mine.tlfst")
    for copy in twolevel.load(tmp_path / "mine.tlfst"), pickle.loads(pickle.dumps(mine)):
        assert copy.hyphenate("Staubecken").join() == "Stau-be-cken"


def test_wrong_arguments_are_named(de, toy):
    with pytest.raises(UsageError, match="only German"):
        toy.hyphenate("Fußball")
    with pytest.raises(UsageError, match='"origin" or "syllable"'):
        de.hyphenate("Magnet", by="sound")
    with pytest.raises(TypeError, match="must be a str"):
        de.hyphenate(b"Magnet")


@pytest.mark.parametrize(
    "word",
    [
        "Minister",
        "Legende",
        "Verbraucher",
        "Bäckerei",
        "Marketing",
        "geblieben",
        "Methode",
        "Schmerzen",
        "Siegen",
    ],
)
def test_split_ignores_words_that_are_inside_a_listed_one_by_chance(de, word):
    assert de.split(word) == []
