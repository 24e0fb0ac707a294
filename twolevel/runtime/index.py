"""Reads one direction of a transducer in plain Python."""

from __future__ import annotations

import sys
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property
from typing import NamedTuple

from twolevel.errors import FormatError
from twolevel.runtime import layout
from twolevel.runtime.container import Container
from twolevel.runtime.symbols import symbol_cutter

_HEAVIEST = 1e45  # Above any sum of a few 32-bit floats.

Settings = tuple[int, ...]
"""The setting of each flag feature."""


class Action(NamedTuple):
    """What taking an arc does."""

    text: str
    weight: float
    operation: str
    feature: int
    value: int
    copies: bool


class Index:
    """States are cell numbers. Anything out of range raises `FormatError`."""

    def __init__(self, container: Container, name: str) -> None:
        self._container = container
        self._name = name
        self.raw_cells = container[f"{name}.cells"]
        self.raw_actions = container[f"{name}.actions"]
        self.raw_text = container[f"{name}.text"]
        match container.json(f"{name}.about"):
            case {
                "start": int(start),
                "symbols": list(symbols),
                "flags": dict(flags),
                "plain_actions": int(plain_actions),
                "negative_weights": bool(negative_weights),
            } if (
                0 <= start < len(self.raw_cells) // 8
                and len(self.raw_cells) % 8 == 0
                and symbols[:2] == ["", ""]
                and len(symbols) <= layout.MOST_SYMBOLS
                and all(isinstance(symbol, str) and symbol for symbol in symbols[2:])
                and all(isinstance(values, list) for values in flags.values())
            ):
                self.start: int = start
                self.symbols: list[str] = symbols
                self.flags: dict[str, list[str]] = flags
                self.plain_actions: int = plain_actions
                self.negative_weights: bool = negative_weights
            case _:
                raise self.damaged()
        self.numbers = {symbol: n for n, symbol in enumerate(self.symbols) if n >= 2}
        self.space = self.numbers.get(" ", 0)
        self.unset: Settings = (0,) * len(self.flags)
        self.cells = _native(self.raw_cells)
        self._actions: dict[int, Action] = {}

    def damaged(self) -> FormatError:
        return self._container.damaged(f"the transducer {self._name!r} is inconsistent")

    @cached_property
    def cut(self) -> Callable[[str], list[str]]:
        return symbol_cutter(self.numbers)

    def extent(self, state: int) -> tuple[int, int]:
        """Where a state's symbol arcs begin and end; its epsilon arcs come before them."""
        if state < len(self.cells):
            epsilons, others = divmod(
                self.cells[state] >> layout.OTHERS_SHIFT, layout.MOST_ARCS + 1
            )
            first = state + 1 + 2 * epsilons
            if first + others <= len(self.cells):
                return first, first + others
        raise self.damaged()

    def follow(self, arc: int) -> tuple[Action, int]:
        """An arc's action and target."""
        number = arc >> layout.ACTION_SHIFT & layout.MOST_ACTIONS - 1
        action = self._actions.get(number) or self._read_action(number)
        return action, arc & layout.MOST_CELLS - 1

    def arcs(self, state: int) -> Iterator[tuple[int | None, Action, int]]:
        """The input symbol (None for epsilon), action and target of each arc of a state."""
        first, end = self.extent(state)
        for cell in range(state + 2, first, 2):
            yield None, *self.follow(self.cells[cell])
        for arc in self.cells[first:end]:
            if arc >> layout.SYMBOL_SHIFT >= len(self.symbols):
                raise self.damaged()
            yield arc >> layout.SYMBOL_SHIFT, *self.follow(arc)

    def _read_action(self, number: int) -> Action:
        if number >= len(self.raw_actions) // layout.ACTION.size:
            raise self.damaged()
        weight, offset, size, feature, value, operation, copies = layout.ACTION.unpack_from(
            self.raw_actions, number * layout.ACTION.size
        )
        if (
            offset + size > len(self.raw_text)
            or not abs(weight) < _HEAVIEST
            or operation >= len(layout.OPERATIONS)
            or (operation and feature >= len(self.flags))
        ):
            raise self.damaged()
        try:
            text = str(self.raw_text[offset : offset + size], "utf-8")
        except UnicodeDecodeError:
            raise self.damaged() from None
        letter = layout.OPERATIONS[operation].strip()
        self._actions[number] = action = Action(text, weight, letter, feature, value, bool(copies))
        return action


def _native(cells: memoryview) -> Sequence[int]:
    if sys.byteorder == "little":
        return cells.cast("Q")
    from array import array

    swapped = array("Q", bytes(cells))
    swapped.byteswap()
    return swapped
