"""Rules and cells as the structures of native/tagging/program.h."""

from array import array
from collections.abc import Iterable, Iterator, Mapping
from itertools import accumulate, chain
from struct import calcsize, pack

from twolevel.native import kernel
from twolevel.text.tagging.candidates import OFFERED_WEIGHT, positive
from twolevel.text.tagging.rules.rule_data import (
    ANYTHING,
    NOTHING,
    Condition,
    Rule,
    RuleSet,
    Test,
    passes,
)
from twolevel.text.tagging.table import Table
from twolevel.text.tagging.vocabulary import Vocabulary

_SWITCHES, _AGREES, _NAMES, _JOINS, _SETTLES = range(5)
_CHOSEN, _ALLOWED, _ANY, _COLUMN_KINDS = range(4)
_GOES_ON, _ENDS_ALTERNATIVE, _ENDS_TEST = range(3)
_TERM_SIZE = 4
_QUALITIES = "offered", "first", "capitalised", "capitals", "lemma", "lowered"
_NAMES_IN_C = "word", "weight", "lemma", "pos", "features", "casefold", "isupper", "islower"
_READING_HEAD = calcsize("dQiiii")
_NO_CONDITION = Condition((range(1),), NOTHING, ANYTHING, NOTHING)
_CACHED_FACTS = 20_000
_ALL_64 = 2**64 - 1

_Literal = tuple[int, int]
"""A column, and -1 if it is negated, else 0."""


def _width(bits: int) -> int:
    """In units of 64 bits."""
    return -(-bits // 64)


def _packed(bits: int, width: int) -> bytes:
    return array("Q", [bits >> 64 * n & _ALL_64 for n in range(width)]).tobytes()


def _places(bits: int) -> Iterator[int]:
    while bits:
        yield (place := bits.bit_length() - 1)
        bits ^= 1 << place


def _atom(bit: int) -> int:
    """-1 for no bit."""
    return (bit.bit_length() - 1) // 2


def _atom_width(rules: RuleSet) -> int:
    return _width(_atom(max(rules.bits.values(), default=1)) + 1)


def _numbers(rows: Iterable[Iterable[int]], code: str = "i") -> bytes:
    return array(code, chain.from_iterable(rows)).tobytes()


def _thresholds(rows: Iterable[tuple[float, int]]) -> bytes:
    return b"".join(pack("dq", least, _atom(bit)) for least, bit in rows)


def fits_kernel(rules: RuleSet) -> bool:
    """There a reading has a bit for each offer, and a column's number has 15 bits."""
    return len(rules.offers) <= 64 and _COLUMN_KINDS * 64 * _atom_width(rules) < 2**15


class NativeRules:
    def __init__(self, vocabulary: Vocabulary) -> None:
        rules, groups, facts = vocabulary.rules, vocabulary.groups, vocabulary.facts
        self._groups, self._classes, self._edge = groups, list(groups.classes), rules.edge
        self._offers = rules.offers
        self._width = _atom_width(rules)
        self._property_width = _width(len(groups.properties))
        self._point_widths = [_width(count) for count in groups.point_counts]
        first = self._width + self._property_width
        self._point_starts = list(accumulate(self._point_widths, initial=first))
        self.atoms = Table(self._atoms_of, _CACHED_FACTS)
        """For the facts of a reading, a bit for each atom."""
        self._tests: dict[tuple[Test, int], int] = {}
        self._terms: list[list[int]] = []
        self._empty_column = _COLUMN_KINDS * 64 * self._width
        self._gates: list[list[int]] = []
        self._conditions: list[list[int]] = []
        asked = rules.capitalised, *(contraction.test for contraction in rules.contractions)
        self.reading_tests = {test: self._test(test) for test in asked}
        rule_table, dropped = _numbers(map(self._rule, rules.rules)), self._test(rules.dropped)
        offers = _numbers(
            (self._test(test), self._test(positive(test)), groups.classes[pos])
            for pos, test, _ in rules.offers
        )
        qualities = [rules.bits.get(f"is={quality}", 0) for quality in _QUALITIES]
        self.program = kernel.Program(
            *(rule_table, _numbers(self._gates, "h"), _numbers(self._conditions)),
            *(_numbers(self._terms, "h"), offers),
            *(_thresholds(groups.gaps), _thresholds(facts.weights)),
            b"".join(map(self._atoms_of, [facts.all_frames, *qualities])) + self._asked(),
            *(self._width, self._property_width, _READING_HEAD + 8 * self._point_starts[-1]),
            *(dropped, facts.asks_for_tags, OFFERED_WEIGHT, facts.capital_weight),
            *(groups.classes, *_NAMES_IN_C),
        )
        self.tables: object = (
            {word: self.atoms[bits] for word, bits in facts.words.items()},
            {ending: self.atoms[bits] for ending, bits in facts.endings.items()},
            {letter: tuple(lengths) for letter, lengths in facts.ending_lengths.items()},
            facts.notable_lemmas(),
            Table(lambda lemma: self.atoms[facts.of_lemma(lemma)], _CACHED_FACTS),
        )
        """Those of facts.h."""

    def _atoms_of(self, facts: int) -> bytes:
        return _packed(sum(1 << place // 2 for place in _places(facts)), self._width)

    def _asked(self) -> bytes:
        """A bit for each column that a test reads."""
        columns = {column for term in self._terms for column in term[:_TERM_SIZE]}
        return _packed(sum(1 << column for column in columns), _COLUMN_KINDS * self._width)

    def _literals(self, care: int, wanted: int, columns: int) -> list[_Literal]:
        """The upper bit of an atom is in the next kind of columns."""
        return [
            ((columns + place % 2) * 64 * self._width + place // 2, (wanted >> place & 1) - 1)
            for place in _places(care)
        ]

    def _alternatives(self, test: Test, columns: int) -> list[list[_Literal]]:
        possible = [self._literals(c, wanted, columns) for c, wanted in test if not wanted & ~c]
        return possible or [[(self._empty_column, 0)]]

    def _common(self, test: Test, columns: int = _CHOSEN) -> list[_Literal]:
        """The literals that all alternatives have."""
        first, *others = self._alternatives(test, columns)
        return [literal for literal in first if all(literal in other for other in others)]

    def _term(self, literals: list[_Literal], end: int) -> list[int]:
        padded = [*literals, *[(self._empty_column, -1)] * _TERM_SIZE][:_TERM_SIZE]
        return [*(column for column, _ in padded), *(turn for _, turn in padded), end]

    def _test(self, test: Test, columns: int = _CHOSEN) -> int:
        if (test, columns) not in self._tests:
            self._tests[test, columns] = len(self._terms)
            for literals in self._alternatives(test, columns):
                for start in range(0, len(literals) or 1, _TERM_SIZE):
                    self._terms.append(self._term(literals[start:], _GOES_ON))
                self._terms[-1][-1] = _ENDS_ALTERNATIVE
            self._terms[-1][-1] = _ENDS_TEST
        return self._tests[test, columns]

    def _gate(self, rule: Rule, possible: Test, is_switch: bool, partner: Condition) -> list[int]:
        """Later atoms, which few rules name, tend to be the rarer."""
        literals = self._common(rule.source) + self._common(possible, _ANY)
        if is_switch and len(rule.target) == 1 and rule.target[0][0].bit_count() == 1:
            literals += [(column, ~turn) for column, turn in self._common(rule.target)]
        searches = [c for c in rule.conditions if not (c.negated or passes(c.test, self._edge))]
        searches += [partner] * (partner is not _NO_CONDITION)
        needs = {column for c in searches for column, turn in self._common(c.test) if not turn}
        rarest = sorted(needs, key=lambda column: -(column % (64 * self._width)))
        literals.sort(key=lambda literal: -literal[1])
        return [*self._term(literals, _ENDS_TEST), *[*rarest, -1, -1][:2]]

    def _condition(self, c: Condition) -> None:
        ways = [number for way in c.ways for number in (way.start, way.stop, way.step)]
        tests = map(self._test, (c.test, c.over, c.until))
        flags = passes(c.test, self._edge), c.negated, c.chained, sum(map(len, c.ways)) == 1
        self._conditions.append([*tests, *flags, *[*ways, 0, 0, 1][:6]])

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
        possible = ANYTHING if kind in (_NAMES, _JOINS) else positive(rule.target)
        self._gates.append(self._gate(rule, possible, kind == _SWITCHES, partner))
        return [
            *(kind, rule.names_class, self._test(rule.source), self._test(possible, _ANY)),
            *(self._test(rule.target), self._test(taking), *map(_atom, roles)),
            *(*points, first, len(rule.conditions)),
        ]

    def cell(self, kind: int, features: Mapping[str, str]) -> tuple[bytes, Mapping[str, str]]:
        """Its bits and features. `kind` is the number of a word class, or -1 less an offer's."""
        if kind < 0:
            cell = self._groups.offered_cell(self._offers[~kind], features)
        else:
            cell = self._groups.cell(self._classes[kind], features)
        if not cell.packed:
            points = map(_packed, cell.points, self._point_widths)
            properties = _packed(cell.properties, self._property_width)
            cell.packed = self._atoms_of(cell.facts) + properties + b"".join(points)
        return cell.packed, cell.features
