"""OpenFst through kaldifst, which has wheels for the systems that pynini has none for."""

import os
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import Any

import kaldifst  # type: ignore[import-untyped,import-not-found,unused-ignore]

from twolevel.errors import TwolevelError

NAME = "kaldifst"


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


def from_vector_file(data: bytes) -> Any:
    with _passing_file() as (handle, name):
        with open(handle, "wb", closefd=False) as file:
            file.write(data)
        if (machine := kaldifst.StdVectorFst.read(name)) is None:
            raise _no_passage()
        return machine


def const_file(machine: Any) -> bytes:
    with _passing_file() as (handle, name):
        if not kaldifst.StdConstFst(machine).write(name):
            raise _no_passage()
        with open(handle, "rb", buffering=0, closefd=False) as file:
            return file.readall()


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
    kaldifst.minimize(machine, allow_nondet=True)


def determinized(machine: Any, most_states: int) -> Any:
    return kaldifst.determinize(machine, nstate=most_states)


def composed(first: Any, second: Any) -> Any:
    kaldifst.arcsort(second := second.copy(), "ilabel")
    return kaldifst.compose(first, second, match_side="right")
