"""An index of the rules by the words that they can change, so that the others are never tried."""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache, reduce
from operator import and_

from twolevel.text.tagging.candidates import Group
from twolevel.text.tagging.rules.rule_data import ANYTHING, Rule

_CACHED = 20_000


def _bits(number: int) -> Iterator[int]:
    while number:
        lowest = number & -number
        yield lowest
        number ^= lowest


class Triggers:
    def __init__(self, rules: list[Rule]) -> None:
        width = max((c.bit_length() for r in rules for c, _ in r.source + r.target), default=0)
        lower_bits = int("01" * (width // 2 + 1), 2)
        roles = sum(
            {
                role
                for rule in rules
                if rule.agreement
                for role in (rule.agreement.own_role, rule.agreement.partner_role)
            }
        )
        uses: dict[int, int] = {}
        needs = []
        for number, rule in enumerate(rules):
            # These two kinds of rule do something even if no reading passes the target.
            is_free = rule.joins or (rule.agreement and rule.agreement.features is None)
            for source_care, source in rule.source:
                for target_care, target in ANYTHING if is_free else rule.target:
                    wanted = source | target
                    # What no reading has is not possible either.
                    some = (wanted | wanted >> 1) & lower_bits & ~roles
                    not_every = (source_care & ~source | target_care & ~target) & lower_bits
                    needs.append((number, some, not_every))
                    for bit in _bits(some):
                        uses[bit] = uses.get(bit, 0) + 1
        self._index: dict[int, list[tuple[int, int, int]]] = {0: []}
        for need in needs:
            rarest = min(_bits(need[1]), key=uses.__getitem__, default=0)
            self._index.setdefault(rarest, []).append(need)
        self._keys = sum(self._index)
        self.of = lru_cache(_CACHED)(self._find)

    def _find(self, candidates: Group) -> tuple[int, ...]:
        """The numbers of the rules that can concern a word."""
        some = candidates.possible >> 1
        every = reduce(and_, [reading.facts for reading in candidates.readings])
        found = {
            number
            for key in (0, *_bits(some & self._keys))
            for number, needed, not_every in self._index[key]
            if some & needed == needed and not every & not_every
        }
        return tuple(found)
