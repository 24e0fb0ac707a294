"""Holds a string of pairs against each rule: which one objects, and which one causes a change."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache

from twolevel.entries.rule_machine import EDGE_PAIR, OTHER_PAIR, RuleMachine
from twolevel.interchange import EPSILON, FLAG_PATTERN, Rules, RuleTable
from twolevel.runtime.symbols import longest_of
from twolevel.workbench.explain.explanation import Change, Obstacle, Pair, listed, shown, shown_pair

Numbers = list[int | None]
"""Indexes into `Rules.pairs`; None for a place that the rules do not see."""
_DIGIT_ZERO = "\0"


class RuleChecker:
    """`symbols` are the lexicon's, which a text is cut into as well as the rules' own."""

    def __init__(self, rules: Rules, symbols: Iterable[str] = ()) -> None:
        self.rules, self.machine = rules, RuleMachine(rules, lenient=True)
        self.known = self.machine.known
        self._stops = lru_cache(1000)(self._find_stops)
        longer = longest_of(symbol for symbol in {*self.known, *symbols} if len(symbol) > 1)
        self._longest = re.compile(f"{longer}|{FLAG_PATTERN}|.", re.DOTALL).finditer

    def cut(self, text: str) -> list[str]:
        """The symbols of a string as pair tests write it: `0` is nothing, and `%` escapes."""
        marked = re.sub("%(.)", lambda escape: escape[1].replace("0", _DIGIT_ZERO), text)
        return [
            EPSILON if marked[found.start() : found.end()] == "0" else found[0]
            for found in self._longest(marked.replace(_DIGIT_ZERO, "0"))
        ]

    def sees(self, symbol: str) -> bool:
        return not symbol or self.machine.sees(symbol)

    def number(self, pair: Pair) -> int | None:
        """None if the pair is not feasible."""
        return self.machine.choices(pair[0]).get(pair[1]) if self.sees(pair[0]) else None

    def _stop(self, table: RuleTable, numbers: Numbers) -> int | None:
        """The position at which a rule rejects; None if it accepts."""
        return self._stops(*numbers).get(id(table))

    def _find_stops(self, *numbers: int | None) -> dict[int, int]:
        state, objections = 0, []
        for position, number in enumerate([EDGE_PAIR, *numbers], -1):
            if number is not None:
                state, broken = self.machine.after(state, number)
                objections += [(table, max(position, 0)) for table in broken]
        objections += [(table, len(numbers)) for table in self.machine.objections_at_end(state)]
        return {id(self.rules.tables[table]): position for table, position in reversed(objections)}

    def _numbered(self, pairs: Sequence[Pair]) -> Numbers:
        return [self.number(pair) if self.sees(pair[0]) else None for pair in pairs]

    def obstacles(self, pairs: Sequence[Pair]) -> list[Obstacle]:
        """The pairs that are not feasible; if all are, each rule's first objection."""
        if strange := [
            self._not_feasible(pair, position)
            for position, pair in enumerate(pairs)
            if self.number(pair) is None and (self.sees(pair[0]) or pair[1])
        ]:
            return strange
        numbers = self._numbered(pairs)
        stops = ((table, self._stop(table, numbers)) for table in self.rules.tables)
        found = [self._objection(table, pairs, stop) for table, stop in stops if stop is not None]
        return sorted(dict.fromkeys(found), key=lambda obstacle: obstacle.position or 0)

    def _not_feasible(self, pair: Pair, position: int) -> Obstacle:
        lexical = pair[0]
        message = f"the pair {shown_pair(pair)} is not in the Alphabet"
        if lexical and lexical not in self.known:
            message += f"; {shown(lexical)} is in no pair, so it reaches the surface unchanged"
        elif others := self.machine.choices(lexical):
            message += f", which has {listed(shown_pair((lexical, s)) for s in others)}"
        elif lexical:
            message += f", which has {shown(lexical)} on the surface side only"
        return Obstacle("alphabet", shown_pair(pair), message, position)

    def _objection(self, table: RuleTable, pairs: Sequence[Pair], stop: int) -> Obstacle:
        """A rule stops only once it has read its right context, so the cause lies further back.

        It is the nearest place where another pair would get the rule past that point.
        """
        numbers = self._numbered(pairs)
        suspects = list(self._repairs(table, pairs, stop))
        cured = (
            (position, message)
            for position, message, repaired in suspects
            if (later := self._stop(table, repaired)) is None
            or later > stop + len(repaired) - len(numbers)
        )
        position, message = next(cured, suspects[0][:2] if suspects else (stop, "stops here"))
        message = f'rule "{table.name}" {message}'
        return Obstacle("rule", table.name, message, position, table.path, table.line)

    def _repairs(
        self, table: RuleTable, word: Sequence[Pair], stop: int
    ) -> Iterator[tuple[int, str, Numbers]]:
        pairs, numbers = self.rules.pairs, self._numbered(word)
        for position in range(stop, -1, -1):
            number = numbers[position] if position < len(numbers) else None
            before, after = numbers[:position], numbers[position + 1 :]
            for centre in table.centres:
                wanted = shown_pair(pairs[centre])
                if table.arrow != "<=":
                    verb = "forbids" if table.arrow == "/<=" else "does not allow"
                    for other in [*self._rivals(centre), OTHER_PAIR] if number == centre else []:
                        yield position, f"{verb} {wanted} in this context", [*before, other, *after]
                elif number is not None and number in self._rivals(centre):
                    message = f"requires {wanted} in this context, not {shown_pair(pairs[number])}"
                    yield position, message, [*before, centre, *after]
                elif pairs[centre][0] == EPSILON:
                    rest = word[position:]
                    place = f"before {shown(rest[0][0])}" if rest else "at the end"
                    inserted = [*before, centre, *numbers[position:]]
                    yield position, f"requires the insertion {wanted} {place}", inserted

    def _rivals(self, number: int) -> Numbers:
        """What else may stand for the same lexical symbol; for an insertion, also nothing."""
        lexical, surface = self.rules.pairs[number]
        others: Numbers = [n for s, n in self.machine.choices(lexical).items() if s != surface]
        return others if lexical else [*others, None]

    def changes(self, pairs: Sequence[Pair]) -> list[Change]:
        numbers = self._numbered(pairs)
        return [
            change
            for position, number in enumerate(numbers)
            if number is not None and pairs[position][0] != pairs[position][1]
            for change in self._causes(numbers, position, number)
        ]

    def _causes(self, numbers: Numbers, position: int, number: int) -> list[Change]:
        before, after = numbers[:position], numbers[position + 1 :]
        rivals = self._rivals(number)

        def objects(table: RuleTable, rival: int | None) -> bool:
            stop = self._stop(table, [*before, rival, *after])
            return stop not in (None, self._stop(table, numbers))

        own = [table for table in self.rules.tables if number in table.centres]
        limiting = [table for table in self.rules.tables if table.arrow != "<="]
        for reason, tables in {
            "required": [t for t in own if t.arrow == "<=" and any(objects(t, r) for r in rivals)],
            "allowed": [t for t in own if t.arrow == "=>"],
            "left": [t for t in limiting if any(r in t.centres and objects(t, r) for r in rivals)],
        }.items():
            if tables:
                found = (Change(position, reason, t.name, t.path, t.line) for t in tables)
                return list(dict.fromkeys(found))
        return [Change(position, "alphabet")]
