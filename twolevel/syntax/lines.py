"""The decoded lines of a file of any size."""

from collections.abc import Iterator

from twolevel.files import reading, standard_input
from twolevel.syntax.decoding import read_blocks


def file_blocks(
    path: str, encoding: str | None = None, *, cut_lines: bool = False
) -> Iterator[str]:
    """As `read_blocks` gives them; the path `-` is standard input."""
    if path == "-":
        yield from read_blocks(standard_input(), "<stdin>", encoding, cut_lines=cut_lines)
        return
    with reading(path) as file:
        yield from read_blocks(file, path, encoding, cut_lines=cut_lines)


def file_lines(path: str, encoding: str | None = None) -> Iterator[str]:
    for block in file_blocks(path, encoding):
        yield from block.split("\n")[:-1]
