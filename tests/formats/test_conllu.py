"""CoNLL-U as UD's validator sees it, and as `train` and `evaluate` read it back."""

import io
import json
import random

import pytest
from udtools import Validator

import twolevel
from twolevel.api.bundled import bundled_sources
from twolevel.api.morphology import dictionary_of
from twolevel.formats.treebank import read_treebank, written_tokens
from twolevel.formats.ud_features import parted_features
from twolevel.grammar.tagset import format_features

TEXT = (
    "Der alte Mann hat z. B. 1 000 Beamte angerufen, daß sie einander zweimal zu helfen. "
    "Er geht d. h. läuft, um aufzuhören. Wie geht’s den Lehrer*innen?"
)
BITS = [
    *TEXT.split(),
    *("z. B.", "10\u202f000,5", "im", "ZUM", "Haus-", "-katze", "a=b", "the", "isn't", "evlerde"),
    *"_#|\\=.!„½😀\x01\x1c\x85\u2028\u0308\u0338\u200b\xad\ufeff\u212b\u1100\u1161\t\n\xa0",
    *" " * 40,
]


def with_trees(text):
    """Every word depends on the first that is no punctuation."""
    sentences = []
    for sentence in text.split("\n\n")[:-1]:
        rows = [line.split("\t") for line in sentence.split("\n")]
        words = [row for row in rows if row[0].isdigit()]
        root = next((word for word in words if word[3] != "PUNCT"), words[0])
        for word in words:
            word[6:8] = root[0], "punct" if word[3] == "PUNCT" else "dep"
        root[6:8] = "0", "root"
        sentences.append("\n".join(map("\t".join, rows)) + "\n\n")
    return "".join(sentences)


@pytest.fixture
def validate(tmp_path):
    def validate(language, text):
        path, output = tmp_path / "trees.conllu", io.StringIO()
        path.write_text(with_trees(text), encoding="utf-8", newline="\n")
        state = Validator(lang=language, level=4, output=output).validate_files([str(path)])
        assert state.passed(), output.getvalue()

    return validate


@pytest.mark.parametrize("language", bundled_sources())
def test_any_text_is_valid(run, validate, language):
    text = TEXT + "".join(random.Random(1).choices(BITS, k=5000))
    output = run("tag", "-g", language, "--format", "conllu", input=text).stdout
    assert output.count("# sent_id") > 20
    validate(language, output)


@pytest.mark.parametrize("language", bundled_sources())
def test_any_tag_is_valid_with_any_word_class(validate, language):
    grammar = dictionary_of(twolevel.load(language)).grammar
    items = {item for tag in grammar.settings.tags.values() for item in tag.split()}
    features = [dict([item.split("=")]) for item in sorted(items) if "=" in item]
    rows = {
        (pos, format_features(parted_features(feature, pos, grammar.settings)[0]) or "_")
        for pos in items
        if "=" not in pos
        for feature in features
    }
    assert ("NOUN", "Number=Plur") in rows
    sentence = "# sent_id = {}\n# text = a\n1\ta\ta\t{}\t_\t{}\t_\t_\t_\t_\n\n"
    validate(language, "".join(sentence.format(n, *row) for n, row in enumerate(sorted(rows))))


def test_the_reader_gets_back_what_python_has(de, run):
    lines = run("tag", "--format", "conllu", input=TEXT).stdout.splitlines()
    assert "\tDeclension=Weak" in lines[3]
    for words, tokens in zip(read_treebank(lines, "a"), de.annotate(TEXT), strict=True):
        analyses = [token.analysis for token in tokens]
        assert words == [(a.word, a.lemma, a.pos, a.features) for a in analyses]
    assert "".join(next(written_tokens(lines, "a"))) == TEXT[: TEXT.index("Er geht")]


@pytest.mark.usefixtures("de")
def test_evaluate_agrees_with_tag_on_words_with_spaces(run):
    gold = run("tag", "--format", "conllu", input=TEXT).stdout
    figures = json.loads(run("evaluate", "--format", "json", input=gold).stdout)["context"]
    assert set(figures.values()) == {100}


def test_own_features_in_feats_and_forms_with_spaces_are_read():
    line = "1\tz. B.\tz. B.\tADV\t_\tAbbr=Yes|Style=Rare\t_\t_\t_\tJoinedLemma=a|SpaceAfter=No"
    [[word]] = read_treebank([line], "a")
    assert word == ("z. B.", "z. B.", "ADV", {"Abbr": "Yes", "Style": "Rare"})
