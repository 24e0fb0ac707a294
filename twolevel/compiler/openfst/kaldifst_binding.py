"""OpenFst through kaldifst, which has wheels for the systems that pynini has none for."""

import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from math import inf
from typing import Any

import kaldifst  # type: ignore[import-untyped,import-not-found,unused-ignore]

from twolevel.compiler.openfst.graph import Graph, from_const_file, vector_file
from twolevel.errors import TwolevelError

NAME = "kaldifst"

_FEW = 150
"""So many states and arcs are added singly in the time that a file takes."""


@contextmanager
def _passing_file() -> Iterator[tuple[int, bytes]]:
    """kaldifst reads and writes only files. This gives an open one, and its name as C++ has it."""
    handle, path = tempfile.mkstemp(".fst", "twolevel-")
    try:
        yield handle, path.encode("mbcs", "replace") if os.name == "nt" else os.fsencode(path)
    finally:
        os.close(handle)
        with suppress(OSError):
            os.unlink(path)


def _no_passage() -> TwolevelError:
    cure = "set TMPDIR to a folder that has room, and a name in plain letters"
    return TwolevelError(f"kaldifst cannot use a file in {tempfile.gettempdir()}; {cure}")


def _built_singly(graph: Graph) -> Any:
    machine, arc = kaldifst.StdVectorFst(), kaldifst.StdArc
    for weight in graph.final.tolist():
        state = machine.add_state()
        if weight < inf:
            machine.set_final(state, weight)
    machine.start = graph.start
    add = machine.add_arc
    for source, upper, lower, weight, target in zip(*(a.tolist() for a in graph[2:]), strict=True):
        add(source, arc(upper, lower, weight, target))
    return machine


def from_graph(graph: Graph) -> Any:
    if len(graph.final) + len(graph.source) <= _FEW:
        return _built_singly(graph)
    with _passing_file() as (handle, name):
        with open(handle, "wb", closefd=False) as file:
            file.write(vector_file(graph))
        if (machine := kaldifst.StdVectorFst.read(name)) is None:
            raise _no_passage()
        return machine


def to_graph(machine: Any) -> Graph:
    with _passing_file() as (handle, name):
        if not kaldifst.StdConstFst(machine).write(name):
            raise _no_passage()
        with open(handle, "rb", buffering=0, closefd=False) as file:
            return from_const_file(file.readall())


def copy(machine: Any) -> Any:
    return machine.copy()


def state_count(machine: Any) -> int:
    return int(machine.num_states)


def has(machine: Any, properties: int) -> bool:
    return bool(machine.properties(properties, True) == properties)


def connect(machine: Any) -> None:
    kaldifst.connect(machine)


def remove_epsilons(machine: Any) -> None:
    kaldifst.rmepsilon(machine)


def minimize(machine: Any) -> None:
    kaldifst.arcsort(machine, "ilabel")
    kaldifst.minimize(machine, allow_nondet=True)


def determinized(machine: Any, most_states: int) -> Any:
    return kaldifst.determinize(machine, nstate=most_states)


def composed(first: Any, second: Any) -> Any:
    kaldifst.arcsort(second := second.copy(), "ilabel")
    return kaldifst.compose(first, second, match_side="right")
