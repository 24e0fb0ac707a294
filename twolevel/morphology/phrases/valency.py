"""The frames of a word, from the grammar's files and from added words."""

from collections.abc import Collection
from functools import cached_property, lru_cache

from twolevel.grammar.phrases.valency import SECTION, Frame, Use
from twolevel.morphology.dictionary import Dictionary

_stored_use = lru_cache(10_000)(Use.stored)


class Valency:
    def __init__(self, dictionary: Dictionary) -> None:
        self._dictionary = dictionary

    @cached_property
    def lines(self) -> dict[str, str]:
        """For each lemma, a line for each use. Added ones come first, the latest before all."""
        grammar = self._dictionary.grammar
        container = grammar.container
        lines = container.json(SECTION) if SECTION in container else {}
        if not isinstance(lines, dict) or set(map(type, lines.values())) - {str}:
            raise container.damaged("its valency frames are no table")
        for lemma, added in grammar.additions.valencies:
            lines[lemma] = f"{added}\n{lines[lemma]}" if lemma in lines else added
        return lines

    def frames(self, word: str, pos: str | None) -> list[Frame]:
        """Those of a lemma; else those of the likeliest word with frames that it is a form of."""
        word = self._dictionary.analyzer.orthography.normal_forms(word)[-1].strip()
        readings = [a for a in self._dictionary.analyze(word) if pos in (None, a.pos)]
        classes = [a.pos for a in readings if a.lemma == word]
        uses = uses_in(self.lines.get(word, ""), [pos] if pos else None)
        uses.sort(key=lambda use: [*classes, use.pos].index(use.pos) if use.pos else 0)
        for reading in () if classes else readings:
            uses = uses or uses_in(self.lines.get(reading.lemma, ""), [reading.pos])
        return list(dict.fromkeys(use.frame for use in uses))


def uses_in(lines: str, classes: Collection[str | None] | None) -> list[Use]:
    uses = map(_stored_use, lines.split("\n") if lines else ())
    return [use for use in uses if classes is None or not use.pos or use.pos in classes]
