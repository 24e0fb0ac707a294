import json
import pickle
import shutil
import tomllib
import unicodedata
import warnings
from importlib.metadata import EntryPoint
from pathlib import Path

import conllu
import pytest

import twolevel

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
    assert set(figures.values()) == {100}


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


@pytest.mark.usefixtures("de")
@pytest.mark.parametrize("overwrite", [True, False])
def test_overwrite_decides_for_each_attribute(spacy, tmp_path, overwrite):
    nlp = spacy.blank("de")
    nlp.add_pipe("twolevel", config={"overwrite": overwrite})
    nlp.to_disk(tmp_path)
    expected = described(nlp("Sie ruft  Kinder"))
    if not overwrite:
        expected[0] = "Sie", *expected[0][1:]
        expected[1:] = [("rufen", "X", ""), (" ", "X", ""), ("Kind", "NOUN", "Case=Gen")]
    for pipeline in nlp, spacy.load(tmp_path), pickle.loads(pickle.dumps(nlp)):
        doc = pipeline.make_doc("Sie ruft  Kinder")
        doc[0].lemma_, doc[1].pos_, doc[2].pos_ = "Sie", "X", "X"
        doc[1].set_morph("")
        doc[3].set_morph("Case=Gen")
        assert described(pipeline(doc)) == expected


@pytest.mark.usefixtures("de")
def test_a_pipeline_saved_without_overwrite_overwrites(spacy, tmp_path):
    nlp = spacy.blank("de")
    nlp.add_pipe("twolevel")
    nlp.to_disk(tmp_path)
    before, after = (tmp_path / "config.cfg").read_text("utf-8").split("overwrite = true\n")
    (tmp_path / "config.cfg").write_text(before + after)
    nlp = spacy.load(tmp_path)
    doc = nlp.make_doc("Kinder")
    doc[0].lemma_ = "other"
    assert nlp(doc)[0].lemma_ == "Kind"


@pytest.mark.usefixtures("de")
@pytest.mark.parametrize(
    ("language", "settings", "count"),
    [
        ("en", None, 1),
        ("de", None, 0),
        ("xx", None, 0),
        ("en", 'language = "sv"', 1),
        ("en", 'language = "en-GB"', 0),
        ("en", "format = 2", 0),
        ("en", "", 0),
    ],
)
def test_another_language_is_warned_of_once(spacy, tmp_path, language, settings, count):
    config = {}
    if settings is not None:
        (tmp_path / "a.lexc").write_text("LEXICON Root\ncat # ;")
        (tmp_path / "grammar.toml").write_text(f'lexicons = ["a.lexc"]\n{settings}')
        twolevel.compile(tmp_path / "grammar.toml").save(tmp_path / "a.tlfst")
        config = {"grammar": str(tmp_path / "a.tlfst")}
    nlp = spacy.blank(language)
    with warnings.catch_warnings(record=True, action="always") as caught:
        nlp.add_pipe("twolevel", config=config)
        list(nlp.pipe(["cat", "cat"]))
    assert sum("pipeline's language is 'en'" in str(w.message) for w in caught) == count
