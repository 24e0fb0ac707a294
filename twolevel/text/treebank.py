"""Reads the words of a CoNLL-U file."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from twolevel.errors import GrammarError, Problem
from twolevel.morphology.settings import features_in

_FIELDS = 10
_ID = re.compile(r"\d+([-.]\d+)?")


class GoldWord(NamedTuple):
    """`lemma` and `pos` are `_` where the file gives none."""

    form: str
    lemma: str
    pos: str
    features: dict[str, str]

    def has_lemma(self, lemma: str) -> bool:
        """Letter case is ignored, and treebanks write alternatives as `a|b`."""
        gold = self.lemma.casefold()
        return lemma.casefold() in (gold, *gold.split("|"))


def read_treebank(lines: Iterable[str], path: str) -> Iterator[list[GoldWord]]:
    """The syntactic words of each sentence: no multiword tokens, and no empty nodes."""
    words: list[GoldWord] = []
    for number, line in enumerate(lines, 1):
        fields = line.split("\t")
        if not line.strip():
            if words:
                yield words
            words = []
        elif line.startswith("#"):
            continue
        elif len(fields) < _FIELDS or not _ID.fullmatch(fields[0]) or not fields[1]:
            message = f"a CoNLL-U line has {_FIELDS} fields, parted by tabs: a number, a word, ..."
            raise GrammarError([Problem(message, path, number, 1, line)])
        elif fields[0].isdigit():
            words.append(GoldWord(fields[1], fields[2], fields[3], features_in(fields[5])))
    if words:
        yield words
