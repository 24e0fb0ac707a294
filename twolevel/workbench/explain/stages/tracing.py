"""Runs one side of a route through its stages, towards a text, and finds those in the way."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from math import inf
from typing import Any, Literal, NamedTuple

from twolevel.entries.search import search
from twolevel.entries.stages.machines import Machine
from twolevel.entries.stages.pipeline import Link
from twolevel.interchange import EPSILON, Stage
from twolevel.workbench.explain.effort import Effort
from twolevel.workbench.explain.stages.sources import Bent, Exhausted, Misspelling, Sources
from twolevel.workbench.explain.targets import Target

Symbols = tuple[str, ...]
Leeway = Literal["none", "skipping", "bending", "misspelling"]
"""Any stages may be left out; one may make its changes in any context; or one letter may differ."""

_UNCHANGED = Machine()


class Passage(NamedTuple):
    """What goes into a stage, and what must come out."""

    stage: Stage
    machine: Machine
    before: Symbols
    after: Symbols
    weight: float
    is_blocked: bool


class Goal:
    """A text that must come out of the stages of one side; None for any."""

    def __init__(self, links: Sequence[Link], text: str | None, effort: Effort) -> None:
        self.text, self._links, self._effort = text, links, effort
        self._layers: dict[Leeway, list[Target]] = {}
        self._traces: dict[Symbols, list[Passage] | None] = {}

    def target(self, leeway: Leeway = "none") -> Target:
        """What the first stage must be given."""
        return self._targets(leeway)[0]

    def _targets(self, leeway: Leeway) -> list[Target]:
        """For each stage, and last the text itself."""
        if leeway not in self._layers:
            targets = [Target(self.text)]
            if leeway == "misspelling":
                targets = [Sources([(Misspelling(self.text or ""), targets[0])], self._effort)]
            for number, (_, machine) in reversed(list(enumerate(self._links))):
                ways = [(machine, targets[0]), *self._detours(number, leeway, targets[0])]
                targets.insert(0, Sources(ways, self._effort))
            self._layers[leeway] = targets
        return self._layers[leeway]

    def _detours(self, number: int, leeway: Leeway, rest: Target) -> list[tuple[Machine, Target]]:
        stage, machine = self._links[number]
        if leeway in ("none", "misspelling") or not stage.side:
            return []
        if leeway == "skipping":
            return [(_UNCHANGED, rest)]
        return [(Bent(machine), self._targets("none")[number + 1])]

    def trace(self, symbols: Symbols) -> list[Passage] | None:
        """With as little leeway as will do. None if none will."""
        if symbols not in self._traces:
            leeways: tuple[Leeway, ...] = "none", "skipping", "bending"
            enough = next((own for own in leeways if self.target(own).takes(symbols)), None)
            self._traces[symbols] = list(self._passages(symbols, enough)) if enough else None
        return self._traces[symbols]

    def _passages(self, symbols: Symbols, leeway: Leeway) -> Iterator[Passage]:
        for number, (stage, machine) in enumerate(self._links):
            strict, loose = (self._targets(own)[number + 1] for own in ("none", leeway))
            # One stage that is blamed alone is a better answer than several later ones.
            ways = [
                way
                for rest in dict.fromkeys([strict, loose])
                for way in [(machine, rest), *self._detours(number, leeway, rest)]
            ]
            used, (after, weight) = next(
                (way[0], found) for way in ways for found in outputs(*way, symbols, self._effort)
            )
            yield Passage(stage, machine, symbols, after, weight, used is not machine)
            symbols = after


class _Run(NamedTuple):
    cost: tuple[float, int]
    """The weight, and how many symbols have changed."""
    reached: tuple[int, Any, int]
    """How many symbols are read, and the states of machine and target. Past the end, one more."""
    written: Symbols = ()


def outputs(
    machine: Machine, target: Target, symbols: Symbols, effort: Effort, ways: int = 1
) -> Iterator[tuple[Symbols, float]]:
    """What the machine makes of the symbols and the target takes, the lightest first."""

    def longer(run: _Run) -> list[_Run]:
        (weight, changes), (done, state, position), written = run
        if done > len(symbols):
            return []
        runs = [
            _Run(
                (weight + added, changes + (more != read)),
                (done + bool(read), after, reached),
                (*written, more) if more else written,
            )
            for read in (EPSILON, *symbols[done : done + 1])
            for more, after, added in machine.moves(state, read)
            if (reached := target.after(position, more)) is not None
        ]
        is_over = done == len(symbols) and target.is_end(position)
        if is_over and (added := machine.final_weight(state)) < inf:
            runs.append(_Run((weight + added, changes), (done + 1, None, 0), written))
        if not effort.spend(3 + 3 * len(runs)):
            raise Exhausted
        return sorted(runs, key=lambda new: new.cost)

    for run in search([_Run((0.0, 0), (0, machine.start, target.start))], longer, ways):
        if run.reached[0] > len(symbols):
            yield run.written, run.cost[0]
