"""Looks up whole blocks of lines in hfst-lookup's format, on all cores."""

import os
from collections.abc import Iterable, Iterator
from itertools import pairwise
from threading import Thread

from twolevel.errors import LimitError
from twolevel.runtime.direction import Direction
from twolevel.runtime.results import Results

_SMALLEST_SHARE = 16_384
_MOST_THREADS = 8


def hfst_lines(word: str, results: Results) -> str:
    lines = [f"{word}\t{text}\t{weight:z.6f}\n" for text, weight in results]
    return "".join(lines or [f"{word}\t{word}+?\tinf\n"]) + "\n"


def answer_blocks(direction: Direction, blocks: Iterable[bytes]) -> Iterator[bytes | LimitError]:
    """The output for blocks of whole lines, in order, with an error for each word past a limit."""
    for block in blocks:
        shares = _shares(block)
        for share, answer in zip(shares, _begin(direction, shares), strict=True):
            yield from _finish(direction, share, *answer)


def _begin(direction: Direction, shares: list[bytes]) -> list[tuple[bytes, int]]:
    """One call of the kernel for each share, side by side."""
    answers = [(b"", 0)] * len(shares)

    def answer(number: int) -> None:
        answers[number] = direction.walker.lines(shares[number], 0)

    threads = [Thread(target=answer, args=[number]) for number in range(1, len(shares))]
    for thread in threads:
        thread.start()
    answer(0)
    for thread in threads:
        thread.join()
    return answers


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
