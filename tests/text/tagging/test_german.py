import pickle
from pathlib import Path

import pytest

import twolevel

LINES = Path(__file__).with_name("german_readings.txt").read_text(encoding="utf-8").splitlines()


@pytest.mark.parametrize("line", [line for line in LINES if line and not line.startswith("#")])
def test_the_reading_in_context(de, line):
    marked, reading = line.split(" | ")
    text, start = marked.replace("[", "").replace("]", ""), marked.index("[")
    [token] = [t for sentence in de.annotate(text) for t in sentence if t.start == start]
    features = [item.partition("=")[0] for item in reading.split()[2:]]
    found = [token.lemma, token.pos, *(f"{name}={token.features.get(name)}" for name in features)]
    assert " ".join(found) == reading


def test_tag_keeps_the_verb_as_it_is_written(de):
    tokens = de.tag(["Sie", "berufen", "ihn", "ein"])
    assert isinstance(tokens[1], twolevel.Token)
    assert (tokens[1].analysis.lemma, tokens[1].start, tokens[1].end) == ("berufen", 4, 11)
    assert list(tokens[1].analyses) == de.analyze("berufen")
    assert pickle.loads(pickle.dumps(tokens)) == tokens


def test_every_token_has_a_reading(de):
    tokens = de.tag(["⁂", "🙂", "٣", "a1b2", "", "x" * 20_000, "https://example.org"])
    assert [t.analysis.pos for t in tokens[:3]] == ["PUNCT", "SYM", "NUM"]
    assert all(token.analysis.guessed for token in tokens)
    assert de.tag([]) == de.annotate(" \n") == []


def test_added_words_are_tagged(de):
    de.tag(["Glorb"])
    [token] = de.extend([twolevel.Word("Glorb", like="Korb")]).tag(["Glörbe"])
    assert (token.analysis.lemma, token.analysis.guessed) == ("Glorb", False)


def test_wrong_arguments(de):
    with pytest.raises(ValueError, match="annotate takes a text"):
        de.tag("Ein Satz")
    with pytest.raises(TypeError, match="not int"):
        de.tag(["ein", 1])
    with pytest.raises(TypeError, match="not bytes"):
        de.annotate(b"Ein Satz")
