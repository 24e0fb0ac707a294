"""Learns from the lexicon which endings go with which patterns, and writes that as a lexicon.

The guesser's lexicon is the grammar's own, with "any letters, then a learned ending" in place of
the stems. Compiled with the same rules, it analyses and generates words that are not listed.
"""

import math
from collections import Counter
from collections.abc import Iterator, Set
from itertools import takewhile
from typing import NamedTuple

from twolevel.entries.patterns import Pattern, split_entry
from twolevel.grammar.settings import Settings
from twolevel.interchange import END, EPSILON, IDENTITY, Entry, Lexicon, Rules, reachable
from twolevel.morphology.guessing.stem_weights import (
    LONGEST_BEGINNING,
    SEEN_BEGINNINGS,
    pattern_tag,
)
from twolevel.runtime.symbols import symbol_cutter

BARRIER = "@_ENDING_@"
"""Stands before each ending while compiling, or determinisation would track all endings at once."""

_LETTER_WEIGHT = 2.5  # About what a letter of an ending tells, in nats.
_LONGEST_ENDING = 5
_LONGEST_PATTERN_END = 4
_STEMS_PER_SIGHTING = 2500  # In a lexicon this large, what is seen only once is an accident.
_BEGINNING_PRIOR = 10
_FEWEST_BEGINNINGS = 20
_TELLING = 1.0


class Stem(NamedTuple):
    letters: str
    pattern: Pattern


class Guessing(NamedTuple):
    lexicon: Lexicon
    tags: list[str]
    beginnings: dict[str, dict[str, float]]
    """For each pattern's tag, the weight that the first letters of a stem add."""
    classes: dict[str, str]
    """For each pattern's tag, its continuation class."""


def train(lexicon: Lexicon, rules: Rules | None, tags: list[str], settings: Settings) -> Guessing:
    openings: dict[str, Entry] = {}
    stems = _stems(lexicon, tags, settings, openings)
    patterns = [pattern for pattern, _ in Counter(stem.pattern for stem in stems).most_common()]
    tag_of = {pattern: pattern_tag(number) for number, pattern in enumerate(patterns, 1)}
    alphabet = set(lexicon.symbols).union(*(rules.pairs if rules else []))
    letters = sorted(s for s in alphabet if len(s) == 1 and s.isalpha() and s not in tags)
    groups: dict[tuple[str, bool], list[Stem]] = {}
    for stem in stems:
        groups.setdefault((stem.pattern.lexicon, stem.letters[0].isupper()), []).append(stem)
    cut = symbol_cutter(lexicon.symbols)
    entries = list(_surroundings(lexicon, settings, {pattern.continuation for pattern in patterns}))
    used = {name for name, _ in groups}
    entries += [entry for name, entry in openings.items() if name in used]
    for (name, capital), group in groups.items():
        inside, endings = f"{name} letters {capital}", f"{name} endings {capital}"
        for letter in [*letters, IDENTITY]:
            if letter == IDENTITY or letter.isupper() == capital:
                entries.append(Entry(_before(name), (letter,), (letter,), inside, _LETTER_WEIGHT))
            if letter == IDENTITY or not letter.isupper():
                entries.append(Entry(inside, (letter,), (letter,), inside, _LETTER_WEIGHT))
        entries.append(Entry(inside, (BARRIER,), (EPSILON,), endings))
        for (ending, pattern), count in _endings(group).items():
            spelled = tuple(cut(ending))
            shortness = settings.back_off * (_LONGEST_ENDING - len(ending))
            weight = round(2 * (math.log(len(stems) / count) + shortness)) / 2
            entries.append(Entry(endings, spelled, spelled, f"{tag_of[pattern]} end", weight))
    for pattern, tag in tag_of.items():
        upper = cut(pattern.upper_end)
        first_tag = next((n for n, symbol in enumerate(upper) if symbol in tags), len(upper))
        upper.insert(first_tag, tag)
        lower = tuple(cut(pattern.lower_end))
        entries.append(Entry(f"{tag} end", tuple(upper), lower, pattern.continuation))
    symbols = list(dict.fromkeys([*lexicon.symbols, *letters, BARRIER, *tag_of.values()]))
    guessing = Lexicon(_before(lexicon.root), entries, symbols)
    classes = {tag: pattern.continuation for pattern, tag in tag_of.items()}
    return Guessing(guessing, list(classes), _beginnings(stems, tag_of), classes)


def _before(lexicon: str) -> str:
    """Lexicons on the way to a stem are copies, so that a word holds exactly one guessed stem."""
    return f"{lexicon} before"


def _opened(entry: Entry, meaningful: Set[str], openings: dict[str, Entry]) -> Entry:
    """Without the tags that it begins with, in a lexicon that one of the `openings` leads to."""
    upper = tuple(filter(None, entry.upper))
    if not (leading := tuple(takewhile(meaningful.__contains__, upper))):
        return entry
    name = " ".join([entry.lexicon, *leading])
    openings[name] = Entry(_before(entry.lexicon), leading, (EPSILON,), _before(name))
    return entry._replace(lexicon=name, upper=upper[len(leading) :])


def _stems(
    lexicon: Lexicon, tags: list[str], settings: Settings, openings: dict[str, Entry]
) -> list[Stem]:
    """The regular stems: those that are mostly open part, in a pattern that is no accident."""
    meaningful = {tag for tag, meaning in settings.tags.items() if meaning}
    not_letters = {*tags, *(symbol for symbol in lexicon.symbols if not symbol.isalpha())} - {"-"}
    guessed = set(settings.guessed_lexicons)
    stems = []
    for entry in lexicon.entries:
        if entry.lexicon in guessed:
            letters, pattern = split_entry(_opened(entry, meaningful, openings), not_letters)
            spelled = sum(len(s) for s in entry.upper if s not in not_letters)
            if len(letters) >= max(2, spelled - _LONGEST_PATTERN_END):
                stems.append(Stem(letters, pattern))
    counts = Counter(stem.pattern for stem in stems)
    fewest = _fewest(stems)
    return [stem for stem in stems if counts[stem.pattern] >= fewest]


def _fewest(stems: list[Stem]) -> int:
    """How often something must be seen among these stems to be no accident."""
    return min(5, 1 + len(stems) // _STEMS_PER_SIGHTING)


def _endings(stems: list[Stem]) -> dict[tuple[str, Pattern], int]:
    """How many stems of each pattern have each ending; the empty ending counts them all."""
    counts = Counter(
        (letters[len(letters) - length :], pattern)
        for letters, pattern in stems
        for length in range(min(_LONGEST_ENDING, len(letters) - 1) + 1)
    )
    fewest = min(2, 1 + len(stems) // _STEMS_PER_SIGHTING)
    return {key: count for key, count in counts.items() if count >= fewest or not key[0]}


def _beginnings(stems: list[Stem], tag_of: dict[Pattern, str]) -> dict[str, dict[str, float]]:
    """What a stem's first letters say of its pattern, as an unstressed prefix may."""
    sizes = Counter(stem.pattern.lexicon for stem in stems)
    totals = Counter(stem.pattern for stem in stems)
    seen = Counter((stem.letters[:LONGEST_BEGINNING], stem.pattern) for stem in stems)
    seen.update((stem.letters[: LONGEST_BEGINNING - 1], stem.pattern) for stem in stems)
    begun: Counter[tuple[str, str]] = Counter()
    for (beginning, pattern), count in seen.items():
        begun[beginning, pattern.lexicon] += count
    frequent = [(*key, count) for key, count in begun.items() if count >= _FEWEST_BEGINNINGS]
    usual = (b for (b, _), count in begun.items() if count >= _fewest(stems) and b.islower())
    weights = {SEEN_BEGINNINGS: {b: 0.0 for b in usual if len(b) < LONGEST_BEGINNING}}
    for pattern, tag in tag_of.items():
        share = totals[pattern] / sizes[pattern.lexicon]
        for beginning, lexicon, count in frequent:
            # Only where the pattern was to be expected several times does its absence tell.
            if lexicon == pattern.lexicon and share * count >= _BEGINNING_PRIOR / 2:
                here = (seen[beginning, pattern] + 0.5) / (count + 0.5 / share)
                if (weight := math.log(share / here)) >= _TELLING:
                    weights.setdefault(tag, {})[beginning] = round(2 * weight, 1)
    return weights


def _surroundings(lexicon: Lexicon, settings: Settings, classes: set[str]) -> Iterator[Entry]:
    """The entries that lead to a guessed lexicon or follow one, without word formation."""
    guessed, kept = set(settings.guessed_lexicons), set(settings.kept_lexicons)
    usable = []
    for entry in lexicon.entries:
        if entry.lexicon not in guessed:
            heavy = entry.weight >= settings.formation_weight
            if entry.lexicon in kept:
                usable.append(entry._replace(weight=0.0) if heavy else entry)
            elif not heavy and not (settings.joint and settings.joint in entry.upper):
                usable.append(entry)
    links = {(entry.lexicon, entry.continuation) for entry in usable}
    leading = reachable(guessed, ((after, before) for before, after in links))
    following = reachable(classes, links) - {END}
    for entry in usable:
        if entry.continuation in leading:
            lexicon_before, next_before = _before(entry.lexicon), _before(entry.continuation)
            yield entry._replace(lexicon=lexicon_before, continuation=next_before)
        if entry.lexicon in following and entry.continuation not in guessed:
            yield entry
