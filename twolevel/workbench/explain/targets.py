"""What a search must spell on one side of the entries and first rules."""

from collections.abc import Iterable

from twolevel.interchange import UNKNOWN, is_flag


class Target:
    """A deterministic acceptor, whose states are numbers. This one takes `text`, or anything."""

    start = 0

    def __init__(self, text: str | None) -> None:
        self.text = text

    def after(self, state: int, symbol: str) -> int | None:
        if self.text is None or not symbol or (symbol[0] == "@" and is_flag(symbol)):
            return state
        if self.text.startswith(symbol, state):
            return state + len(symbol)
        return state + 1 if symbol == UNKNOWN and state < len(self.text) else None

    def is_end(self, state: int) -> bool:
        return state == len(self.text or "")

    def takes(self, symbols: Iterable[str]) -> bool:
        state = self.start
        for symbol in symbols:
            if (after := self.after(state, symbol)) is None:
                return False
            state = after
        return self.is_end(state)

    def read(self, state: int) -> int:
        """How many characters of the text lie behind this state."""
        return state

    def is_border(self, symbol: str) -> bool:
        """Whether this is a mark or a tag that a later stage deletes."""
        return False

    def letter(self, state: int) -> str:
        """The next character of the text, if there is one."""
        return (self.text or "")[self.read(state) :][:1]
