"""OpenFst through pynini."""

from functools import cache
from typing import Any

import pywrapfst  # type: ignore[import-not-found,unused-ignore]

from twolevel.compiler.openfst.graph import Graph, from_const_file, vector_file

NAME = "pynini"

_properties = cache(pywrapfst.FstProperties)


def from_graph(graph: Graph) -> Any:
    return pywrapfst.Fst.read_from_string(vector_file(graph))


def to_graph(machine: Any) -> Graph:
    return from_const_file(pywrapfst.convert(machine, "const").write_to_string())


def copy(machine: Any) -> Any:
    return machine.copy()


def state_count(machine: Any) -> int:
    return int(machine.num_states())


def has(machine: Any, properties: int) -> bool:
    return bool(machine.properties(wanted := _properties(properties), True) == wanted)


def connect(machine: Any) -> None:
    machine.connect()


def remove_epsilons(machine: Any) -> None:
    machine.rmepsilon()


def minimize(machine: Any) -> None:
    machine.arcsort("ilabel").minimize(allow_nondet=True)


def determinized(machine: Any, most_states: int) -> Any:
    return pywrapfst.determinize(machine, nstate=most_states)


def composed(first: Any, second: Any) -> Any:
    return pywrapfst.compose(first, second.copy().arcsort("ilabel"))
