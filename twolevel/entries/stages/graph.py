"""The graph of entries and rules, with words as they are after one direction's stages."""

from collections.abc import Iterable, Iterator

from twolevel.entries.graph import EntryGraph, Junction, Step, Word
from twolevel.entries.stages.chain import Chain
from twolevel.entries.stages.pipeline import Pipeline
from twolevel.entries.store import EntryStore
from twolevel.interchange import Entry


class StagedGraph(EntryGraph):
    """The stages need the flags and the symbols' bounds, so a step's texts are coded."""

    def __init__(self, store: EntryStore, pipeline: Pipeline) -> None:
        super().__init__(store)
        self.lacking, self._flag_side = pipeline.lacking, pipeline.flag_side
        self._above = Chain([machine for _, machine in pipeline.upper])
        self._below = Chain([machine for _, machine in pipeline.lower])

    def _spelling(self, symbol: str) -> str:
        return symbol and self.store.codes.encode([symbol])

    def across(self, entries: Iterable[Entry], junction: Junction) -> Iterator[Step]:
        own = (entry for entry in entries if entry[-2:] not in self.lacking)
        for step in super().across(own, junction):
            yield step._replace(upper="".join(map(self._spelling, step.entries[0].upper)))

    def words(self, upper: str, surface: str, weight: float) -> list[Word]:
        analyses = self._above.outputs(self.store.codes.decode(upper))
        forms = self._below.outputs(self.store.codes.decode(surface)) if analyses else {}
        return [(a, f, weight + w + more) for a, w in analyses.items() for f, more in forms.items()]
