"""The decoded lines of a file of any size."""

from collections.abc import Iterator

from twolevel.files import reading, standard_input
from twolevel.syntax.decoding import read_blocks


def file_blocks(path: str, encoding: str | None = None) -> Iterator[str]:
    """Blocks of whole lines; the path `-` is standard input."""
    if path == "-":
        yield from read_blocks(standard_input(), "<stdin>", encoding)
        return
    with reading(path) as file:
        yield from read_blocks(file, path, encoding)


def file_lines(path: str, encoding: str | None = None) -> Iterator[str]:
    for block in file_blocks(path, encoding):
        yield from block.split("\n")[:-1]
