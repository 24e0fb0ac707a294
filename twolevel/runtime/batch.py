"""Looks up whole blocks of lines in hfst-lookup's format, on all cores."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator
from itertools import pairwise

from twolevel.errors import LimitError
from twolevel.runtime.transducer import Direction
from twolevel.runtime.walk import Results

_SMALLEST_SHARE = 16_384
_MOST_THREADS = 8


def hfst_lines(word: str, results: Results) -> str:
    lines = [f"{word}\t{text}\t{round(weight * 1e6) / 1e6:.6f}\n" for text, weight in results]
    return "".join(lines or [f"{word}\t{word}+?\tinf\n"]) + "\n"


def answer_blocks(direction: Direction, blocks: Iterable[bytes]) -> Iterator[bytes | LimitError]:
    """The output for blocks of whole lines, in order, with an error for each word past a limit."""
    walker = direction.walker
    pool = None
    try:
        for block in blocks:
            first, *others = _shares(block)
            if others and pool is None:
                from concurrent.futures import ThreadPoolExecutor

                pool = ThreadPoolExecutor(_MOST_THREADS)
            pending = [pool.submit(walker.lines, share, 0) for share in others] if pool else []
            yield from _finish(direction, first, *walker.lines(first, 0))
            for share, answer in zip(others, pending, strict=True):
                yield from _finish(direction, share, *answer.result())
    finally:
        if pool:
            pool.shutdown(cancel_futures=True)


def _shares(block: bytes) -> list[bytes]:
    count = max(1, min(os.cpu_count() or 1, _MOST_THREADS, len(block) // _SMALLEST_SHARE))
    cuts = [block.find(b"\n", len(block) * n // count) + 1 for n in range(1, count)]
    return [block[start:end] for start, end in pairwise([0, *cuts, len(block)])]


def _finish(
    direction: Direction, share: bytes, output: bytes, done: int
) -> Iterator[bytes | LimitError]:
    """Answers each line at which the kernel stops, and lets it go on after that."""
    yield output
    while done < len(share):
        end = share.index(b"\n", done)
        word = share[done:end].decode(errors="replace")
        try:
            yield hfst_lines(word, direction.walker.lookup(word)).encode()
        except LimitError as error:
            yield error
        output, done = direction.walker.lines(share, end + 1)
        yield output
