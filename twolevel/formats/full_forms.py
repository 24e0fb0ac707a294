"""The list of all forms, as a table that a spreadsheet can open."""

from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import chain
from typing import NamedTuple

from twolevel.entries.listing import Pairs, entry_pairs, index_pairs
from twolevel.formats.spreadsheets import csv_blocks
from twolevel.grammar.tagset import format_features
from twolevel.morphology.dictionary import Dictionary

_REMEMBERED = 200_000


class FullForm(NamedTuple):
    form: str
    lemma: str
    pos: str
    features: str


def _pairs(dictionary: Dictionary) -> Pairs:
    """Word formation is left out, as far as grammar.toml says what it is."""
    grammar = dictionary.grammar
    limits = grammar.tagset.formation, dictionary.analyzer.ceiling
    if "lexicon.about" in grammar.container and not grammar.has_stages:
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
    return csv_blocks(chain([FullForm._fields], rows), delimiter, raw=raw)
