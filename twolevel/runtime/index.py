"""Reads one direction of a transducer in plain Python."""

from __future__ import annotations

import sys
from array import array
from collections.abc import Callable, Iterator, Sequence
from functools import cached_property, partial
from typing import NamedTuple, Protocol

from twolevel.errors import TwolevelError
from twolevel.runtime import layout, limits
from twolevel.runtime.container import Container
from twolevel.runtime.flags import after_flag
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

    def after(self, settings: Settings) -> Settings | None:
        """The settings after its flag; None if that blocks."""
        if not self.operation:
            return settings
        feature = self.feature
        setting = after_flag(self.operation, self.value, settings[feature])
        return None if setting is None else (*settings[:feature], setting, *settings[feature + 1 :])


class Growth(Protocol):
    """Builds the states of an index as they are reached."""

    def locate(self, state: int, /) -> int:
        """The cell of a state that is numbered past all cells; out of range for lack of room."""

    def hold(self, begins: bool, /) -> None:
        """While a walk holds them, the states keep their numbers."""

    def capsule(self) -> object: ...


class Index:
    """States are cell numbers. Anything out of range is an error."""

    def __init__(
        self,
        about: object,
        cells: memoryview,
        actions: memoryview,
        text: memoryview,
        damaged: Callable[[], TwolevelError],
        growth: Growth | None = None,
        *,
        is_downward: bool,
    ) -> None:
        self.longest_input = limits.LONGEST_ANALYSIS if is_downward else limits.LONGEST_WORD
        self.raw_cells, self.raw_actions, self.raw_text = cells, actions, text
        self.damaged, self.growth = damaged, growth
        match about:
            case {
                "start": int(start),
                "symbols": list(symbols),
                "flags": dict(flags),
                "plain_actions": int(plain_actions),
                "negative_weights": bool(negative_weights),
            } if (
                (growth or 0 <= start < len(cells) // 8)
                and len(cells) % 8 == 0
                and symbols[:2] == ["", ""]
                and len(symbols) <= layout.MOST_SYMBOLS
                and all(isinstance(symbol, str) and symbol for symbol in symbols[2:])
                and all(isinstance(values, list) for values in flags.values())
            ):
                self.raw_start: int = start
                self.symbols: list[str] = symbols
                self.flags: dict[str, list[str]] = flags
                self.plain_actions: int = plain_actions
                self.negative_weights: bool = negative_weights
            case _:
                raise damaged()
        self.numbers = {symbol: n for n, symbol in enumerate(self.symbols) if n >= 2}
        self.space = self.numbers.get(" ", 0)
        self.unset: Settings = (0,) * len(self.flags)
        self.cells = _native(self.raw_cells)
        self._actions: dict[int, Action] = {}

    @classmethod
    def stored(cls, container: Container, name: str) -> Index:
        cells, actions, text = (container[f"{name}.{n}"] for n in ("cells", "actions", "text"))
        damaged = partial(container.damaged, f"the transducer {name!r} is inconsistent")
        about = container.json(f"{name}.about")
        return cls(about, cells, actions, text, damaged, is_downward=name.endswith(".down"))

    def __enter__(self) -> None:
        if self.growth:
            self.growth.hold(True)

    def __exit__(self, *_: object) -> None:
        if self.growth:
            self.growth.hold(False)

    @cached_property
    def cut(self) -> Callable[[str], list[str]]:
        return symbol_cutter(self.numbers)

    def extent(self, state: int) -> tuple[int, int]:
        """Where a state's symbol arcs begin and end; its epsilon arcs come before them."""
        if state < len(self.cells):
            counts = self.cells[state] >> layout.OTHERS_SHIFT
            epsilons, others = divmod(counts, layout.MOST_ARCS + 1)
            first = state + 1 + 2 * epsilons
            if first + others <= len(self.cells):
                return first, first + others
        raise self.damaged()

    def follow(self, arc: int) -> tuple[Action, int]:
        """An arc's action and target."""
        number = arc >> layout.ACTION_SHIFT & layout.MOST_ACTIONS - 1
        action = self._actions.get(number) or self._read_action(number)
        return action, self._cell_of(arc & layout.MOST_CELLS - 1)

    @property
    def start(self) -> int:
        return self._cell_of(self.raw_start)

    def _cell_of(self, state: int) -> int:
        return self.growth.locate(state) if self.growth and state >= len(self.cells) else state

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
    swapped = array("Q", bytes(cells))
    swapped.byteswap()
    return swapped
