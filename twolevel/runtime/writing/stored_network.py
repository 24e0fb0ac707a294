"""Transducers symbol by symbol, for exporting a file whose entries alone do not give them."""

import json
import struct
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

import numpy as np

from twolevel.interchange import Network
from twolevel.runtime.container import Container

_LISTED = "network"
"""The section of earlier releases, in JSON."""
_SIZE = struct.Struct("<I")
_COLUMNS = {
    "arcs": "<u4",
    "finals": "<u4",
    "final_weights": "<f4",
    "target": "<u4",
    "weighted": "<u4",
    "weights": "<f4",
    "upper": "<u2",
    "lower": "<u2",
}


def network_sections(analyser: Network, generator: Network) -> dict[str, bytes]:
    sections = {"network.analyser": packed(analyser)}
    return (
        sections if generator is analyser else sections | {"network.generator": packed(generator)}
    )


def has_network(container: Container) -> bool:
    return _LISTED in container or "network.analyser" in container


def stored_network(container: Container, side: str = "analyser") -> Network:
    if _LISTED in container:
        network = _checked(container.json(_LISTED))
    else:
        sections = container.sections
        network = unpacked(sections.get(f"network.{side}") or sections["network.analyser"])
    if network is None:
        raise container.damaged("its transducer is inconsistent")
    return network


def packed(network: Network) -> bytes:
    finals, weighted = np.isfinite(network.final_weight).nonzero()[0], network.weight.nonzero()[0]
    columns = network._asdict() | {"arcs": np.diff(network.first_arc)}
    columns |= {"finals": finals, "final_weights": network.final_weight[finals]}
    columns |= {"weighted": weighted, "weights": network.weight[weighted]}
    lengths = [len(columns[name]) for name in _COLUMNS]
    about = {"symbols": network.symbols, "start": network.start, "lengths": lengths}
    head = json.dumps(about).encode()
    bodies = (columns[name].astype(kind).tobytes() for name, kind in _COLUMNS.items())
    return b"".join([_SIZE.pack(len(head)), head, *bodies])


def unpacked(data: bytes | memoryview) -> Network | None:
    """None if the data is inconsistent."""
    with suppress(LookupError, TypeError, ValueError, OverflowError, RecursionError, struct.error):
        offset = _SIZE.size + _SIZE.unpack_from(data)[0]
        stored = json.loads(bytes(data[_SIZE.size : offset]))
        for (name, kind), length in zip(_COLUMNS.items(), stored["lengths"], strict=True):
            stored[name] = np.frombuffer(data, kind, length, offset)
            offset += stored[name].nbytes
        stored["weight"] = np.zeros(len(stored["target"]), np.float32)
        stored["weight"][stored["weighted"]] = stored["weights"]
        return _checked(stored)
    return None


def _checked(stored: Mapping[str, Any]) -> Network | None:
    with suppress(LookupError, TypeError, ValueError, OverflowError):
        symbols, start = list(map(str, stored["symbols"])), int(stored["start"])
        arcs = np.array(stored["arcs"], np.uint32)
        final = np.full(len(arcs), np.inf, np.float32)
        final[stored["finals"]] = stored["final_weights"]
        first_arc = np.concatenate([[0], np.cumsum(arcs, dtype=np.int64)])
        upper, lower, target = (np.array(stored[n], np.int32) for n in ("upper", "lower", "target"))
        weight = np.array(stored["weight"], np.float32)
        bounded = (upper, len(symbols)), (lower, len(symbols)), (target, len(arcs))
        if (
            0 <= start < len(arcs)
            and all(column.shape == (first_arc[-1],) for column in (upper, lower, target, weight))
            and all(((column >= 0) & (column < bound)).all() for column, bound in bounded)
        ):
            return Network(symbols, start, final, first_arc, upper, lower, weight, target)
    return None
