"""The paradigms that a word belongs to, and their tables with the word picked out."""

import re
from itertools import accumulate, zip_longest
from typing import NamedTuple

from twolevel.api.morphology import Morphology
from twolevel.morphology.analysis import Analysis
from twolevel.morphology.paradigm import Paradigm, heading, shown
from twolevel.morphology.tables.layout import Table
from twolevel.runtime.budget import budgeted

MOST_LEMMAS = 12
MOST_GUESSES = 3
MOST_FORMS = 3_000
OPEN_ROWS = 22
PHONE_CHARACTERS = 40


class ShownParadigm(NamedTuple):
    heading: str
    tables: list[Table]
    """None of them if it has too many forms."""
    folded: list[Table]
    size: int
    frames: list[tuple[str, ...]]
    word: re.Pattern[str]
    """Its `split` puts the word that was asked for at the odd places."""


@budgeted
def paradigms_of(morphology: Morphology, word: str, readings: list[Analysis]) -> list[Paradigm]:
    """In the order of the readings.

    `paradigms(word)` alone would give Häusern, the town, and leave out Haus.
    """
    by_lemma: dict[tuple[str, str | None], list[Analysis]] = {}
    for reading in readings:
        by_lemma.setdefault((reading.lemma, reading.pos), []).append(reading)
    is_guess = any(reading.guessed for reading in readings)
    found: list[Paradigm] = []
    for (lemma, pos), own in list(by_lemma.items())[: MOST_GUESSES if is_guess else MOST_LEMMAS]:
        found += _having(morphology.paradigms(lemma, pos, full=True), word, own)
    if not found or is_guess:  # A phrase, or a lemma that is no form.
        direct = morphology.paradigms(word, full=True)
        found = [paradigm for paradigm in direct if not paradigm.guessed] or found or direct
    return list(dict.fromkeys(found))


def _having(homographs: list[Paradigm], word: str, readings: list[Analysis]) -> list[Paradigm]:
    """Bänke is a form of only one Bank. In another spelling, a word may match no form."""
    by_text = {form.text: paradigm for paradigm in reversed(homographs) for form in paradigm}
    return (
        [by_text[reading.text] for reading in readings if reading.text in by_text]
        or [p for p in homographs if any(form.form.lower() == word.lower() for form in p)]
        or homographs
    )


def shown_paradigm(
    morphology: Morphology, paradigm: Paradigm, word: str, labels: str | None
) -> ShownParadigm:
    is_huge = len(paradigm) > MOST_FORMS
    title, tables = (heading(paradigm), []) if is_huge else shown(paradigm, labels)
    frames = morphology.valency(paradigm.lemma, paradigm.pos)
    alone = re.compile(rf"(?<![\w(])({re.escape(word)})(?![\w)])", re.IGNORECASE)
    return ShownParadigm(title, *_open_and_folded(tables, alone), len(paradigm), frames, alone)


def is_wide(table: Table) -> bool:
    """Whether its columns would not fit on a phone, even with one word to a line."""
    columns = zip_longest(table.header, *table.rows, fillvalue="")
    longest = (max(map(len, " ".join(column).split()), default=0) for column in columns)
    return sum(longest) > PHONE_CHARACTERS


def _open_and_folded(tables: list[Table], word: re.Pattern[str]) -> tuple[list[Table], list[Table]]:
    """The first ones are open, and so is the first that has the word."""
    ends = accumulate(len(table.rows) for table in tables)
    opened = {number for number, end in enumerate(ends) if end <= OPEN_ROWS or not number}
    for number, table in enumerate(tables):
        if any(word.search(cell) for row in table.rows for cell in row[1:]):
            opened.add(number)
            break
    return (
        [table for number, table in enumerate(tables) if number in opened],
        [table for number, table in enumerate(tables) if number not in opened],
    )
