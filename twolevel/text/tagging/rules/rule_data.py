"""A tagger's rules as plain data. docs/tagger-rules.md is the reference.

What is true of a word is one integer, its *facts*. Each atom of the rules has two bits in it: the
lower one says that the chosen reading has the property, the upper one that some reading has.
"""

from collections.abc import Iterable
from typing import NamedTuple

HEADER = "twolevel tagger 1"
LEARNED = "# Learned rules. Training replaces everything below this line."
FALLBACK_CLASSES = ("PUNCT", "SYM", "NUM", "X")
"""Those of a token that the grammar can neither analyse nor guess."""
REACH = 60
"""No search goes further than this many words."""

Test = tuple[tuple[int, int], ...]
"""Alternatives, each with the bits that matter and the values that they must have."""

ANYTHING: Test = ((0, 0),)
NOTHING: Test = ()


def passes(test: Test, facts: int) -> bool:
    for care, wanted in test:  # noqa: SIM110 (a generator takes three times as long)
        if facts & care == wanted:
            return True
    return False


class Condition(NamedTuple):
    """A search for a word that passes `test`, at each distance of each way in turn."""

    ways: tuple[range, ...]
    test: Test
    over: Test
    until: Test
    negated: bool = False
    chained: bool = False
    """Whether distances count from the word that the condition before this one found."""


class Agreement(NamedTuple):
    target: Test
    names_class: bool
    partner: Condition
    features: int | None
    """An index into `RuleSet.agreements`; None if the two words only get their roles."""
    taking: Test
    own_role: int
    partner_role: int


class Rule(NamedTuple):
    source: Test
    target: Test
    names_class: bool
    """Whether the target names a word class, so that the word may leave its phrase for it."""
    conditions: tuple[Condition, ...]
    agreement: Agreement | None
    joins: tuple[Condition, Test] | None
    """Where the other part is, and the test for a reading of both."""
    settles: bool = False
    """Whether the word keeps only the readings that pass the target."""


class Contraction(NamedTuple):
    test: Test
    lemma: str
    pos: str


class Offer(NamedTuple):
    pos: str
    test: Test
    features: frozenset[str] | None
    """Those that a copy keeps; None for all."""


class RuleSet:
    def __init__(self) -> None:
        self.rules: list[Rule] = []
        self.offers: list[Offer] = []
        self.dropped: Test = NOTHING
        self.capitalised: Test = NOTHING
        self.uncased: float | None = None
        """What a capital weighs where capitals say nothing; None if they always count."""
        self.clitics: list[tuple[str, Test]] = []
        self.contractions: list[Contraction] = []
        self.agreements: list[tuple[str, ...]] = []
        self.bits: dict[str, int] = {}
        """For each property, such as `Case=Dat`, the atoms that it makes true."""
        self._atoms: dict[frozenset[str], int] = {}

    def atom(self, properties: frozenset[str]) -> int:
        """The bit that says that a reading has any of these properties."""
        if properties not in self._atoms:
            bit = self._atoms[properties] = 1 << 2 * len(self._atoms)
            for name in properties:
                self.bits[name] = self.bits.get(name, 0) | bit
        return self._atoms[properties]

    @property
    def edge(self) -> int:
        return self.bits.get("is=edge", 0)

    def facts(self, properties: Iterable[str]) -> int:
        facts, bit = 0, self.bits.get
        for name in properties:
            facts |= bit(name, 0)
        return facts

    def values(self, prefix: str) -> list[str]:
        """What follows `prefix` in the properties that the rules ask about."""
        return [name.removeprefix(prefix) for name in self.bits if name.startswith(prefix)]
