"""The stages of the analyser or of the generator, sorted by the side that they work on."""

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from twolevel.entries.graph import Side
from twolevel.entries.stages.machines import Filter, FlagRemover, Machine, RuleStage
from twolevel.entries.staging import Staging
from twolevel.interchange import EPSILON, IDENTITY, UNKNOWN, Stage, is_flag

Link = tuple[Stage, Machine]


class Pipeline(NamedTuple):
    upper: list[Link]
    lower: list[Link]
    lacking: frozenset[tuple[str, int]]
    """The file and line of each entry that only the other direction has."""
    flag_side: Side
    """The side of an entry whose flags a lookup meets."""
    lost: list[Stage]
    """Those that cannot be followed. They are in neither list."""


class Pipelines(NamedTuple):
    analyser: Pipeline
    generator: Pipeline


def pipelines(staging: Staging, lexical: Iterable[str]) -> Pipelines:
    """`lexical` are the symbols of the entries and first rules."""
    stages = {id(stage): stage for stage in (*staging.analyser, *staging.generator)}
    named = {*lexical, *(symbol for stage in stages.values() for symbol in _symbols(stage))}
    symbols = sorted(s for s in named - {EPSILON, UNKNOWN, IDENTITY} if not is_flag(s))
    machines = {key: _machine(stage, symbols) for key, stage in stages.items()}

    def pipeline(own: Sequence[Stage], lacking: Iterable[tuple[str, int]], side: Side) -> Pipeline:
        links = [(stage, machine) for stage in own if (machine := machines[id(stage)])]
        return Pipeline(
            [link for link in links if link[0].side != "lower"],
            [link for link in links if link[0].side != "upper"],
            frozenset(lacking),
            "both" if any(map(_joins_flags, own)) else side,
            [stage for stage in own if stage.kind == "other"],
        )

    return Pipelines(
        pipeline(staging.analyser, staging.generator_only, "lower"),
        pipeline(staging.generator, staging.analyser_only, "upper"),
    )


def _symbols(stage: Stage) -> list[str]:
    if stage.rules:
        return [symbol for pair in stage.rules.pairs[2:] for symbol in pair]
    return stage.network.symbols if stage.network else []


def _machine(stage: Stage, symbols: list[str]) -> Machine | None:
    if stage.rules:
        return RuleStage(stage.rules)
    if stage.network:
        return Filter(stage.network, stage.side, stage.settings[0], symbols)
    return FlagRemover(stage.settings[0]) if stage.kind == "eliminate flags" else None


def _joins_flags(stage: Stage) -> bool:
    """Whether it makes a flag count on whichever side it stands."""
    if stage.kind == "composition":
        return stage.settings[0] in ("epsilon", "harmonized")
    return stage.kind in ("twosided flags", "eliminate flags")
