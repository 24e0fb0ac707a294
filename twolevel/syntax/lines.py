"""The decoded lines of a file of any size."""

import sys
from collections.abc import Iterator

from twolevel.errors import MissingFileError
from twolevel.syntax.decoding import read_blocks


def file_blocks(path: str, encoding: str | None = None) -> Iterator[str]:
    """Blocks of whole lines; the path `-` is standard input."""
    if path == "-":
        if sys.stdin is None:
            raise MissingFileError("cannot read standard input: it is closed")
        yield from read_blocks(sys.stdin.buffer, "<stdin>", encoding)
        return
    try:
        with open(path, "rb") as file:
            yield from read_blocks(file, path, encoding)
    except OSError as error:
        raise MissingFileError(f"cannot read {path}: {error.strerror}") from None


def file_lines(path: str, encoding: str | None = None) -> Iterator[str]:
    for block in file_blocks(path, encoding):
        yield from block.split("\n")[:-1]
