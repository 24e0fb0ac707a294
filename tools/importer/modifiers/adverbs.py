"""Wiktionary's words in small letters that neither inflect nor belong to a closed class."""

from __future__ import annotations

import re
from collections.abc import Container

from twolevel.entries.patterns import Pattern

from ..grammar import Grammar
from ..sources import labelled
from ..sources.wiktionary import Wiktionary
from ..stems import Stem

_EXCLAIMED = re.compile(r"Ausruf|Interjektion|[Ll]autmal|Geräusch|\bLaut\b|Gruß|\w*[Rr]uf\b|Fluch")
_ADVERB = re.compile(r"\w{3,}(weise|halber|halben|wärts|seits|mal|maßen|willen|wegen|orts|tags)")


def uninflected_stems(
    wiktionary: Wiktionary, known: Container[str], grammar: Grammar
) -> list[Stem]:
    """The list has no word classes and much dialect, so an adverb needs a suffix or a label."""
    stems = []
    adverbs = set(labelled.words("adverbs"))
    for word, definition in wiktionary.definitions.items():
        is_adverb = word in adverbs or _ADVERB.fullmatch(word)
        is_new = re.fullmatch("[a-zäöüß]{4,}", word) and word not in known
        is_wanted = is_new and (is_adverb or _EXCLAIMED.search(definition.partition(" | ")[0]))
        if is_wanted and not grammar.closed.transducer.up(word):
            name = "Adverb" if is_adverb else "Interjection"
            stems.append(Stem(word, [Pattern("AdverbStems", "", "", name)]))
    return stems
