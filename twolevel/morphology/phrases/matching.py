"""Finds the forms that fill a part of a pattern."""

from collections.abc import Sequence

from twolevel.grammar.conditions import Features, marks_in
from twolevel.grammar.settings import Settings
from twolevel.grammar.tagset import has_values


def excess(own: Features, wanted: Features, settings: Settings) -> int | None:
    """How many features a form has besides marks; None if it lacks a wanted one."""
    for name, values in wanted.items():
        if not (has_values(own, name, values) if name in own else name in settings.neutral):
            return None
    return len(own) - len(marks_in(own, settings.last))


def plainest(excesses: Sequence[int | None]) -> list[int]:
    """The numbers of the forms with the fewest features: the infinitive without zu."""
    least = min((count for count in excesses if count is not None), default=-1)
    return [number for number, count in enumerate(excesses) if count == least]
