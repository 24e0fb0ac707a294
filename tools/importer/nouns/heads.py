"""Finds the listed noun that a compound ends in."""

from __future__ import annotations

import re
from collections.abc import Container

from ..sources.wiktionary import Wiktionary

# Nouns that look like a suffix or an ending, and would split every word that has it.
SUFFIX_LIKE = re.compile(
    "ade|age|ale|ane|ant|are|ase|ate|chen|elle|end|ent|ere|erg|ern|ess|est|ette|eur|ger|gung|ich|ien"
    "|ing|inn|innen|ion|ist|ite|itis|lein|ler|lich|ling|lon|ner|nis|one|ose|ren|rin|sal|schaft|sen|ste|tar"
    "|ten|ter|tin|tum|ung|ur",
    re.IGNORECASE,
)
_SURE_LENGTH = 5
"""Without a pronunciation, a shorter head must be named in the definition or follow a noun."""


class Heads:
    def __init__(self, nouns: Container[str], wiktionary: Wiktionary) -> None:
        self._nouns, self._wiktionary = nouns, wiktionary

    def of(self, lemma: str) -> str:
        """The longest head that the word sounds like, else the empty string."""
        front, _, last = lemma.rpartition("-")
        if front and last in self._nouns:
            return last
        ends = (last[cut:].capitalize() for cut in range(2, len(last) - 1))
        heads = [
            head
            for head in ends
            if head in self._nouns and not SUFFIX_LIKE.fullmatch(head) and self._ends(lemma, head)
        ]
        # Wachs-tube or Wach-stube: the definition may tell.
        named = (head for head in heads if self._wiktionary.mentions(lemma, head))
        return next(named, heads[0]) if heads else ""

    def _ends(self, lemma: str, head: str) -> bool:
        front = lemma[: -len(head)]
        if not re.search("[aeiouyäöü]", front.lower()) or not lemma.endswith(head.lower()):
            return False
        sounds_so = self._wiktionary.is_compound(lemma, head)
        if sounds_so is not None:
            return sounds_so
        first_parts = (re.sub(f"{link}$", "", front) for link in ("", "s", "n", "en"))
        return len(head) >= _SURE_LENGTH or any(
            len(part) > 2 and part in self._nouns for part in first_parts
        )
