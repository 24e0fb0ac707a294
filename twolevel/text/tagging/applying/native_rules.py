"""Rules and readings as the structures of native/tagging."""

from array import array
from itertools import accumulate
from struct import Struct

from twolevel.text.tagging.candidates import Cell, Group, Groups
from twolevel.text.tagging.rules.rule_data import ANYTHING, NOTHING, Condition, Rule, RuleSet, Test

_SWITCHES, _AGREES, _NAMES, _JOINS, _SETTLES = range(5)
_HEAD = Struct("dii")
_NO_CONDITION = Condition((range(1),), NOTHING, ANYTHING, NOTHING)


def _width(bits: int) -> int:
    """In units of 64 bits."""
    return -(-bits // 64)


def _packed(bits: int, width: int) -> bytes:
    """Any byte order serves, for the two bits of an atom are in one byte."""
    return bits.to_bytes(8 * width, "little")


class NativeRules:
    def __init__(self, rules: RuleSet, groups: Groups, edge: int) -> None:
        self._width = _width(max(rules.bits.values(), default=1).bit_length() + 1)
        self._property_width = _width(len(groups.properties))
        self._point_widths = [_width(count) for count in groups.point_counts]
        first = self._width + self._property_width
        self._point_starts = list(accumulate(self._point_widths, initial=first))
        self._classes = {name: number for number, name in enumerate(groups.properties)}
        self._tests: dict[Test, tuple[int, int]] = {}
        self._alternatives: list[bytes] = []
        self._test(((edge, edge),))  # The facts of the edge come first.
        self._conditions: list[list[int]] = []
        numbers = [number for rule in rules.rules for number in self._rule(rule)]
        conditions = [number for row in self._conditions for number in row]
        tables = array("i", numbers).tobytes(), array("i", conditions).tobytes()
        sizes = self._width, self._property_width, _HEAD.size + 8 * self._point_starts[-1]
        self.program = *tables, b"".join(self._alternatives), *sizes

    def _test(self, test: Test) -> tuple[int, int]:
        if test not in self._tests:
            self._tests[test] = len(self._alternatives), len(test)
            self._alternatives += [
                _packed(care, self._width) + _packed(wanted, self._width) for care, wanted in test
            ]
        return self._tests[test]

    def _condition(self, c: Condition) -> None:
        ways = [number for way in c.ways for number in (way.start, way.stop, way.step)]
        tests = [*self._test(c.test), *self._test(c.over), *self._test(c.until)]
        self._conditions.append([*tests, c.negated, c.chained, *[*ways, 0, 0, 1][:6]])

    def _rule(self, rule: Rule) -> list[int]:
        kind, partner, taking, roles, points = _SWITCHES, _NO_CONDITION, ANYTHING, (0, 0), (0, 0)
        if rule.settles:
            kind = _SETTLES
        elif rule.joins:
            kind, partner = _JOINS, rule.joins[0]
        elif agreement := rule.agreement:
            kind, partner, taking = _NAMES, agreement.partner, agreement.taking
            roles = agreement.own_role, agreement.partner_role
            if (features := agreement.features) is not None:
                kind, points = _AGREES, (self._point_starts[features], self._point_widths[features])
        first = len(self._conditions)
        for condition in partner, *rule.conditions:
            self._condition(condition)
        tests = [rule.source, rule.target, taking, *(((role, role),) for role in roles)]
        spans = [number for test in tests for number in self._test(test)]
        return [kind, rule.names_class, *spans, *points, first, len(rule.conditions)]

    def _cell(self, cell: Cell) -> bytes:
        points = map(_packed, cell.points, self._point_widths)
        cell.packed = _packed(cell.properties, self._property_width) + b"".join(points)
        return cell.packed

    def facts(self, facts: list[int]) -> bytes:
        size = 8 * self._width
        return b"".join([own.to_bytes(size, "little") for own in facts])

    def group(self, group: Group) -> bytes:
        """It is kept in the group."""
        size, pos_number, head = 8 * self._width, self._classes.get, _HEAD.pack
        pieces: list[bytes] = []
        for r in group.readings:
            pieces += (
                head(r.weight, r.lemma, pos_number(r.pos or "", -1)),
                r.facts.to_bytes(size, "little"),
                r.cell.packed or self._cell(r.cell),
            )
        group.packed = b"".join(pieces)
        return group.packed
