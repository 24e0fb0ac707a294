import pickle
from pathlib import Path

import pytest

import twolevel
from twolevel import Word

FOLDER = Path(twolevel.__file__).parent.parent / "grammars" / "de" / "valency"


def phrases(morphology, lemma):
    return {record["phrase"] for record in morphology.paradigm(lemma, full=True).to_records()}


@pytest.mark.parametrize(
    ("word", "frame"),
    [
        ("geben", ("Nom", "Dat", "Acc")),
        ("gab", ("Nom", "Dat", "Acc")),
        ("warten", ("Nom", "auf+Acc")),
        ("regnen", ("es",)),
        ("stolz", ("Nom", "auf+Acc")),
        ("sich merken", ("Nom", "sich+Dat", "Acc")),
    ],
)
def test_the_commonest_frame_comes_first(de, word, frame):
    assert de.valency(word)[0] == frame


def test_a_word_class_tells_homographs_apart(de):
    assert ("Nom", "Acc") in de.valency("erfahren", "VERB")
    assert ("Nom", "Acc") not in de.valency("erfahren", "ADJ")


def test_no_frames(de, toy):
    assert de.valency("Haus") == de.valency("xqz") == de.valency("") == toy.valency("sagen") == []
    with pytest.raises(TypeError, match="must be a str"):
        de.valency(None)


def test_a_personal_passive_needs_an_accusative(de):
    assert "ich werde gesehen" in phrases(de, "sehen")
    assert {
        p for p in phrases(de, "helfen") if p.endswith(("werde geholfen", "wird geholfen"))
    } == {
        "es wird geholfen",
        "es werde geholfen",
    }
    for verb in "geschehen", "gehen", "besitzen", "regnen", "schämen":
        assert de.inflect(verb, Voice="Pass") == []


def test_an_impersonal_verb_has_only_es(de):
    found = phrases(de, "regnen")
    assert {"es regnet", "dass es geregnet hat", "geregnet"} <= found
    assert {phrase.split()[0] for phrase in found} & {"ich", "wir", "er/sie/es", "regne!"} == set()
    assert de.inflect("regnen", Mood="Ind", Tense="Pres", Person=1, Number="Sing") == ["regne"]


def test_only_a_verb_that_is_always_reflexive_shows_the_pronoun(de):
    assert {"ich schäme mich", "du hast dich geschämt", "schämt euch!"} <= phrases(de, "schämen")
    assert "ich schäme" not in phrases(de, "schämen")
    assert "ich wasche" in phrases(de, "waschen")


def test_added_frames_come_first_and_are_saved(de, tmp_path):
    mine = de.extend(
        [
            Word("blorfen", like="kaufen", valency="Nom sich+Dat Acc"),
            Word("gehen", valency=["es Dat"]),
        ]
    )
    mine.save(tmp_path / "mine.tlfst")
    for own in mine, twolevel.load(tmp_path / "mine.tlfst"), pickle.loads(pickle.dumps(mine)):
        assert own.valency("blorfte") == [("Nom", "sich+Dat", "Acc")]
        assert own.valency("gehen")[:2] == [("es", "Dat"), de.valency("gehen")[0]]
    assert "ich habe mir geblorft" in phrases(mine, "blorfen")
    assert mine.paradigms("gehen") == de.paradigms("gehen")
    assert de.valency("blorfen") == []


def test_a_word_list_has_a_column_for_them(de, tmp_path):
    path = tmp_path / "words.csv"
    path.write_text('lemma;pos;valency\nblorfen;VERB;"Nom an+Dat; Nom"\nquarzeln;VERB;two\n')
    with pytest.warns(twolevel.GrammarWarning, match=r"words.csv:3:.*'two'.*valency is ignored"):
        mine = de.extend(path)
    assert mine.valency("blorfen") == [("Nom", "an+Dat"), ("Nom",)]
    assert "quarzelte" in mine


def test_a_wrong_slot_is_named(de):
    with pytest.raises(ValueError, match=r"'auf\+Akk' is neither a case"):
        de.extend([Word("gehen", valency=[("Nom", "auf+Akk")])])


def test_each_labelled_line_is_for_a_listed_word(de):
    """A reflexive frame may have an auxiliary that the verb alone has not."""
    counts, wrong = {"VERB": set(), "ADJ": set()}, []
    for path in FOLDER.glob("*.tsv"):
        for line in path.read_text(encoding="utf-8").splitlines():
            if not line.startswith("#"):
                lemma, pos, frames, *features = line.split("\t")
                counts[pos].add(lemma)
                word = lemma.split()[-1]
                found = [p for p in de.paradigms(word, pos) if p.lemma == word and not p.guessed]
                own = {v for a in found for v in a.features.get("Auxiliary", "").split(",")}
                named = {v for v in ("haben", "sein") if v in "".join(features)}
                if not found or not (named <= own or "sich+" in frames):
                    wrong.append(line)
    assert wrong == []
    assert len(counts["VERB"]) > 2000
    assert len(counts["ADJ"]) > 300
