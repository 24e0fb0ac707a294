"""Everything that a loaded file says about a grammar."""

from functools import cached_property

from twolevel.entries.graph import EntryGraph
from twolevel.entries.network import growing_indexes
from twolevel.entries.stages.graph import StagedGraph
from twolevel.entries.stages.pipeline import Pipelines, pipelines
from twolevel.entries.staging import Staging, stored_staging
from twolevel.entries.store import EntryStore
from twolevel.grammar.additions import Additions, stored_additions
from twolevel.grammar.orthography import Orthography
from twolevel.grammar.settings import Settings
from twolevel.grammar.tagset import TagSet
from twolevel.runtime.container import Container
from twolevel.runtime.direction import Direction
from twolevel.runtime.index import Index


class Grammar:
    """`additions` take the place of those that the file has."""

    def __init__(self, container: Container, additions: Additions | None = None) -> None:
        def complain(keys: tuple[str, ...], message: str) -> None:
            raise container.damaged(f"its setting {'.'.join(keys)} {message}")

        match about := container.json("grammar"):
            case {"settings": values, "tags": list(tags)} if all(
                t and type(t) is str for t in tags
            ):
                self.settings = Settings(values, complain)
            case _:
                raise container.damaged("its description is incomplete")
        self.container, self.tagset = container, TagSet(tags, self.settings)
        overridden = about.get("overridden")
        self.overridden: list[str] = overridden if isinstance(overridden, list) else tags
        """The tags whose meaning a later tag may replace."""
        self.has_stages = "stages" in container
        """Then the entries and their rules alone do not give its words."""
        self.has_entries = "lexicon.about" in container
        self.additions = additions or stored_additions(container)
        indexes = [Index.stored(container, f"main.{side}") for side in ("up", "down")]
        self.orthography = Orthography(self.settings, indexes[0].symbols)
        if self.additions.entries and not self.has_stages:  # Else the indexes have them.
            indexes = growing_indexes(self.entries, self.additions.entries, indexes)
        self.upward = Direction(indexes[0], self.settings.joint)
        self.downward = Direction(indexes[1])
        self.up, self.down = self.upward.walker.within, self.downward.walker.within

    @cached_property
    def entries(self) -> EntryStore:
        return EntryStore(self.container, self.additions.entries)

    @cached_property
    def graph(self) -> EntryGraph:
        return EntryGraph(self.entries)

    @cached_property
    def generating_graph(self) -> EntryGraph:
        """Its words are those of the generator, if all its stages can be followed."""
        return StagedGraph(self.entries, self.pipelines.generator) if self.staging else self.graph

    @cached_property
    def staging(self) -> Staging | None:
        return stored_staging(self.container)

    @cached_property
    def pipelines(self) -> Pipelines:
        return pipelines(self.staging or Staging((), (), ()), self.entries.symbols)
