"""What a file or a pipe holds."""

import re
from collections.abc import Iterable, Sequence
from typing import NamedTuple

from twolevel.errors import Problem
from twolevel.syntax.decoding import Source
from twolevel.syntax.diagnostics import TooLarge
from twolevel.syntax.plans import RuleFile
from twolevel.syntax.tree import Node

_LONGEST_TEXT = 300_000_000
_MOST_PARTS = 100_000


class Piece(NamedTuple):
    """Text from one file. Lines that were left out stay in `source`, empty, to keep places."""

    source: Source
    dropped: frozenset[int] = frozenset()
    is_file: bool = False
    """Whether this is just what the file has."""

    @property
    def plain(self) -> str:
        if not self.dropped:
            return self.source.text
        *lines, last = self.source.text.split("\n")
        return "".join(f"{line}\n" for n, line in enumerate(lines) if n not in self.dropped) + last

    def without_first_line(self) -> "Piece":
        lines = self.source.text.split("\n")
        first = next(n for n in range(len(lines)) if n not in self.dropped)
        lines[first] = ""
        return Piece(self.source._replace(text="\n".join(lines)), self.dropped | {first})


class Text(NamedTuple):
    pieces: tuple[Piece, ...] = ()
    without: tuple[str, ...] = ()
    """The marks whose lines were left out, such as `Dir/LR`."""

    @property
    def plain(self) -> str:
        return "".join(piece.plain for piece in self.pieces)

    def in_whole_lines(self, *, keep: str = "(?!)") -> "Text":
        """As after `cat`, a piece that ends within a line takes the first line of the next.

        It does not take a line that matches `keep`.
        """
        pieces: list[Piece] = []
        for piece in filter(lambda piece: piece.source.text, self.pieces):
            if pieces and not (last := pieces[-1]).source.text.endswith("\n"):
                taken, end, _ = piece.plain.partition("\n")
                if taken + end and not re.match(keep, taken):
                    source = last.source._replace(text=last.source.text + taken + end)
                    pieces[-1] = Piece(source, last.dropped)
                    if not end:
                        continue
                    piece = piece.without_first_line()
            pieces.append(piece)
        return self._replace(pieces=tuple(pieces))

    def lexc_sources(self) -> tuple[Source, ...]:
        pieces = self.in_whole_lines(keep=r"\s*(!|$)").pieces
        return tuple(piece.source for piece in pieces if piece.source.text.strip())

    def as_source(self) -> Source:
        """For languages whose files must be read whole. Places hold for the first piece."""
        if not self.pieces:
            return Source("", "")
        first, *others = self.pieces
        return first.source._replace(text=first.source.text + Text(tuple(others)).plain)


class Rules(NamedTuple):
    """What hfst-twolc writes."""

    file: RuleFile
    is_reversed: bool = False


class Networks(NamedTuple):
    """The transducers of one HFST file, or the stack that foma has saved."""

    members: tuple[Node | Rules, ...]


class Gap(NamedTuple):
    """In the place of what could not be made."""

    problem: Problem


Content = Text | Networks | Gap


def whole_file(source: Source) -> Text:
    return Text((Piece(source, is_file=True),))


def concatenated(contents: Iterable[Text | Networks]) -> Text | Networks:
    """Text beside transducers can only be a progress message."""
    parts: Sequence[Text | Networks] = list(contents)
    texts = [part for part in parts if isinstance(part, Text)]
    members = tuple(each for part in parts if isinstance(part, Networks) for each in part.members)
    pieces = tuple(piece for text in texts for piece in text.pieces)
    length = sum(len(piece.source.text) for piece in pieces)
    if len(members) + len(pieces) > _MOST_PARTS or length > _LONGEST_TEXT:
        raise TooLarge("it makes a file that is too long")
    if members:
        return Networks(members)
    return Text(pieces, tuple(dict.fromkeys(mark for text in texts for mark in text.without)))
