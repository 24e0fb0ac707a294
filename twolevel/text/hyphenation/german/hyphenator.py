"""Compares a word's decompositions, and says which breaks are safe."""

import re
import unicodedata
from collections.abc import Iterator
from contextlib import suppress
from functools import cache, lru_cache
from itertools import islice, pairwise
from typing import NamedTuple

import regex

from twolevel.errors import LimitError, UsageError
from twolevel.grammar.hyphenation import Exceptions
from twolevel.morphology.dictionary import Dictionary
from twolevel.runtime.budget import BUDGET
from twolevel.runtime.limits import LONG_WORD
from twolevel.text.hyphenation import JOINT, MISLEADING, ORDINARY, SOFT_HYPHEN, Break, Hyphenation
from twolevel.text.hyphenation.german.cuts import WHOLE, Cut, Cuts, has_vowel, joints
from twolevel.text.hyphenation.german.lexicon import CACHED, Lexicon
from twolevel.text.hyphenation.german.misreading import misleads
from twolevel.text.hyphenation.german.plausible_readings import Decomposition, Readings
from twolevel.text.hyphenation.german.syllables import syllable_breaks

_LETTERS = regex.compile(rf"\p{{L}}[\p{{L}}\p{{M}}{SOFT_HYPHEN}]*")
_LETTER = regex.compile(r"\p{L}\p{M}*")
_STEPS_PER_LETTER = 2_000
"""About as long as decomposing a short word takes; a long one has more readings too."""
_MOST_READINGS = 100
_RESPELLED = [("ß", "ss"), ("ss", "ß"), ("ä", "ae"), ("ö", "oe"), ("ü", "ue")]

Breaks = dict[int, Break]
"""Those of one decomposition, by position. `safe` says whether the spelling makes it certain."""


class _Run(NamedTuple):
    """What is known of a run of letters."""

    known: bool
    breaks: list[Break]
    readings: list[str]


class Hyphenators:
    """One for each answer to the choice that the rules leave open."""

    def __init__(self, dictionary: Dictionary, exceptions: Exceptions) -> None:
        if dictionary.grammar.settings.hyphenation != "German":
            lack = 'this grammar does not say hyphenation = "German" in its grammar.toml'
            raise UsageError(f"only German can be hyphenated, and {lack}")
        lexicon = Lexicon(dictionary, exceptions)
        self._by = {by: Hyphenator(lexicon, by == "origin") for by in ("origin", "syllable")}

    def hyphenate(self, word: str, by: str) -> Hyphenation:
        if not isinstance(word, str):
            raise TypeError(f"a word must be a str, not {type(word).__name__}")
        if by not in self._by:
            raise UsageError(f'by must be "origin" or "syllable", not {by!r}')
        return self._by[by].hyphenate(word)


class Hyphenator:
    def __init__(self, lexicon: Lexicon, by_origin: bool) -> None:
        self._lexicon = lexicon
        self._readings = Readings(lexicon, by_origin)
        self._by_origin = by_origin
        self.hyphenate = lru_cache(CACHED)(self._hyphenate)

    def _hyphenate(self, word: str) -> Hyphenation:
        run_of = cache(self._run)
        runs: list[tuple[int, _Run]] = []
        for token in re.finditer(r"\S+", word):
            with BUDGET:
                for found in _LETTERS.finditer(word, *token.span()):
                    runs.append((found.start(), run_of(found[0], found[0] != word)))
        breaks = [b._replace(position=at + b.position) for at, run in runs for b in run.breaks]
        known = all(run.known for _, run in runs)
        return Hyphenation(word, tuple(breaks), known, tuple(_readings(word, runs)))

    def _run(self, word: str, is_fragment: bool) -> _Run:
        found = list(_LETTER.finditer(word))
        letters = "".join(unicodedata.normalize("NFC", letter[0])[0] for letter in found)
        small = "".join(letter.lower()[0] for letter in letters)
        marked = {n for n in range(1, len(found)) if word[found[n].start() - 1] == SOFT_HYPHEN}
        known, decompositions = self._decompositions(letters, small, is_fragment)
        alternatives = [
            _as_written(self._breaks(standard, cuts), standard, small)
            for standard, cuts in decompositions
        ]
        if marked:
            alternatives = _settled(alternatives, marked, small)
        distinct: dict[frozenset[int], Breaks] = {}
        for breaks in alternatives:
            placed = {(at := found[n].start()): b._replace(position=at) for n, b in breaks.items()}
            distinct.setdefault(frozenset(placed), placed)
        ways = list(distinct.values())
        return _Run(known, list(_compared(ways, known)), [_written(word, way) for way in ways])

    def _decompositions(
        self, letters: str, small: str, is_fragment: bool
    ) -> tuple[bool, list[Decomposition]]:
        """Whether a run of letters is known, and its decompositions."""
        if len(letters) < 4:  # Too short to break, as in E-Mail or geht's, it needs no review.
            return True, [Decomposition(small, WHOLE)]
        if len(letters) <= LONG_WORD:
            with suppress(LimitError):
                BUDGET.spend(len(letters) * (_STEPS_PER_LETTER + 150 * len(letters)), letters)
                found = self._readings.of(letters)
                if not found and is_fragment:
                    found = self._readings.of_fragment(letters)
                return bool(found), found or [self._readings.of_unknown(small)]
        return False, [Decomposition(small, WHOLE)]

    def _breaks(self, word: str, cuts: Cuts) -> Breaks:
        kinds = dict(sorted(cuts, reverse=True))
        inner = sorted(at for at, cut in kinds.items() if cut in (Cut.JOINT, Cut.AFFIX))
        bounds = [0, *inner, len(word)]
        breaks = {}
        for start, end in pairwise(bounds):
            if start > 1 and len(word) - start > 1 and has_vowel(word, start):
                breaks[start] = Break(start, JOINT if kinds[start] is Cut.JOINT else ORDINARY, True)
            for offset, certain in syllable_breaks(word[start:end], self._by_origin):
                if kinds.get(at := start + offset) is not Cut.BARRED:
                    breaks[at] = Break(at, ORDINARY, certain and at not in kinds)
        for at, b in breaks.items():
            if b.level == ORDINARY and misleads(word, at, bounds, joints(cuts), self._lexicon):
                breaks[at] = b._replace(level=MISLEADING)
        return breaks


def _compared(alternatives: list[Breaks], known: bool) -> Iterator[Break]:
    for position in sorted({at for breaks in alternatives for at in breaks}):
        own = [breaks[position] for breaks in alternatives if position in breaks]
        safe = known and len(own) == len(alternatives) and all(b.safe for b in own)
        yield Break(position, own[0].level, safe)


def _readings(word: str, runs: list[tuple[int, _Run]]) -> list[str]:
    """The best reading of each run together, then with one of them varied at a time."""
    pieces = _LETTERS.split(word)
    best = [run.readings[0] + after for (_, run), after in zip(runs, pieces[1:], strict=True)]
    varied = (
        [*best[:number], other + pieces[number + 1], *best[number + 1 :]]
        for number, (_, run) in enumerate(runs)
        for other in run.readings[1:]
    )
    return [pieces[0] + "".join(way) for way in [best, *islice(varied, _MOST_READINGS - 1)]]


def _settled(alternatives: list[Breaks], marked: set[int], word: str) -> list[Breaks]:
    """The decompositions that fit the word's own soft hyphens best, with their other breaks."""
    most = max(len(marked & breaks.keys()) for breaks in alternatives)
    best = [breaks for breaks in alternatives if len(marked & breaks.keys()) == most]
    clear = {at for b in best for at in b if all(has_vowel(word, *sorted((at, m))) for m in marked)}
    return [{at: b for at, b in breaks.items() if at in clear} for breaks in best]


def _as_written(breaks: Breaks, standard: str, written: str) -> Breaks:
    """Moves breaks from today's spelling to the word's own: STRAS-SE, Haeu-ser."""
    if standard == written:
        return breaks
    places: dict[int, int] = {}
    here = there = 0
    while here < len(standard):
        places[here] = there
        for ours, theirs in _RESPELLED:
            if standard.startswith(ours, here) and written.startswith(theirs, there):
                places[here] += ours == "ß"
                here, there = here + len(ours), there + len(theirs)
                break
        else:
            # Schiffahrt gets its third f back when broken, which no mark can say.
            lost = re.match(r"(.)\1\1", standard[here : here + 3])
            if lost and not written.startswith(lost[0], there):
                here, there = here + 3, there + 2
            else:
                here, there = here + 1, there + 1
    return {places[at]: b for at, b in breaks.items() if 0 < places.get(at, 0) < len(written)}


def _written(word: str, breaks: Breaks) -> str:
    marks = {at: "=" if b.level == JOINT else "-" for at, b in breaks.items()}
    return "".join(marks.get(at, "") + character for at, character in enumerate(word))
