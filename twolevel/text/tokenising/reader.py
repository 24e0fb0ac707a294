"""A place in a text that comes in blocks, and the segments after it."""

from collections import deque
from collections.abc import Callable, Iterable

import regex

from twolevel.text.tagging.lookup import cleaned
from twolevel.text.tokenising.segments import PARAGRAPH_BREAK, Segment
from twolevel.text.tokenising.shapes import SPACE

END = Segment("", "", 0, "\u2029", "")

Scan = Callable[[str, int, int, bool], tuple[list[Segment], int]]
"""Takes a block, a place in it, its offset, and whether it is known to be the last. Gives the
plain tokens from there up to a final mark, and the place after them."""

_NEAR = 60
_KEPT = 10_000
_ANY_SPACE = regex.compile(f"[{SPACE}]")
_new = tuple.__new__  # Faster than calling the class.


class Reader:
    """Each block must end in white space, or be the last. None is read before it is needed."""

    def __init__(self, blocks: Iterable[str], pattern: regex.Pattern[str]) -> None:
        self._blocks, self._match = iter(blocks), pattern.match
        self._block, self._offset, self._position = "", 0, 0
        self._is_last = False
        self._before = ""
        """The end of the text before the block."""
        self._ahead: deque[Segment] = deque()

    def begin(self, text: str, position: int) -> None:
        """For a whole text in place of blocks."""
        self._block, self._position, self._is_last = text, position, True

    def __getitem__(self, distance: int) -> Segment:
        ahead = self._ahead
        while len(ahead) <= distance:
            if (segment := self._read()) is END:
                return END
            ahead.append(segment)
        return ahead[distance]

    def take(self) -> Segment:
        return self._ahead.popleft() if self._ahead else self._read()

    def plain_tokens(self, scan: Scan) -> list[Segment]:
        """Segments that were only looked at are read again."""
        position = self._position
        if self._ahead:
            position = self._ahead[0].start - len(self._ahead[0].gap) - self._offset
            if position < 0:
                return []
        tokens, position = scan(self._block, position, self._offset, self._is_last)
        if tokens:
            self._position = position
            self._ahead.clear()
        return tokens

    def has_capital_before(self, segment: Segment) -> bool:
        """In the segment that was taken last, or a little before it in its paragraph."""
        end = segment.start + len(segment.text) - self._offset
        if end >= _NEAR:
            near = self._block[end - _NEAR : end]
        else:
            near = self._before[end - _NEAR : end if end < 0 else None] + self._block[: max(end, 0)]
        near = PARAGRAPH_BREAK.split(near.replace("\r\n", "\n"))[-1]
        return near != near.lower()

    def _read(self) -> Segment:
        gap = ""
        while not (found := self._match(self._block, self._position)):
            gap += self._block[self._position :]
            if self._is_last or (block := next(self._blocks, None)) is None:
                self._is_last = True
                return END
            self._enter(block)
        start, kind = found.end(1), found.lastgroup or ""
        text = self._block[start : found.end()]
        if len(text) > 1 and kind in ("other", "emoji") and (space := _ANY_SPACE.search(text)):
            text = text[: space.start()]
        self._position = start + len(text)
        return _new(Segment, (text, cleaned(text), self._offset + start, gap + found[1], kind))

    def _enter(self, block: str) -> None:
        self._before = (self._before + self._block[-_KEPT:])[-_KEPT:]
        self._offset += len(self._block)
        self._block, self._position = block, 0
