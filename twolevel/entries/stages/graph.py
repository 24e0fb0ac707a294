"""The graph of entries and rules, with words as they are after one direction's stages."""

from collections.abc import Iterable, Iterator
from itertools import count

from twolevel.entries.graph import EntryGraph, Junction, Step
from twolevel.entries.stages.chain import Chain, States
from twolevel.entries.stages.pipeline import Pipeline
from twolevel.entries.store import EntryStore
from twolevel.interchange import Entry

_State = tuple[int, States, States]
"""Of the first rules, and of the stages above and below."""


class StagedGraph(EntryGraph):
    """A junction's state numbers a `_State`. A step's `symbols` stay those of the lexicon."""

    def __init__(self, store: EntryStore, pipeline: Pipeline) -> None:
        super().__init__(store)
        self.lacking, self._flag_side = pipeline.lacking, pipeline.flag_side
        self._above = Chain([machine for _, machine in pipeline.upper])
        self._below = Chain([machine for _, machine in pipeline.lower])
        self._numbers: dict[_State, int] = {}
        self._states: dict[int, _State] = {}
        self._unused = count()
        chains = self._above.start, self._below.start
        self.starts = [s._replace(state=self._number((s.state, *chains))) for s in self.starts]

    def _number(self, state: _State) -> int:
        number = self._numbers.setdefault(state, next(self._unused))
        self._states[number] = state  # Safe across threads.
        return number

    def _spelling(self, symbol: str) -> str:
        """The stages need the symbols' bounds, and the flags."""
        return symbol and self.store.codes.encode([symbol])

    def across(self, entries: Iterable[Entry], junction: Junction) -> Iterator[Step]:
        rules, above, below = self._states[junction.state]
        own = (entry for entry in entries if entry[-2:] not in self.lacking)
        for step in super().across(own, junction._replace(state=rules)):
            yield from self._staged(step, above, below)

    def _ends(self, state: int) -> list[Step]:
        rules, above, below = self._states[state]
        return [end for step in super()._ends(rules) for end in self._staged(step, above, below)]

    def _staged(self, step: Step, above: States, below: States) -> Iterator[Step]:
        ends = not step.entries
        uppers = self._above.run(above, () if ends else step.entries[0].upper, ends=ends)
        lower = self.store.codes.decode(step.surface) if uppers else ()
        for (surface, under), weight in self._below.run(below, lower, ends=ends).items():
            for (upper, over), added in uppers.items():
                target = step.target._replace(state=self._number((step.target.state, over, under)))
                whole = step.weight + weight + added
                yield Step(step.entries, step.symbols, upper, surface, whole, target)
