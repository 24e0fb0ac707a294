"""Reads running text with escapes and superblanks, as Apertium's deformatters write it."""

import re
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from twolevel.errors import GrammarError, Problem
from twolevel.formats.apertium.writing import RESERVED, escaped

_HAS_RESERVED = re.compile(f"[{re.escape(RESERVED)}]").search
_ITEM = re.compile(r"\\.|\[\[?|.", re.DOTALL)
_UNTIL_BRACKET = re.compile(r"(?:[^\\\]]|\\.)*+\]", re.DOTALL)
_UNTIL_BRACKETS = re.compile(r"(?:[^\\\]]|\\.|\](?!\]))*+\]\]", re.DOTALL)
_IS_STREAM = re.compile(
    rf"(?:[^{re.escape(RESERVED)}]|\\.|\[(?:[^\\\]]|\\.)*+(?:\]\]?|$))*+"
).fullmatch
_HINT = r"write \[ for the sign itself, or give --lines for one word on each line"


class Passage(NamedTuple):
    """A line, with the further lines that its superblanks reach into."""

    text: str
    """Without escapes, and with a space for each superblank."""
    written: list[str]
    """Each of its characters as a stream has it."""
    is_word: bool = False


def word_passage(word: str) -> Passage:
    return Passage(word, list(map(escaped, word)), is_word=True)


def passages(lines: Iterable[str], name: str, knows: Callable[[str], bool]) -> Iterator[Passage]:
    """The lines come without their ends. A reserved sign that lacks its backslash is text."""
    numbered = enumerate(lines, 1)
    for number, line in numbered:
        if not _HAS_RESERVED(line):
            yield Passage(line, list(line))
        elif knows(line) or (len(line.split()) == 1 and not _IS_STREAM(line)):
            yield word_passage(line)
        else:
            written = list(_items(number, line, numbered, name))
            yield Passage("".join(" " if w[0] == "[" else w[-1] for w in written), written)


def _items(number: int, line: str, more: Iterator[tuple[int, str]], name: str) -> Iterator[str]:
    place = 0
    while found := _ITEM.match(line, place):
        item, place = found[0], found.end()
        if item[0] != "[":
            yield item if len(item) > 1 else escaped(item)
            continue
        unclosed = Problem("this superblank is not closed", name, number, found.start() + 1, line)
        until = _UNTIL_BRACKET if item == "[" else _UNTIL_BRACKETS
        pieces = [item]
        while not (end := until.match(line, place)):
            pieces.append(line[place:] + "\n")
            (number, line), place = next(more, (0, "")), 0
            if not number:
                raise GrammarError([unclosed._replace(hint=_HINT)])
        place = end.end()
        yield "".join([*pieces, end[0]])
