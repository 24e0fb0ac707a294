"""Reads the words of a CoNLL-U file."""

import re
from collections.abc import Iterable, Iterator
from unicodedata import normalize

from twolevel.errors import GrammarError, Problem
from twolevel.grammar.conditions import features_in
from twolevel.text.tagging.training.gold import GoldWord

SPACED_FORM, SPACED_LEMMA, JOINED_LEMMA = "SpacedForm", "SpacedLemma", "JoinedLemma"

_NO_FEATURES = {SPACED_FORM, SPACED_LEMMA, JOINED_LEMMA, "SpaceAfter"}
_ESCAPES = {"\\": "\\\\", "|": "\\p", "=": "\\e"}
_UNESCAPED = {escape: sign for sign, escape in _ESCAPES.items()}
_FIELDS = 10
_ID = re.compile(r"[0-9]{1,9}([-.][0-9]{1,9})?")


def read_treebank(lines: Iterable[str], path: str) -> Iterator[list[GoldWord]]:
    """The syntactic words of each sentence: no multiword tokens, and no empty nodes."""
    for rows in map(_rejoined, _sentences(lines, path)):
        if words := [_word(row) for row in rows if row[0].isdigit()]:
            yield words


def written_tokens(lines: Iterable[str], path: str) -> Iterator[list[str]]:
    """The tokens of each sentence as the text has them, each with the space after it, if any."""
    for rows in map(_rejoined, _sentences(lines, path)):
        tokens, covered = [], 0
        for number, form, *_, notes in rows:
            if "." not in number and int(number.rpartition("-")[2]) > covered:
                covered = int(number.rpartition("-")[2])
                tokens.append(form + " " * ("SpaceAfter=No" not in notes))
        if tokens:
            yield tokens


def misc_item(name: str, value: str) -> str:
    return f"{name}={value.translate(str.maketrans(_ESCAPES))}"


def _misc(row: list[str]) -> dict[str, str]:
    items = (item.partition("=") for item in row[9].split("|") if "=" in item)
    return {
        name: re.sub(r"\\.", lambda found: _UNESCAPED.get(found[0], found[0]), value)
        for name, _, value in items
    }


def _word(row: list[str]) -> GoldWord:
    misc = _misc(row)
    features = {name: value for name, value in misc.items() if name not in _NO_FEATURES}
    return GoldWord(row[1], misc.get(SPACED_LEMMA, row[2]), row[3], features | features_in(row[5]))


def _rejoined(rows: list[list[str]]) -> list[list[str]]:
    """A word that our writer cut at its spaces is one word again, unless someone has changed it."""
    kept, done = [], 0
    while done < len(rows):
        first = rows[done]
        form = _misc(first).get(SPACED_FORM, "") if SPACED_FORM in first[9] else ""
        pieces = rows[done : done + len(form.split())]
        if pieces and [piece[1] for piece in pieces] == form.split():
            kept.append([first[0], form, *first[2:9], f"{first[9]}|{pieces[-1][9]}"])
            done += len(pieces)
        else:
            kept.append(first)
            done += 1
    return kept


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
