"""Keeps a command from writing to a file that it reads, by whatever path or link."""

import os
import stat
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from contextvars import ContextVar
from typing import Literal

from twolevel.errors import TwolevelError

Use = Literal["input", "output", "update"]
"""A file that is updated is read so that its content is kept, and so may be both."""

_names: ContextVar[dict[tuple[Use, int, int | str], str] | None] = ContextVar("files", default=None)


@contextmanager
def guarding() -> Iterator[None]:
    """Outside this block nothing is refused: a program may well save over what it has loaded."""
    token = _names.set({})
    try:
        yield
    finally:
        _names.reset(token)


def inputs() -> list[str]:
    """The files that have been read within `guarding`."""
    return [name for (use, *_), name in (_names.get() or {}).items() if use == "input"]


def claim(use: Use, file: str | os.PathLike[str] | int, name: str = "") -> None:
    """Notes the use of a path or descriptor, and refuses if the file has the other use too."""
    if (names := _names.get()) is None:
        return
    with suppress(OSError, ValueError):  # Whoever opens the file reports that.
        state = os.stat(file)
        if stat.S_ISREG(state.st_mode):
            # Some network drives of Windows give each file the number 0.
            identity = state.st_dev, state.st_ino or _full_name(file)
            names.setdefault((use, *identity), name or str(file))
            read, written = names.get(("input", *identity)), names.get(("output", *identity))
            if read and written and ("update", *identity) not in names:
                cause = f"writing to {written} would replace {read}, which is an input"
                raise TwolevelError(f"{cause}; write to another file")


def _full_name(file: str | os.PathLike[str] | int) -> str:
    return str(file) if isinstance(file, int) else os.path.normcase(os.path.realpath(file))
