"""The transducer symbol by symbol, for exporting a file that has no entries to build it from."""

from contextlib import suppress

import numpy as np

from twolevel.interchange import Network
from twolevel.runtime.container import Container, pack_json

SECTION = "network"


def network_section(network: Network) -> dict[str, bytes]:
    finals = np.flatnonzero(np.isfinite(network.final_weight))
    columns = {name: getattr(network, name) for name in ("upper", "lower", "weight", "target")}
    columns |= {"arcs": np.diff(network.first_arc), "finals": finals}
    columns["final_weights"] = network.final_weight[finals]
    about = {"symbols": network.symbols, "start": network.start}
    return {SECTION: pack_json(about | {name: c.tolist() for name, c in columns.items()})}


def stored_network(container: Container) -> Network:
    stored = container.json(SECTION)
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
    raise container.damaged("its transducer is inconsistent")
