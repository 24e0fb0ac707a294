"""The lines of a makefile, and finding one's way among their brackets."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from twolevel.errors import GrammarError, Problem
from twolevel.syntax.decoding import Source

_CONTINUATION = re.compile(r"[ \t]*(?:\\\n[ \t]*)+")
_COMMENT = re.compile(r"(?<!\\)#.*", re.DOTALL)


class Line(NamedTuple):
    text: str
    source: Source
    offset: int

    def problem(self, message: str, hint: str = "", severity: str = "error") -> Problem:
        number = self.source.text.count("\n", 0, self.offset) + 1
        return self.source.problem(message, number, 0, hint, severity)

    def error(self, message: str, hint: str = "") -> GrammarError:
        return GrammarError([self.problem(message, hint)])


def physical_lines(source: Source) -> Iterator[Line]:
    offset = 0
    for text in source.text.split("\n"):
        yield Line(text, source, offset)
        offset += len(text) + 1


def logical_lines(lines: Iterable[Line]) -> Iterator[Line]:
    """A line that ends in a backslash takes in the next. The shell needs both kept."""
    pending: list[Line] = []
    for line in lines:
        pending.append(line)
        if (len(line.text) - len(line.text.rstrip("\\"))) % 2 == 0:
            yield pending[0]._replace(text="\n".join(each.text for each in pending))
            pending = []
    if pending:
        yield pending[0]._replace(text="\n".join(each.text for each in pending)[:-1])


def on_one_line(text: str) -> str:
    return _CONTINUATION.sub(" ", text) if "\\\n" in text else text


def without_comment(text: str) -> str:
    return _COMMENT.sub("", text).replace("\\#", "#")


def closing_bracket(text: str, start: int) -> int:
    """Where the bracket at `start` is closed, or -1. As in make, other kinds do not count."""
    opening, depth = text[start], 0
    for bracket in re.compile("[()]" if opening == "(" else "[{}]").finditer(text, start):
        depth += 1 if bracket[0] == opening else -1
        if not depth:
            return bracket.start()
    return -1


def find_outside(text: str, characters: str, start: int = 0) -> int:
    """The first of these characters that is in no `$(...)`, or -1."""
    wanted = re.compile(rf"\$[({{$]|[{re.escape(characters)}]")
    while found := wanted.search(text, start):
        if len(found[0]) == 1:
            return found.start()
        start = found.end() if found[0] == "$$" else closing_bracket(text, found.end() - 1) + 1
        if not start:
            break
    return -1
