"""The kernel cuts plain stretches; Python says how."""

import random
import re

import pytest

from twolevel.api.morphology import dictionary_of
from twolevel.text.tagging.tagger import Tagger

WORDS = (
    "Haus und der gehts gibts Art usw z B u a i S d Dr V xD o O T C Ver lung Ein ÿß Ǆ www de pdf "
    "in innen km h g s 1 3 25 000 1990 Mai Dann lol 😀 ℹ \u0308 \xad"
)
MARKS = [*" " * 24, *".,-" * 4, *":;!?()[]\"„“«»'|///=–*@#+_…\n\n\r\t\xa0\u2029", ". ", ", ", "- "]


def random_texts(count, seed=0):
    choice, words = random.Random(seed).choice, WORDS.split(" ")
    for number in range(count):
        sizes = [choice([0, 1, 1, 1, 1, 2, 2, 3]) for _ in range(1 + number % 12)]
        pieces = (choice(words) + "".join(choice(MARKS) for _ in range(size)) for size in sizes)
        yield choice(["", "", *MARKS]) + "".join(pieces)


@pytest.mark.usefixtures("kernel")
def test_c_and_python_cut_alike_wherever_blocks_end(de, monkeypatch):
    by_c = Tagger(dictionary_of(de)).tokenizer
    monkeypatch.setenv("TWOLEVEL_KERNEL", "python")
    by_python = Tagger(dictionary_of(de)).tokenizer
    for text in random_texts(3000):
        sentences = list(by_python.cut(text))
        assert list(by_c.cut(text)) == sentences, text
        assert list(by_c.words(text)) == list(by_python.words(text)), text
        assert list(by_c.sentences(iter(re.split(r"(?<=\s)", text)))) == sentences, text
