"""The list of all forms, as a table that a spreadsheet can open."""

import csv
import io
import re
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import chain, islice
from typing import NamedTuple

from twolevel.entries.listing import Pairs, entry_pairs, index_pairs
from twolevel.grammar.tagset import format_features
from twolevel.morphology.dictionary import Dictionary

_FORMULA = re.compile(r"'*(?:[\t\r]|\s*[-=+@])").match
_REMEMBERED = 200_000
_ROWS_AT_ONCE = 1000


class FullForm(NamedTuple):
    form: str
    lemma: str
    pos: str
    features: str


def _pairs(dictionary: Dictionary) -> Pairs:
    """Word formation is left out, as far as grammar.toml says what it is."""
    grammar = dictionary.grammar
    limits = grammar.tagset.formation, dictionary.analyzer.ceiling
    if "lexicon.about" in grammar.container:
        return entry_pairs(grammar.graph, *limits)
    return index_pairs(grammar.downward.index, *limits)


def full_forms(dictionary: Dictionary) -> Iterator[FullForm]:
    tagset = dictionary.grammar.tagset
    features_of = lru_cache(_REMEMBERED)(lambda cell: format_features(tagset.ending(cell).features))
    recent: set[FullForm] = set()
    for text, form in _pairs(dictionary):
        ending = tagset.split(text)[1]
        if ending.pos or ending.features:
            features = features_of(ending.cell)
        else:
            features = "|".join(tag.strip("+<>[]") or tag for tag in tagset.tags_in(text))
        row = FullForm(form, tagset.letters(text), ending.pos or "_", features or "_")
        if row not in recent:
            if len(recent) == _REMEMBERED:
                recent.clear()
            recent.add(row)
            yield row


def table_blocks(rows: Iterable[FullForm], delimiter: str, *, raw: bool) -> Iterator[str]:
    """Unless `raw`, a cell that a spreadsheet would take for a formula gets a `'` before it."""
    cells = chain([FullForm._fields], rows)
    while block := list(islice(cells, _ROWS_AT_ONCE)):
        text = io.StringIO()
        csv.writer(text, delimiter=delimiter, lineterminator="\n").writerows(
            block if raw else ([f"'{c}" if _FORMULA(c) else c for c in row] for row in block)
        )
        yield text.getvalue()
