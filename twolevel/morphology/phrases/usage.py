"""Works out from a word's frames which cells it has, and with which auxiliary and pronoun."""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from twolevel.grammar.conditions import Features, chosen, only, unified
from twolevel.grammar.phrases.patterns import FRAME, IMPERSONAL, REFLEXIVE, Patterns
from twolevel.grammar.phrases.valency import Use
from twolevel.morphology.phrases.valency import uses_in

Items = tuple[tuple[str, str], ...]
"""Features as a key for a cache."""

AS_FRAMES_SAY, WITH_PRONOUN, WITHOUT_PRONOUN, LISTED_PHRASE = range(4)
"""With its pronoun, or in a phrase with frames of its own, a word has only their auxiliaries."""
_ANY_USE = Use("", (), {})


class Usage(NamedTuple):
    own: Items
    """The word's features, the usual value of each first."""
    limits: tuple[Items, ...]
    """It has the cells that lie within one of these. The impersonal ones come last."""
    pronoun: str
    """The reflexive slot, if all its forms show it."""


class Usages:
    def __init__(self, patterns: Patterns) -> None:
        self._patterns = patterns
        self._reflexive = f"{patterns.reflexive}+"
        self._slots = patterns.named(FRAME)
        self._cached = lru_cache(5000)(self._usage)
        self._limits = lru_cache(5000)(self._find_limits)
        self._gist = lru_cache(10_000)(self._find_gist)

    def of(self, lines: str, own: Items, context: Items, manner: int) -> Usage:
        """`lines` are the word's uses, and `context` the facts about it and its phrase."""
        gist = "\n".join(dict.fromkeys(map(self._gist, lines.split("\n")))) if lines else ""
        return self._cached(gist, own, context, manner)

    def _find_gist(self, line: str) -> str:
        """Without the slots that no condition asks for, most words have the same uses."""
        use = Use.stored(line)
        frame = tuple(slot for slot in use.frame if slot in self._slots or self.pronoun([slot]))
        return str(use._replace(frame=frame)) or "\t"

    def pronoun(self, frame: Iterable[str]) -> str:
        return next((slot for slot in frame if slot.startswith(self._reflexive)), "")

    def is_reflexive(self, lines: str, own: Features) -> bool:
        """Whether this homograph has a frame with the pronoun."""
        uses = uses_in(lines, self._patterns.classes)
        return any(self.pronoun(use.frame) for use in uses if _is_for(use, own))

    def _usage(self, lines: str, own_items: Items, context: Items, manner: int) -> Usage:
        own, facts = dict(own_items), dict(own_items + context)
        listed = uses_in(lines, self._patterns.classes)
        uses = [use for use in listed if _is_for(use, own)]
        uses = uses or [chosen(self._patterns.assumed, facts, _ANY_USE)]
        is_only_reflexive = all(self.pronoun(use.frame) for use in uses)
        pronoun = ""
        if manner == WITH_PRONOUN or (manner == AS_FRAMES_SAY and is_only_reflexive):
            uses = self._reflexive_uses(uses, listed, facts)
            pronoun = self.pronoun(uses[0].frame)
        for name, values in own.items():
            usual = [v for use in uses for v in use.features.get(name, values).split(",")]
            if not pronoun and manner != LISTED_PHRASE:
                usual = [v for v in usual + values.split(",") if v in values.split(",")]
            own[name] = ",".join(dict.fromkeys(usual))
        limits = {
            limit
            for use in uses
            for limit in self._limits(use.frame, tuple(use.features.items()), own_items)
        }
        return Usage(tuple(own.items()), _widest(frozenset(limits)), pronoun)

    def _reflexive_uses(self, uses: list[Use], listed: list[Use], facts: Features) -> list[Use]:
        """Those with one and the same pronoun. A listed one may bring another auxiliary."""
        found = [use for use in uses if self.pronoun(use.frame)]
        found = found or [use for use in listed if self.pronoun(use.frame)]
        slots = {slot: None for use in uses + found for slot in use.frame}
        facts = {**facts, REFLEXIVE: "yes", FRAME: ",".join(slots)}
        assumed = chosen(self._patterns.assumed, facts, _ANY_USE)
        first = chosen(self._patterns.preferred, facts, found[0] if found else assumed)
        return [u for u in found if self.pronoun(u.frame) == self.pronoun(first.frame)] or [first]

    def _find_limits(self, frame: tuple[str, ...], features: Items, own: Items) -> list[Items]:
        facts = {**dict(own), **dict(features), FRAME: ",".join(frame)}
        of_cells = {name: value for name, value in features if name not in dict(own)}
        cells = chosen(self._patterns.frames, facts, list[Features]([{}]))
        limits = (unified(limit, of_cells) for limit in cells)
        return [tuple(sorted(limit.items())) for limit in limits if limit is not None]


def _is_for(use: Use, own: Features) -> bool:
    return not use.features or unified(own, only(use.features, own)) is not None


@lru_cache(1000)
def _widest(limits: frozenset[Items]) -> tuple[Items, ...]:
    """Without those that lie within a personal one, so that many words share one usage."""
    personal = [set(limit) for limit in limits if IMPERSONAL not in dict(limit)]
    kept = [limit for limit in limits if not any(other < set(limit) for other in personal)]
    return tuple(sorted(kept, key=lambda limit: (IMPERSONAL in dict(limit), limit)))
