"""Opens users' files. One that is written is either whole or untouched."""

import os
import stat
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import BinaryIO

from twolevel.errors import MissingFileError
from twolevel.overwriting import claim

_PAUSES = (0.01, 0.05, 0.2, 0.75) if sys.platform == "win32" else ()
"""Windows replaces no file that is open, and a virus scanner opens each new one for a moment."""


def standard_input() -> BinaryIO:
    if sys.stdin is None:
        raise MissingFileError("cannot read standard input: it is closed")
    return sys.stdin.buffer


@contextmanager
def reading(path: str | os.PathLike[str]) -> Iterator[BinaryIO]:
    if "\0" in os.fspath(path):
        raise MissingFileError(f"cannot read {os.fspath(path)!r}: no name holds a zero byte")
    claim("input", path)
    try:
        with open(path, "rb") as file:
            yield file
    except OSError as error:
        raise MissingFileError(f"cannot read {path}: {error.strerror}") from None


def read_bytes(path: str | os.PathLike[str]) -> bytes:
    with reading(path) as file:
        return file.read()


@contextmanager
def replacing(path: str | os.PathLike[str]) -> Iterator[BinaryIO]:
    """A new file that takes the place of `path` once the block has ended without an error."""
    try:
        mode = os.stat(path).st_mode if os.path.exists(path) else None
        if mode is not None and not stat.S_ISREG(mode):  # A device or pipe must not be replaced.
            with open(path, "wb") as file:
                yield file
            return
        target = os.path.realpath(path)
        draft = f"{target}.{os.urandom(4).hex()}.part"
        try:
            with open(draft, "xb") as file:
                yield file
                file.flush()
                os.fsync(file.fileno())
            if mode is not None:
                os.chmod(draft, stat.S_IMODE(mode))
            _replace(draft, target)
        except BaseException:
            with suppress(OSError):
                os.chmod(draft, 0o600)  # Windows removes no read-only file.
            with suppress(OSError):
                os.unlink(draft)
            raise
    except (MissingFileError, BrokenPipeError):
        raise
    except OSError as error:
        raise MissingFileError(f"cannot write {path}: {error.strerror}") from None


def _replace(draft: str, target: str) -> None:
    for pause in _PAUSES:
        with suppress(PermissionError):
            return os.replace(draft, target)
        time.sleep(pause)
    try:
        os.replace(draft, target)
    except PermissionError as error:
        if _PAUSES:
            error.strerror = "it is read-only, or open in another program"
        raise
