"""The German tagger on model-labelled sentences. Failures show figures, never a sentence."""

import json
import re
from pathlib import Path

import pytest

from twolevel.formats.treebank import written_tokens

FLOORS = {
    # figure: (development, held back)
    "lemma": (99.1, 98.8),
    "lemma_all": (99.1, 98.6),
    "lemma_exact": (98.3, 97.8),
    "upos": (97.7, 97.7),
    "noun_case": (89.8, 90.5),
    "pronoun_case": (88.4, 88.1),
    "verb_form": (92.3, 89.5),
    "finite_verb": (86.8, 81.7),
    "token_f1": (99.8, 99.8),
}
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
def test_each_text_is_its_tokens(half):
    source = path_of(half).read_text(encoding="utf-8")
    headers = re.findall(r"^# sent_id = (.*)\n# text = (.*)", source, re.MULTILINE)
    sentences = zip(headers, written_tokens(source.splitlines(), half), strict=True)
    differing = [name for (name, text), tokens in sentences if "".join(tokens).rstrip() != text]
    assert headers
    assert not differing
