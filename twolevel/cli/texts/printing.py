"""Prints the answers to texts in their order, whichever process has worked them out."""

from __future__ import annotations

import os
import sys
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing, nullcontext
from typing import TYPE_CHECKING

import click

from twolevel.cli.texts.cores import usable_cores
from twolevel.cli.texts.cutting import Piece, pieces
from twolevel.cli.texts.task import Task, Unnumbered, collecting_seldom
from twolevel.errors import TwolevelError
from twolevel.progress import progress_bar

if TYPE_CHECKING:
    from concurrent.futures import Future

    from twolevel.cli.texts.workers import Workers

WORTH_WORKERS = 1 << 19
"""Fewer characters than this are done before workers would have paid for their start."""

_QUEUED_FOR_EACH = 3


def print_texts(
    task: Task, texts: Iterable[Iterable[str]], jobs: int | None, title: str, files: Sequence[str]
) -> None:
    """Each text comes in blocks. What could be read is printed before an error is raised."""
    size = sum(os.path.getsize(file) for file in files if os.path.isfile(file))
    done, errors = 0, []

    def watched(blocks: Iterable[str], progress: Callable[[str, float], None]) -> Iterator[str]:
        nonlocal done
        try:
            for block in blocks:
                done += len(block)
                progress(f"{done:,} characters", min(done / size, 1.0) if size else 0.0)
                yield block
        except (TwolevelError, OSError) as error:
            errors.append(error)

    # On a terminal, the output itself shows the progress.
    bar = nullcontext(lambda step, share: None) if sys.stdout.isatty() else progress_bar(title)
    printer = _Printer(task, jobs or usable_cores())
    with bar as progress, closing(printer), collecting_seldom():
        for blocks in texts:
            printer.add(watched(blocks, progress))
            if errors:
                break
        printer.catch_up()
    if errors:
        raise errors[0]


class _Printer:
    def __init__(self, task: Task, jobs: int) -> None:
        self._task, self._jobs, self._count = task, jobs, 0
        self._workers: Workers | None = None
        self._unsent: deque[Piece] = deque()
        self._unsent_size = 0
        self._sent: deque[tuple[Piece, Future[list[Unnumbered] | None]]] = deque()

    def add(self, blocks: Iterable[str]) -> None:
        if self._jobs == 1:
            self._answer_here(blocks, 0)
            return
        remaining = pieces(blocks, self._task.cut)
        for piece in remaining:
            if piece.ends_passage and self._jobs > 1:
                self._queue(piece)
            else:
                self._answer_here(_passage(piece, remaining), piece.offset)

    def catch_up(self) -> None:
        while self._sent:
            self._print_oldest()
        while self._unsent:
            piece = self._unsent.popleft()
            self._print(self._task.answers([piece.text], piece.offset))
        self._unsent_size = 0

    def close(self) -> None:
        if self._workers:
            self._workers.close()

    def _answer_here(self, blocks: Iterable[str], offset: int) -> None:
        self.catch_up()
        self._print(self._task.answers(_flushing(blocks), offset))

    def _queue(self, piece: Piece) -> None:
        self._unsent.append(piece)
        self._unsent_size += len(piece.text)
        if not self._workers and self._unsent_size >= WORTH_WORKERS:
            from twolevel.cli.texts.workers import Workers

            self._workers = Workers(self._task, self._jobs)
        while self._workers and self._unsent and self._jobs > 1:
            piece = self._unsent.popleft()
            self._sent.append((piece, self._workers.submit(piece.text, piece.offset)))
            if len(self._sent) > _QUEUED_FOR_EACH * self._jobs:
                self._print_oldest()

    def _print_oldest(self) -> None:
        """An error that ended a worker comes again here, and is reported as in one process."""
        piece, future = self._sent.popleft()
        answers = future.result() if self._jobs > 1 else None
        if answers is None and self._jobs > 1:
            self._jobs = 1
            self.close()
            cause = "a worker failed or was killed, perhaps for lack of memory"
            click.echo(f"twolevel: warning: {cause}; going on in one process", err=True)
        self._print(self._task.answers([piece.text], piece.offset) if answers is None else answers)

    def _print(self, answers: Iterable[Unnumbered]) -> None:
        write = sys.stdout.write
        for answer in answers:
            self._count += 1
            write(str(self._count).join(answer))
        sys.stdout.flush()


def _passage(piece: Piece, remaining: Iterator[Piece]) -> Iterator[str]:
    yield piece.text
    while not piece.ends_passage:
        piece = next(remaining)
        yield piece.text


def _flushing(blocks: Iterable[str]) -> Iterator[str]:
    for block in filter(None, blocks):
        yield block
        sys.stdout.flush()
