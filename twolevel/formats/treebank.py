"""Reads the words of a CoNLL-U file."""

import re
from collections.abc import Iterable, Iterator
from unicodedata import normalize

from twolevel.errors import GrammarError, Problem
from twolevel.grammar.settings import features_in
from twolevel.text.tagging.training.gold import GoldWord

_FIELDS = 10
_ID = re.compile(r"[0-9]{1,9}([-.][0-9]{1,9})?")


def read_treebank(lines: Iterable[str], path: str) -> Iterator[list[GoldWord]]:
    """The syntactic words of each sentence: no multiword tokens, and no empty nodes."""
    for rows in _sentences(lines, path):
        if words := [GoldWord(r[1], r[2], r[3], features_in(r[5])) for r in rows if r[0].isdigit()]:
            yield words


def written_tokens(lines: Iterable[str], path: str) -> Iterator[list[str]]:
    """The tokens of each sentence as the text has them, each with the space after it, if any."""
    for rows in _sentences(lines, path):
        tokens, covered = [], 0
        for number, form, *_, notes in rows:
            if "." not in number and int(number.rpartition("-")[2]) > covered:
                covered = int(number.rpartition("-")[2])
                tokens.append(form + " " * ("SpaceAfter=No" not in notes))
        if tokens:
            yield tokens


def _sentences(lines: Iterable[str], path: str) -> Iterator[list[list[str]]]:
    rows: list[list[str]] = []
    for number, line in enumerate(lines, 1):
        fields = [field.strip() for field in normalize("NFC", line).split("\t")]
        if not any(fields):
            yield rows
            rows = []
        elif fields[0].startswith("#"):
            continue
        elif len(fields) < _FIELDS or not _ID.fullmatch(fields[0]) or not fields[1]:
            message = f"a CoNLL-U line has {_FIELDS} fields, parted by tabs: a number, a word, ..."
            raise GrammarError([Problem(message, path, number, 1, line)])
        else:
            if fields[0].partition("-")[0] == "1" and rows and "-" not in rows[-1][0]:
                yield rows  # The empty line before this sentence is missing.
                rows = []
            rows.append(fields[:_FIELDS])
    yield rows
