"""The German grammar without its imported stems: it says which forms a class gives a word."""

from __future__ import annotations

import re
import shutil
import tempfile
import warnings
from collections.abc import Iterable, Sequence
from functools import cache, lru_cache
from pathlib import Path

import twolevel
from twolevel.api.morphology import dictionary_of
from twolevel.entries.patterns import Pattern
from twolevel.errors import GrammarWarning

from .classes import candidates, class_lexc, halves
from .fitting import Attested, Fit, Fitter
from .stems import NOTICE, Stem

ROOT = Path(__file__).parents[2]
LEXC = ROOT / "lexc" / "de"

# No rule looks further back from an ending than the last two syllables.
_TAIL = re.compile(r".?[aeiouyäöü]+[^aeiouyäöü]+[aeiouyäöü]+[^aeiouyäöü]*$")


def _cut_tail(lemma: str) -> tuple[str, str]:
    found = _TAIL.search(lemma)
    return (lemma[: found.start()], found[0]) if found else ("", lemma)


class Grammar:
    def __init__(self) -> None:
        written = [
            name
            for path in sorted(LEXC.glob("affixes/*.lexc"))
            for name in re.findall(r"^LEXICON (\S+)", path.read_text(encoding="utf-8"), re.M)
        ]
        self.classes = written + candidates(written)
        with tempfile.TemporaryDirectory() as folder, warnings.catch_warnings():
            warnings.simplefilter("ignore", GrammarWarning)  # The stem lexicons are missing.
            for part in ("lexc/de", "grammars/de"):
                shutil.copytree(ROOT / part, Path(folder, part))
            for path in Path(folder, "lexc/de/stems").iterdir():
                if NOTICE in path.read_text(encoding="utf-8"):
                    path.unlink()
            tried = Path(folder, "lexc/de/stems/classes.lexc")
            tried.write_text(class_lexc(self.classes), encoding="utf-8")
            self.closed = twolevel.compile(Path(folder, "grammars/de/grammar.toml"))
        self._fitter = Fitter(dictionary_of(self.closed))
        self._cells = cache(self._uncached_cells)
        self._weights = cache(self._uncached_weights)
        self._generated = lru_cache(100)(self._fitter.forms)

    def fit(
        self, lemma: str, attested: Sequence[Attested], patterns: Iterable[Pattern]
    ) -> list[Fit]:
        return self._fitter.fit(lemma, attested, patterns)

    def forms(self, lemma: str, pattern: Pattern, cell: str) -> list[str]:
        """The forms whose analysis ends in the tags `cell`, best first."""
        front, tail = self._cut(lemma, pattern)
        return [front + form for form in self._cells(tail, pattern, cell)]

    def all_forms(self, lemma: str, pattern: Pattern) -> dict[str, float]:
        """Each one-word form with the weight of its likeliest cell."""
        front, tail = self._cut(lemma, pattern)
        return {
            front + form: weight
            for name in reversed(halves(pattern.continuation))
            for form, weight in self._weights(tail, pattern._replace(continuation=name)).items()
        }

    def verb_cells(self, verb: Stem, *cells: str) -> list[str]:
        """Its forms in these cells, each joined to its particle."""
        pattern = verb.patterns[0]
        return [verb.particle + f for cell in cells for f in self.forms(verb.base, pattern, cell)]

    def weighted_forms(self, stem: Stem) -> dict[str, float]:
        """The same for a stem with all its variants."""
        return {
            stem.particle + form: weight + stem.added_weight(pattern)
            for pattern in reversed(stem.patterns)
            for form, weight in self.all_forms(stem.base, pattern).items()
        }

    def _cut(self, lemma: str, pattern: Pattern) -> tuple[str, str]:
        """Words that end alike share their work, except verbs, which also change in front."""
        front, tail = _cut_tail(lemma)
        is_whole = "Verb" in pattern.lexicon or len(pattern.upper_end) >= len(tail)
        return ("", lemma) if is_whole else (front, tail)

    def _uncached_cells(self, lemma: str, pattern: Pattern, cell: str) -> list[str]:
        return [f.form for f in self._generated(lemma, pattern) if f.text.endswith(cell)]

    def _uncached_weights(self, lemma: str, pattern: Pattern) -> dict[str, float]:
        forms = reversed(self._generated(lemma, pattern))
        return {form.form: form.weight for form in forms if " " not in form.form}
