"""Finds the listed entries that a new word could be modelled on."""

import math
from bisect import bisect_left
from collections.abc import Iterator, Sequence
from functools import cache, cached_property, lru_cache
from typing import NamedTuple

from twolevel.entries.generator import Generator
from twolevel.entries.graph import is_written
from twolevel.entries.patterns import open_part
from twolevel.entries.store import coded_sides
from twolevel.errors import UsageError
from twolevel.grammar.record import Grammar
from twolevel.interchange import END, Entry
from twolevel.morphology.dictionary import Dictionary

_LETTER_SCORE = 2.0
_LONGEST_ENDING = 6
_MOST_SAMPLED = 400
_SHORTEST_REST = 4
_STAGED_PATHS = 20_000
"""Projects do not say which tags derive words, so a paradigm may have millions of forms."""


class Exemplar(NamedTuple):
    """A listed word and its stem entries. `prefix` is what other entries spell before them."""

    lemma: str
    entries: list[Entry]
    prefix: str = ""
    score: float = 0.0


def entry_generator(dictionary: Dictionary) -> Generator:
    """For listed words with their inflection, and no word formation."""
    grammar = dictionary.grammar
    _check_stages(grammar)
    free = grammar.entries.codes.tags - grammar.tagset.formation
    sample = _STAGED_PATHS if grammar.has_stages else None
    return Generator(grammar.generating_graph, free, dictionary.analyzer.ceiling, sample)


def _check_stages(grammar: Grammar) -> None:
    if not (staging := grammar.staging):
        return
    cure = "write the word into the grammar's sources, and compile them again"
    if not grammar.has_entries:
        start = staging.start[0] if staging.start else "an expression"
        cause = f"{grammar.container.name} was made from {start}, so it has no lexicon entries"
        raise UsageError(f"{cause} to model a new word on; {cure}")
    for stage in *staging.generator, *staging.analyser:
        if stage.kind == "other":
            place = f" ({stage.path}:{stage.line})" if stage.line else ""
            cause = f'the stage "{stage.name}"{place} cannot be applied to a new word'
            raise UsageError(f"{cause}; {cure}")


class Exemplars:
    def __init__(self, dictionary: Dictionary) -> None:
        grammar, self.generator = dictionary.grammar, entry_generator(dictionary)
        self._tagset, self._guessed = grammar.tagset, grammar.settings.guessed_lexicons
        self._store, self._codes = grammar.entries, grammar.entries.codes
        self._coded_others = set(self._codes.encode(self._codes.not_letters))
        self._lacking, self._has_stages = grammar.generating_graph.lacking, grammar.has_stages
        self.listed = cache(self.named)
        self._namesakes = cache(self._find_namesakes)
        self._by_ending, self._prefixed = cache(self._ending_with), lru_cache(1)(self._after_prefix)
        self._classes, self._leads_to = cache(self._find_classes), cache(self._find_leads)

    def letters(self, symbols: tuple[str, ...]) -> str:
        return "".join(self._codes.decode(self._codes.letters_of(symbols)))

    def named(self, lemma: str, added: Sequence[Entry] = ()) -> list[Exemplar]:
        """One exemplar for each listed word with this lemma, the likeliest first."""
        words: dict[object, Exemplar] = {}
        for path in sorted(self.generator.spell(lemma, added), key=lambda path: path.weight):
            spelling = [entry for entry in path.entries if self.letters(entry.upper)]
            if spelling:
                key = self._tagset.word(path.upper) or spelling[-1].lexicon
                prefix = lemma.removesuffix(self.letters(spelling[-1].upper))
                exemplar = words.setdefault(key, Exemplar(lemma, [], prefix))
                if prefix == exemplar.prefix and spelling[-1] not in exemplar.entries:
                    exemplar.entries.append(spelling[-1])
        found = list(words.values())
        return sorted(found, key=self._oddness) if self._has_stages else found

    def _oddness(self, exemplar: Exemplar) -> tuple[bool, int]:
        """An expression may spell the lemma too, and so may a line like `bake+V+Agent:baker`."""
        entries, tags = exemplar.entries, self._codes.tags
        fewest = min(sum(symbol in tags for symbol in entry.upper) for entry in entries)
        return not is_written(entries[0].lexicon), fewest

    @cached_property
    def _open_rows(self) -> dict[str, list[str]]:
        """The stems of the lexicons that take new words."""
        written = filter(is_written, self._store.blocks)
        names = self._guessed or [name for name in written if name in self.generator.approaches]
        rows = {name: self._generated_rows(name) for name in names}
        return {name: listed[bisect_left(listed, "\n") :] for name, listed in rows.items()}

    def _generated_rows(self, lexicon: str) -> list[str]:
        """What only the analyser has is often a misspelling, and no model."""
        rows, lacking, entry = self._store.rows(lexicon), self._lacking, self._store.entry
        return [row for row in rows if entry(lexicon, row)[-2:] not in lacking] if lacking else rows

    def _ending_in(self, name: str, backwards: str) -> list[str]:
        """The rows of a lexicon whose letters, read backwards, begin so."""
        if not backwards:
            return self._open_rows[name]
        rows = self._by_ending(name, backwards[0])
        first, end = (bisect_left(rows, backwards + c, key=_backwards) for c in ("", chr(0x10FFFF)))
        return rows[first:end]

    def _ending_with(self, name: str, letter: str) -> list[str]:
        rows = (row for row in self._open_rows[name] if row[row.index("\t") - 1] == letter)
        return sorted(rows, key=_backwards)

    def similar(self, lemma: str, *, every_class: bool) -> list[Exemplar]:
        """An exemplar for each class that words with the lemma's ending have, the likeliest first.

        With `every_class`, the others follow.
        """
        backwards = self._codes.letters_of(self.generator.cut(lemma))[::-1]
        best: dict[tuple[str, str], tuple[float, str]] = {}
        for name in self._open_rows:
            for length in range(min(_LONGEST_ENDING, len(backwards)), -1, -1):
                rows = self._ending_in(name, backwards[:length])
                step = 1 if every_class and not length else 1 + len(rows) // _MOST_SAMPLED
                groups: dict[str, list[str]] = {}
                for row in rows[::step]:
                    groups.setdefault(self._kind(row, lemma), []).append(row)
                groups.pop("", None)
                for kind, group in groups.items():
                    score = math.log(step * len(group) - 0.5) + _LETTER_SCORE * length
                    if score > best.get((name, kind), (-math.inf, ""))[0]:
                        best[name, kind] = score, min(group[:_MOST_SAMPLED], key=_commonness)
        ranking = sorted(best.items(), key=lambda item: -item[1][0])
        entries = ((self._store.entry(name, row), score) for (name, _), (score, row) in ranking)
        return [Exemplar(self.letters(entry.upper), [entry], "", score) for entry, score in entries]

    def _kind(self, row: str, lemma: str) -> str:
        """Equal for rows that differ only in their open part; empty if the letter case differs."""
        if row[0].isupper() != lemma[0].isupper():
            return ""
        upper, lower = coded_sides(row)
        above, below, length = open_part(upper, lower, self._coded_others)
        sides = upper[:above], upper[above + length :], lower[:below], lower[below + length :]
        return "\t".join([*sides, row.split("\t", 4)[3]])

    def homes(self, lemma: str, entry: Entry) -> Iterator[tuple[str, str]]:
        """The lexicons that a beginning of the lemma leads to and that use this entry's class.

        Each comes with the rest of the lemma, the shortest first.
        """
        return (h for h in self._prefixed(lemma) if entry.continuation in self._classes(h[0]))

    def _after_prefix(self, lemma: str) -> list[tuple[str, str]]:
        places = set(self.generator.beginnings(lemma))
        inside = (place for place in places if _SHORTEST_REST <= len(place[1]) < len(lemma) - 1)
        return sorted(inside, key=lambda place: (len(place[1]), place))

    def open_lexicon(self, entry: Entry) -> str:
        """Where the grammar takes new words of this entry's class, if it says so."""
        if entry.lexicon in self._guessed:
            return entry.lexicon
        using = (name for name in self._guessed if entry.continuation in self._classes(name))
        return next(using, entry.lexicon)

    def _find_classes(self, lexicon: str) -> set[str]:
        rows = self._store.rows(lexicon)
        samples = {row.split("\t", 4)[3]: row for row in rows if row[0] != "\t"}
        return {self._store.entry(lexicon, row).continuation for row in samples.values()}

    def companions(self, exemplar: Exemplar) -> list[Entry]:
        """The exemplar's entries that serve only word formation, such as its linking element."""
        if exemplar.prefix or not self._tagset.formation:
            return []
        return self._namesakes(self._codes.letters_of(exemplar.entries[0].upper))

    def _find_namesakes(self, letters: str) -> list[Entry]:
        named = (e for name in self._store.blocks for e in self._store.with_letters(name, letters))
        named = (entry for entry in named if entry[-2:] not in self._lacking)
        return [entry for entry in named if self._leads_to(entry.continuation) == (False, True)]

    def _find_leads(self, lexicon: str) -> tuple[bool, bool]:
        """Whether tags alone lead from a lexicon to the word's end, and to word formation."""
        reached, forms = [lexicon], False
        for name in reached:
            for entry in self._store.with_letters(name, ""):
                if not self._tagset.formation.isdisjoint(entry.upper):
                    forms = True
                elif entry.continuation not in reached:
                    reached.append(entry.continuation)
        return END in reached, forms


def _backwards(row: str) -> str:
    return row[row.index("\t") - 1 :: -1]


def _commonness(row: str) -> tuple[float, int]:
    key, *_, weight, _, _ = row.split("\t")
    return float(weight or 0), len(key)
