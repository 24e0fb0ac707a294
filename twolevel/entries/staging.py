"""What a compiled file keeps of the stages after its entries and first rules."""

import zlib
from collections.abc import Sequence
from contextlib import suppress
from math import inf, isfinite
from typing import Any, NamedTuple

from twolevel.entries.store import checked_rules
from twolevel.interchange import EPSILON, IDENTITY, UNKNOWN, Network, Stage
from twolevel.runtime.container import Container, pack_json

SECTION = "stages"
_SIDED = "rules", "composition"
_LARGEST_NETWORK = 1 << 26
"""Bytes, unpacked."""


class Staging(NamedTuple):
    start: Sequence[str]
    """The names of the lexicons or the transducer, and of the rules that the entries come with."""
    analyser: Sequence[Stage]
    generator: Sequence[Stage]
    """A stage of both is one object."""
    analyser_only: Sequence[tuple[str, int]] = ()
    """The file and line of each entry that the generator lacks."""
    generator_only: Sequence[tuple[str, int]] = ()


def staging_sections(staging: Staging) -> dict[str, bytes]:
    from twolevel.runtime.writing.stored_network import packed  # noqa: PLC0415 (numpy)

    stages = {id(stage): stage for stage in (*staging.analyser, *staging.generator)}
    numbers = {key: number for number, key in enumerate(stages)}
    about = staging._asdict() | {
        "stages": [stage._replace(network=None) for stage in stages.values()],
        "analyser": [numbers[id(stage)] for stage in staging.analyser],
        "generator": [numbers[id(stage)] for stage in staging.generator],
    }
    return {SECTION: pack_json(about)} | {
        f"{SECTION}.{number}": zlib.compress(packed(stage.network), 1)
        for number, stage in enumerate(stages.values())
        if stage.network
    }


def stored_staging(container: Container, *, with_networks: bool = True) -> Staging | None:
    if SECTION not in container:
        return None
    with suppress(LookupError, TypeError, ValueError, OverflowError, zlib.error):
        about = container.json(SECTION)
        stages = [_stage(*fields) for fields in about["stages"]]
        for number, stage in enumerate(stages):
            if with_networks and stage.kind == "composition":
                stages[number] = _with_network(stage, container.sections[f"{SECTION}.{number}"])
        sides = ([stages[number] for number in about[side]] for side in Staging._fields[1:3])
        lines = ([(path + "", int(n)) for path, n in about[key]] for key in Staging._fields[3:])
        return Staging([name + "" for name in about["start"]], *sides, *lines)
    raise container.damaged("its stages are inconsistent")


def _stage(name: str, path: str, line: int, kind: str, side: str, *rest: Any) -> Stage:
    rules, _, settings = rest
    if side not in (("upper", "lower") if kind in _SIDED else ("", "upper", "lower")):
        raise ValueError
    if not _are_settings(kind, settings):
        raise ValueError
    checked = checked_rules(rules) if kind == "rules" else None
    return Stage(name + "", path + "", int(line), kind, side, checked, None, (*settings,))


def _are_settings(kind: str, settings: Any) -> bool:
    match kind, settings:
        case "composition", ["symbols" | "epsilon" | "harmonized" | "unmatched"]:
            return True
        case "twosided flags" | "eliminate flags", [None | str()]:
            return True
        case "reweight", [addition, factor, bool(), bool(), *symbols] if len(symbols) == 3:
            are_names = all(isinstance(symbol, str | None) for symbol in symbols)
            return are_names and isfinite(addition) and isfinite(factor)
    return kind in ("rules", "other")


def _with_network(stage: Stage, data: memoryview) -> Stage:
    from twolevel.runtime.writing.stored_network import unpacked  # noqa: PLC0415 (numpy)

    network = unpacked(zlib.decompressobj().decompress(data, _LARGEST_NETWORK))
    if network is None or not _is_sound(network):
        raise ValueError
    return stage._replace(network=network)


def _is_sound(network: Network) -> bool:
    """The compiler relies on this. A weight that is no number fails both comparisons."""
    symbols = network.symbols
    return (
        symbols[:3] == [EPSILON, UNKNOWN, IDENTITY]
        and len(set(symbols)) == len(symbols)
        and bool((network.weight > -inf).all() and (network.final_weight > -inf).all())
    )
