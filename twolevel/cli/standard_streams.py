"""Sets up standard input, output and error, any of which may be closed or go unread."""

import io
import os
import sys
from contextlib import suppress
from typing import Any, TextIO

from twolevel.cli import windows
from twolevel.overwriting import Use, claim

_TEXT: dict[str, Any] = {"encoding": "utf-8", "errors": "backslashreplace", "newline": "\n"}


class _Optional(io.FileIO):
    """What it cannot write is dropped."""

    def write(self, data: Any, /) -> int:
        with suppress(OSError):
            return super().write(data)
        return len(data)


def prepare(*, output_is_optional: bool) -> None:
    """Messages that nobody reads must change neither what a command does nor its status."""
    for name in "stdout", "stderr":
        stream = getattr(sys, name)
        is_optional = output_is_optional or name == "stderr"
        is_own = stream is getattr(sys, f"__{name}__")
        if stream is None:  # Opened for reading, it fails on the first write, as a closed one does.
            raw = (_Optional if is_optional else io.FileIO)(os.open(os.devnull, os.O_RDONLY), "w")
            setattr(sys, name, _text(raw))
        elif is_optional and is_own and not stream.isatty():
            stream.flush()
            setattr(sys, name, _text(_Optional(stream.fileno(), "w", closefd=False)))
        elif windows.IS_WINDOWS and is_own and not stream.isatty():
            stream.flush()
            raw = windows.Output(stream.fileno(), "w", closefd=False)
            sys.stdout = _text(raw, line_buffering=False)
        elif isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(**_TEXT)
    if windows.IS_WINDOWS and sys.stdout.isatty():
        windows.allow_styles()
    if isinstance(sys.stdin, io.TextIOWrapper) and not sys.stdin.isatty():
        with suppress(io.UnsupportedOperation):  # A program that calls us has read from it.
            sys.stdin.reconfigure(encoding="utf-8", errors="replace")  # For answers to questions.
    _claim("input", sys.stdin, "standard input")
    _claim("output", sys.stdout, "standard output")


def _text(raw: io.FileIO, *, line_buffering: bool = True) -> TextIO:
    return io.TextIOWrapper(io.BufferedWriter(raw), line_buffering=line_buffering, **_TEXT)


def _claim(use: Use, stream: TextIO | None, name: str) -> None:
    with suppress(OSError, ValueError):  # It may have no descriptor.
        if stream:
            claim(use, stream.fileno(), name)


def finish_output() -> None:
    """Whatever cannot be written now is dropped, or Python would complain of it as it exits."""
    try:
        if sys.stdout:
            sys.stdout.flush()
    except OSError:
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
