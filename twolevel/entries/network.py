"""The transducer of a grammar with added entries: an index whose states are built when reached.

The walks read it like a compiled one. native/walking/network.c builds it; `_Twin` does the same.
"""

import mmap
import re
import sys
from _thread import RLock
from array import array
from collections.abc import Iterable, Iterator, Sequence
from itertools import chain

from twolevel.entries.graph import Branch, EntryGraph
from twolevel.entries.rule_machine import BLOCKED, UNSEEN, RuleMachine
from twolevel.entries.store import EntryStore
from twolevel.errors import LimitError
from twolevel.interchange import END, EPSILON, IDENTITY, UNKNOWN, Entry, is_flag
from twolevel.native import has_kernel, kernel
from twolevel.runtime import layout
from twolevel.runtime.actions import Effect, action_table
from twolevel.runtime.index import Growth, Index

_CELLS, _ACTIONS, _UNBUILT = 1 << 24, 1 << 20, 1 << 25
_EPSILON_INPUT, _UNREAD = -1, -2
_NEGATIVE_WEIGHT = re.compile(r"\t-\d[^\t\n]*\t\d+\t\d+$", re.MULTILINE).search

_State = tuple[Branch, int, bool, bool]
"""A branch, the rules' state, whether it reads downward, and whether its last pair was unseen."""


def growing_indexes(
    store: EntryStore, added: Sequence[Entry], compiled: list[Index]
) -> list[Index]:
    """Up and down, as are the `compiled` indexes, which lack the entries `added` to the store."""
    graph, symbols = EntryGraph(store), store.symbols
    lexical = {symbol for entry in added for symbol in entry.lower if symbol}
    new = (
        [surface for symbol in sorted(lexical) for surface in graph.rules.choices(symbol)],
        [symbol for entry in added for symbol in entry.upper],
    )
    # A symbol of several letters changes how input is cut, so only a word's own may join.
    short = [symbol for symbol in symbols if len(symbol) == 1]
    known = [[*index.symbols, *more, *short] for index, more in zip(compiled, new, strict=True)]
    alphabets = [["", "", *(s for s in dict.fromkeys(k) if s and not is_flag(s))] for k in known]
    inputs = [_input_numbers(symbols, alphabet) for alphabet in alphabets]
    effects = [Effect("", 0, s) if is_flag(s) else Effect(s, 0) for s in symbols]
    effects[symbols.index(IDENTITY)] = Effect("", 0, copies=True)
    table, text, flags = action_table(effects)
    # Untouched pages cost nothing, and a forked process must have its own. Windows has no fork,
    # and would set aside room for the pages and for their copies.
    access = mmap.ACCESS_WRITE if sys.platform == "win32" else mmap.ACCESS_COPY
    cells, actions = (
        memoryview(mmap.mmap(-1, size, access=access))
        for size in (8 * _CELLS, layout.ACTION.size * _ACTIONS)
    )
    actions[: len(table)] = table
    build = _in_kernel if has_kernel() else _Twin
    try:
        growth: Growth = build(graph, inputs, cells, actions)
    except ValueError:
        raise store.damaged() from None
    about: dict[str, object] = {"flags": flags, "plain_actions": len(symbols)}
    about["negative_weights"] = any(map(_NEGATIVE_WEIGHT, store.blocks.values()))
    parts = cells, actions, memoryview(text), _too_large, growth
    starts = ({"start": layout.MOST_CELLS + n, "symbols": own} for n, own in enumerate(alphabets))
    return [Index(about | s, *parts, is_downward=bool(n)) for n, s in enumerate(starts)]


def _too_large() -> LimitError:
    return LimitError("the word needs too many states of the grammar with added words")


def _input_numbers(symbols: list[str], alphabet: list[str]) -> list[int]:
    numbers = {symbol: number for number, symbol in enumerate(alphabet)}
    numbers |= dict.fromkeys([IDENTITY, UNKNOWN], layout.OTHER_SYMBOL) | {EPSILON: _EPSILON_INPUT}
    return [numbers.get(s, _EPSILON_INPUT if is_flag(s) else _UNREAD) for s in symbols]


def _choices(rules: RuleMachine, lower: str | None) -> Iterable[tuple[str, int]]:
    """The surface symbols and pairs of a lower symbol; for None, the insertions."""
    return [(EPSILON, UNSEEN)] if lower == EPSILON else rules.choices(lower or EPSILON).items()


def _with_space_marks(graph: EntryGraph) -> list[int]:
    """The rules' rows, each with 2 added to its acceptance if it can reach that without a space.

    This spares the kernel the paths of words in several parts, as a compiled index does.
    """
    store, rules = graph.store, graph.rules
    blocks, spaced = sorted(store.blocks.values(), key=len), set()
    for symbol in rules.known if set(rules.choices(" ")) == {" "} else ():
        code = store.codes.encode([symbol])
        lacks_space = re.compile(f"{re.escape(code)}[^ \t]*\t").search
        if len(symbol) > 1 and not any(code in block and lacks_space(block) for block in blocks):
            spaced.add(symbol)
    rows = list(rules.transitions)
    for start, table in zip(rules.starts, rules.rules.tables, strict=True):
        columns = zip(table.columns, rules.rules.pairs, strict=True)
        usable = {column for column, (lexical, _) in columns if lexical not in spaced}
        onward = [{row[column] for column in usable} for row in table.transitions]
        able = {state for state, accepts in enumerate(table.accepting) if accepts}
        while more := {s for s, targets in enumerate(onward) if targets & able} - able:
            able |= more
        for state in able:
            rows[start + state * (len(table.transitions[0]) + 1)] += 2
    return rows


def _in_kernel(
    graph: EntryGraph, inputs: list[list[int]], cells: memoryview, actions: memoryview
) -> Growth:
    store, rules = graph.store, graph.rules
    numbers = {symbol: number for number, symbol in enumerate(store.symbols)}
    codes = store.codes.encode(store.symbols)
    by_code = array("H", bytes(2 * ord(max(codes)) + 2))
    for number, code in enumerate(codes):
        by_code[ord(code)] = number
    symbols: list[int] = []
    choices: list[int] = []
    for symbol, up, down in [*zip(store.symbols, *inputs, strict=True), (None, 0, 0)]:
        first = len(choices) // 2
        for surface, pair in _choices(rules, symbol):
            choices += pair, numbers[surface]
        symbols += first, len(choices) // 2, up, down
    names = store.continuations
    rows = "".join(f"{store.blocks[n]}\n\n" if store.blocks.get(n) else "\n" for n in names)
    tables = symbols, choices, _with_space_marks(graph), chain(*rules.columns), rules.starts
    return kernel.Network(
        *(cells, actions, rows.encode(errors="replace"), by_code.tobytes()),
        *(array("i", table).tobytes() for table in tables),
        *(len(rules.columns), len(numbers), len(names), names.index(END) if END in names else -1),
    )


class _Twin:
    def __init__(
        self, graph: EntryGraph, inputs: list[list[int]], cells: memoryview, actions: memoryview
    ) -> None:
        self._graph, self._inputs, self._actions = graph, inputs, actions
        self._symbols = {symbol: number for number, symbol in enumerate(graph.store.symbols)}
        self._cells, self._used, self._lock = cells.cast("Q"), 1, RLock()
        self._kinds: dict[bytes, int] = {}
        self._numbers: dict[_State, int] = {}
        self._states: list[_State] = []
        self._built: dict[int, tuple[int, int]] = {}
        """The cell of a state, and the mask of what it can read."""

    def hold(self, begins: bool, /) -> None:
        """No state is ever dropped here."""

    def capsule(self) -> None:
        """Only the kernel has one."""

    def locate(self, state: int, /) -> int:
        with self._lock:
            if state >= layout.MOST_CELLS:
                graph, is_down = self._graph, state > layout.MOST_CELLS
                root, rules, _ = graph.starts[0] if graph.starts else ("", 0, None)
                state = self._number((graph.root(root, "both"), rules, is_down, not root))
            return self._build(state % _UNBUILT, 0)[0]

    def _number(self, state: _State) -> int:
        if self._numbers.setdefault(state, len(self._states)) == len(self._states):
            self._states.append(state)
        return self._numbers[state]

    def _arcs(self, state: _State) -> Iterator[tuple[str, str, float, _State]]:
        branch, before, is_down, is_unseen = state
        graph, (pairs, entries) = self._graph, branch.exits
        for entry in entries:
            onward = graph.root(entry.continuation, "both")
            yield "", "", entry.weight, (onward, before, is_down, True)
        insertions = [] if is_unseen else [("", None, branch)]
        for upper, lower, target in [*insertions, *((a, b, to) for (a, b), to in pairs)]:
            for surface, pair in _choices(graph.rules, lower):
                if (after := graph.rules.after(before, pair)[0]) != BLOCKED:
                    yield upper, surface, 0.0, (target, after, is_down, pair == UNSEEN)

    def _action(self, read: int, written: int, weight: float) -> int:
        size, unpack = layout.ACTION.size, layout.ACTION.unpack_from
        flag, output = unpack(self._actions, size * read), unpack(self._actions, size * written)
        packed = layout.ACTION.pack(weight, *output[1:3], *flag[3:6], output[6])
        number = self._kinds.setdefault(packed, len(self._symbols) + len(self._kinds))
        self._actions[number * len(packed) : (number + 1) * len(packed)] = packed
        return number

    def _build(self, number: int, depth: int) -> tuple[int, int]:
        any_symbol = (1 << 64) - 1
        if number in self._built or depth > 200:
            return self._built.get(number, (0, any_symbol))
        branch, rules, is_down, _ = state = self._states[number]
        ends = branch.lexicon == END and not self._graph.rules.objections_at_end(rules)
        arcs = [(layout.END_OF_INPUT, 0)] * ends
        for upper, surface, weight, target in self._arcs(state):
            above, below = self._symbols.get(upper, 0), self._symbols.get(surface, 0)
            read, written = (above, below) if is_down else (below, above)
            if (symbol := self._inputs[is_down][read]) != _UNREAD:
                action = self._action(read, written, weight) << layout.ACTION_SHIFT
                arcs.append((symbol, action | _UNBUILT | self._number(target)))
        epsilons = [arc for symbol, arc in arcs if symbol == _EPSILON_INPUT]
        others = sorted(symbol << layout.SYMBOL_SHIFT | arc for symbol, arc in arcs if symbol >= 0)
        cell, self._used = self._used, self._used + 1 + len(arcs) + len(epsilons)
        if self._used > _CELLS or len(arcs) > layout.MOST_ARCS:
            raise _too_large()
        self._built[number] = cell, any_symbol  # This is what a cycle finds.
        mask = sum({layout.lookahead_bit(s) for s, _ in arcs if s >= 0}) | layout.NEEDS_NO_SPACE
        cells = [len(epsilons) << layout.EPSILONS_SHIFT | len(others) << layout.OTHERS_SHIFT]
        for arc in epsilons:
            cells += self._build(arc % _UNBUILT, depth + 1)[1], arc
            mask |= cells[-2]
        self._cells[cell : cell + len(cells) + len(others)] = array("Q", cells + others)
        self._built[number] = cell, mask
        return cell, mask
