"""The text of a file or a pipe, with a sign wherever it keeps its reader waiting."""

import os
import select
import stat
import sys
import time
from collections.abc import Iterable, Iterator
from contextlib import nullcontext, suppress
from typing import BinaryIO

from twolevel.cli import windows
from twolevel.files import reading, standard_input
from twolevel.syntax.decoding import read_blocks

PAUSE = ""
"""Stands among the blocks where the next one is not there yet. No other block is empty."""

_PATIENCE = 0.1
"""The seconds that a pipe may keep us waiting, in all, for `_PORTION` characters."""
_PORTION = 1 << 16


def text_blocks(file: str, encoding: str | None) -> Iterator[str]:
    """Blocks that end in white space; the file `-` is standard input."""
    with nullcontext(standard_input()) if file == "-" else reading(file) as stream:
        blocks = read_blocks(stream, "<stdin>" if file == "-" else file, encoding, cut_lines=True)
        yield from _with_pauses(blocks, stream) if _may_wait(stream) else blocks


def whole_lines(blocks: Iterable[str]) -> Iterator[list[str]]:
    """The lines that end in each block, without their ends."""
    begun: list[str] = []
    for block in blocks:
        *lines, rest = block.split("\n")
        if lines:
            yield ["".join([*begun, lines[0]]), *lines[1:]]
            begun = []
        begun.append(rest)


def _may_wait(stream: BinaryIO) -> bool:
    with suppress(OSError):  # It may have no descriptor.
        return not stat.S_ISREG(os.fstat(stream.fileno()).st_mode)
    return False


def _with_pauses(blocks: Iterable[str], stream: BinaryIO) -> Iterator[str]:
    waited, size = 0.0, 0
    for block in blocks:
        yield block
        size += len(block)
        if size >= _PORTION:
            waited, size = 0.0, 0
        began = time.monotonic()
        if stream.isatty() or not _is_ready(stream.fileno(), max(_PATIENCE - waited, 0)):
            yield PAUSE
            waited, size = 0.0, 0
        else:
            waited += time.monotonic() - began


def _is_ready(descriptor: int, seconds: float) -> bool:
    if sys.platform == "win32":
        return windows.pipe_is_ready(descriptor, seconds)
    try:
        return bool(select.select([descriptor], [], [], seconds)[0])
    except (OSError, ValueError):
        return False
