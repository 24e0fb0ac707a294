"""What a paradigm knows of its grammar's way to show it. It is pickled with the paradigm."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from twolevel.grammar.conditions import Choices, Features, fits, is_within


class Company(NamedTuple):
    """What stands around a form in a full table, such as a pronoun or an article."""

    condition: Features
    before: str
    after: str


ALONE = Company({}, "", "")


class Fullness(NamedTuple):
    """What a full table adds to the features of its forms, and to their text."""

    unmarked: Features
    each: Choices[list[Features]]
    notes: Choices[Features]
    """Facts about the forms within a limit, such as that they are impersonal."""
    companies: Sequence[Company]

    def company(self, features: Features) -> Company:
        facts = {**self.unmarked, **features}
        facts |= next((note for limit, note in self.notes if is_within(facts, limit)), {})
        return next((own for own in self.companies if fits(facts, own.condition)), ALONE)


class Look:
    def __init__(
        self,
        labels: Mapping[str, Mapping[str, str]],
        marks: Sequence[str],
        full: Fullness | None = None,
    ) -> None:
        self.labels, self.marks, self.full = labels, marks, full
        self.places: dict[object, object] = {}
        """Where the layout has put the cells of a full table, which are hundreds."""

    def __reduce__(self) -> tuple[type["Look"], tuple[object, ...]]:
        return Look, (self.labels, self.marks, self.full)


PLAIN = Look({}, ())
