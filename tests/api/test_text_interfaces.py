import json
import pickle
import shutil
import tomllib
import unicodedata
from importlib.metadata import EntryPoint
from pathlib import Path

import conllu
import pytest

TEXT = "Im Haus berufen sie z. B. die Ver-\nsammlung ein.\n\n„Wie geht’s zum Bäcker?“ # _ a|b=c\n"


@pytest.mark.usefixtures("de")
def test_conllu_is_valid(run):
    first, second, *_ = conllu.parse(run("tag", "--format", "conllu", input=TEXT).stdout)
    assert first.metadata["text"] == "Im Haus berufen sie z. B. die Versammlung ein."
    assert [(word["id"], word["form"]) for word in first[:4]] == [
        ((1, "-", 2), "Im"),
        (1, "In"),
        (2, "dem"),
        (3, "Haus"),
    ]
    assert first[2]["feats"]["Case"] == "Dat"
    assert (first[4]["lemma"], first[4]["misc"]["JoinedLemma"]) == ("berufen", "einberufen")
    unspaced = [word["form"] for word in second if "SpaceAfter" in (word["misc"] or {})]
    assert unspaced == ["„", "geht", "Bäcker", "?"]


@pytest.mark.usefixtures("de")
def test_evaluate_agrees_with_tag(run):
    text = "Im Haus ruft sie die Kinder. Sie kommen!"
    gold = run("tag", "--format", "conllu", input=text).stdout.replace("PUNCT", "X", 1)
    figures = json.loads(run("evaluate", "--format", "json", input=gold).stdout)["context"]
    assert figures.pop("upos") == 90.91
    assert figures == dict.fromkeys(["lemma", "noun_case", "token_f1", "sentence_f1"], 100)


@pytest.mark.usefixtures("de")
def test_json_has_offsets(run):
    tokens = list(map(json.loads, run("tag", "--format", "json", input=TEXT).stdout.splitlines()))
    assert [TEXT[t["start"] : t["end"]] for t in tokens] == [t["text"] for t in tokens]
    assert (tokens[2]["lemma"], tokens[8]["sentence"], tokens[9]["sentence"]) == (
        "einberufen",
        1,
        2,
    )


@pytest.mark.usefixtures("de")
def test_any_encoding_gives_the_same(run):
    clean = run("tag", input=TEXT).stdout
    assert "Bäcker\tBäcker\tNOUN\tCase=Dat" in clean
    for data in (
        TEXT.encode("cp1252"),
        TEXT.replace("\n", "\r\n").encode("utf-16"),
        unicodedata.normalize("NFD", TEXT).encode("utf-8-sig"),
    ):
        assert run("tag", input=data).stdout == clean


def test_lines_and_missing_files(run, toy_folder):
    grammar = toy_folder / "toy.tlfst"
    assert run("tag", "-g", grammar, "--lines", input="Frau\nBall\n").stdout.count("\n\n") == 2
    done = run("tag", "-g", grammar, "none.txt")
    assert (done.returncode, "cannot read none.txt" in done.stderr) == (1, True)


@pytest.fixture(scope="module")
def spacy():
    """Loads the entry point itself, so that the checkout need not be installed."""
    project = tomllib.loads((Path(__file__).parents[2] / "pyproject.toml").read_text("utf-8"))
    target = project["project"]["entry-points"]["spacy_factories"]["twolevel"]
    EntryPoint("twolevel", target, "spacy_factories").load()
    import spacy

    return spacy


def described(doc):
    return [(word.lemma_, word.pos_, str(word.morph)) for word in doc]


@pytest.mark.usefixtures("de")
def test_spacy(spacy, tmp_path):
    nlp = spacy.blank("de")
    nlp.add_pipe("twolevel")
    text = "Sie ruft  die Kinder an. Spielen sie?"
    expected = described(nlp(text))
    assert [lemma for lemma, _, _ in expected][1:8:3] == ["anrufen", "Kind", "spielen"]
    assert expected[4] == ("Kind", "NOUN", "Case=Acc|Gender=Neut|Number=Plur")
    assert (expected[2][1], described(nlp(""))) == ("SPACE", [])
    nlp.to_disk(tmp_path)
    docs = spacy.load(tmp_path).pipe([text] * 4, n_process=2, batch_size=1)
    assert list(map(described, docs)) == [expected] * 4


def test_a_saved_pipeline_holds_its_own_grammar_and_rules(spacy, toy_folder, tmp_path):
    grammar, rules = Path(shutil.copy(toy_folder / "toy.tlfst", tmp_path)), tmp_path / "a.rules"
    rules.write_text("twolevel tagger 1\nNOUN -> Case=Dat")
    nlp = spacy.blank("de")
    nlp.add_pipe("twolevel", config={"grammar": str(grammar), "rules": str(rules)})
    nlp.to_disk(tmp_path / "saved")
    grammar.unlink()
    rules.unlink()
    for restored in spacy.load(tmp_path / "saved"), pickle.loads(pickle.dumps(nlp)):
        assert restored("Frau")[0].morph.get("Case") == ["Dat"]
