"""The German tagger on model-labelled sentences. Failures show figures, never a sentence."""

import json
import re
from pathlib import Path

import pytest

from twolevel.formats.treebank import written_tokens

FLOORS = {
    # figure: (development, held back)
    "lemma": (99.1, 99.1),
    "lemma_all": (99.5, 99.3),
    "lemma_exact": (99.4, 99.2),
    "upos": (99.2, 98.6),
    "noun_case": (96.8, 95.5),
    "pronoun_case": (98.3, 96.9),
    "verb_form": (99.4, 98.9),
    "finite_verb": (98.8, 97.1),
    "token_f1": (99.8, 99.8),
}
JOINED_FLOORS = {"development": 93, "held_back": 90}
HALVES = ["development", "held_back"]


def path_of(half):
    return Path(__file__).with_name(f"{half}.conllu")


@pytest.mark.usefixtures("de")
@pytest.mark.parametrize("half", HALVES)
def test_figures_keep_their_floors(run, half):
    figures = json.loads(run("evaluate", "--format", "json", path_of(half)).stdout)["context"]
    floors = {name: both[HALVES.index(half)] for name, both in FLOORS.items()}
    too_low = {name: figures[name] for name, floor in floors.items() if figures[name] < floor}
    assert not too_low


@pytest.mark.parametrize("half", HALVES)
def test_separated_verbs_are_rejoined(de, half):
    hits = []
    for block in path_of(half).read_text(encoding="utf-8").split("\n\n"):
        if joined := re.findall(r"JoinedLemma=(\w+)", block):
            text = re.search(r"# text = (.*)", block)[1]
            found = {token.analysis.lemma for sentence in de.annotate(text) for token in sentence}
            hits += [lemma in found for lemma in joined]
    percentage = 100 * sum(hits) / len(hits)
    assert percentage >= JOINED_FLOORS[half]


@pytest.mark.parametrize("half", HALVES)
def test_each_text_is_its_tokens(half):
    source = path_of(half).read_text(encoding="utf-8")
    headers = re.findall(r"^# sent_id = (.*)\n# text = (.*)", source, re.MULTILINE)
    sentences = zip(headers, written_tokens(source.splitlines(), half), strict=True)
    differing = [name for (name, text), tokens in sentences if "".join(tokens).rstrip() != text]
    assert headers
    assert not differing
