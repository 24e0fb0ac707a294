"""What `explain` finds, as plain fields, and how it prints."""

import os
import re
from collections.abc import Iterable, Sequence
from itertools import takewhile
from operator import eq
from typing import NamedTuple
from unicodedata import category

from twolevel.columns import aligned
from twolevel.interchange import EPSILON, Entry

Pair = tuple[str, str]
"""A lexical and a surface symbol."""
NO_CAUSE = "the cause cannot be named"
NOT_READ = "the analyser does not read it so"
"""How the notes begin that stand in for an obstacle."""


class Column(NamedTuple):
    """One place in a word. An empty string is no symbol."""

    analysis: str
    lexical: str
    surface: str


class Change(NamedTuple):
    """One cause for a column's lexical and surface symbol to differ."""

    position: int
    reason: str
    """`required` or `allowed` by the rule, or `left` since it bars another; else `alphabet`."""
    rule: str = ""
    path: str = ""
    line: int = 0


class Obstacle(NamedTuple):
    """What stops a route."""

    kind: str
    """`lexicon`, `flag`, `rule`, `alphabet`, `stage`, `direction` for an entry of the other one,
    or `input` for a text cut into other symbols."""
    name: str
    """The lexicon, flag, rule, pair, stage or symbol."""
    message: str
    position: int | None = None
    """The column."""
    path: str = ""
    line: int = 0

    def __str__(self) -> str:
        return f"{self.message} ({place(self.path, self.line)})" if self.path else self.message


class Rewriting(NamedTuple):
    """What a stage after the first rules makes of one side of a route."""

    side: str
    """`upper` or `lower`."""
    before: str
    after: str
    name: str
    path: str = ""
    line: int = 0
    weight: float = 0.0
    blocked: bool = False
    """The route needs this, but the stage does not do it."""


class Route(NamedTuple):
    """One way through the grammar. If it has obstacles, it gives no word."""

    columns: tuple[Column, ...]
    entries: tuple[Entry, ...] = ()
    changes: tuple[Change, ...] = ()
    obstacles: tuple[Obstacle, ...] = ()
    stages: tuple[Rewriting, ...] = ()

    def _after_stages(self, side: str, symbols: Iterable[str]) -> str:
        last = (stage.after for stage in reversed(self.stages) if stage.side == side)
        return next(last, "".join(symbols))

    @property
    def analysis(self) -> str:
        return self._after_stages("upper", (column.analysis for column in self.columns))

    @property
    def lexical(self) -> str:
        return "".join(column.lexical for column in self.columns)

    @property
    def surface(self) -> str:
        return self._after_stages("lower", (column.surface for column in self.columns))

    @property
    def weight(self) -> float:
        return sum(part.weight for parts in (self.entries, self.stages) for part in parts)

    def __str__(self) -> str:
        entries = [(place(e.path, e.line), e.lexicon, as_lexc(e)) for e in self.entries]
        blocks = [aligned(entries, "  "), self._rows(), aligned(causes(self), "  ")]
        blocks.append(aligned(rewritings(self), "  "))
        blocks.append([f"blocked: {obstacle}" for obstacle in self.obstacles])
        return "\n\n".join("\n".join(block) for block in blocks if block)

    def _rows(self) -> list[str]:
        if not self.columns:
            return []
        rows = [
            [name, *(shown(column[side]) for column in self.columns), ""]
            for side, name in enumerate(Column._fields)
            if side or self.entries
        ]
        if marked := {o.position for o in self.obstacles if o.position is not None}:
            rows.append(["", *("^" * (n in marked) for n in range(len(self.columns) + 1))])
        return aligned([[f"{name} ", *cells] for name, *cells in rows], " ")


class Explanation(NamedTuple):
    """Why something is accepted or not. `print` it, or read its fields."""

    subject: str
    accepted: bool
    routes: tuple[Route, ...] = ()
    """The ways that give it, or else the nearest ones, which have obstacles."""
    notes: tuple[str, ...] = ()

    @property
    def cause(self) -> str | None:
        """The `kind` of the nearest route's first obstacle."""
        return next((o.kind for route in self.routes[:1] for o in route.obstacles), None)

    @property
    def reasons(self) -> list[str]:
        """In a few lines, why an analysis and a form do not belong together in some direction."""
        obstacles = [str(o) for route in self.routes[:1] for o in route.obstacles[:3]]
        return obstacles + [note for note in self.notes if note.startswith((NO_CAUSE, NOT_READ))]

    def __str__(self) -> str:
        verdict = "accepted" if self.accepted else "not accepted"
        blocks = ["\n".join([f"{self.subject}: {verdict}", *self.notes])]
        previous: tuple[Entry, ...] = ()
        for number, route in enumerate(self.routes, 1):
            title = f"{route.analysis or route.lexical} -> {route.surface}"
            title += f" (weight {route.weight:g})" if route.weight else ""
            if not self.accepted:
                title = f"nearest: {title}" if route.columns else "as far as it gets:"
            lines = [f"{number}. {title}"]
            alike = map(eq, previous, route.entries[:-1])
            shared = sum(takewhile(bool, alike))
            if shared > 2:
                lines.append(f"   (the first {shared} entries as in {number - 1})")
            rest = route._replace(entries=route.entries[shared if shared > 2 else 0 :])
            blocks.append("\n".join([*lines, indented(str(rest), "   ")]))
            previous = route.entries
        return "\n\n".join(blocks)

    def _repr_pretty_(self, printer: object, cycle: bool) -> None:
        """IPython and Jupyter show the text, not the fields."""
        printer.text(str(self))  # type: ignore[attr-defined]


def causes(route: Route) -> list[tuple[str, str]]:
    """The pairs that change, for each cause."""
    by_cause: dict[str, dict[str, None]] = {}
    for position, reason, rule, path, line in route.changes:
        by = f'{reason} by "{rule}" ({place(path, line)})'
        cause = by if rule else "by the Alphabet alone"
        if reason == "left":
            cause = f'as "{rule}" bars another choice ({place(path, line)})'
        by_cause.setdefault(cause, {})[shown_pair(route.columns[position][1:])] = None
    return [(" ".join(pairs), cause) for cause, pairs in by_cause.items()]


def rewritings(route: Route) -> list[tuple[str, str]]:
    """What each stage changes, and the stage."""
    rows = []
    for _, before, after, name, path, line, weight, blocked in route.stages:
        cause = f"{'not ' * blocked}by {stage_name(name, path, line)}"
        rows.append((f"{before} -> {after}", cause + f", weight {weight:g}" * bool(weight)))
    return rows


def stage_name(name: str, path: str, line: int) -> str:
    """A whole file is named once."""
    if not path or name == os.path.basename(path):
        return place(path, line) or name
    return f"{name} ({place(path, line)})"


def place(path: str | os.PathLike[str], line: int = 0) -> str:
    """A file in the working folder is named from there."""
    name = os.fspath(path).removeprefix(os.path.join(os.getcwd(), ""))
    return f"{name}:{line}" if line else name


def shown(symbol: str) -> str:
    """A symbol as twolc would need it to be seen: nothing is `0`."""
    if symbol in (EPSILON, "0", " "):
        return {EPSILON: "0", "0": "%0", " ": "␣"}[symbol]
    if not symbol.isprintable():
        return symbol.encode("unicode_escape").decode()
    return f"◌{symbol}" if category(symbol[0]) == "Mn" else symbol


def shown_pair(pair: Sequence[str]) -> str:
    return ":".join(map(shown, pair))


def listed(items: Iterable[str], most: int = 8) -> str:
    distinct = list(dict.fromkeys(items))
    more = f" and {len(distinct) - most} more" if len(distinct) > most else ""
    return ", ".join(distinct[:most]) + more


def indented(text: str, margin: str) -> str:
    return "\n".join(margin + line if line else "" for line in text.split("\n"))


def as_lexc(entry: Entry) -> str:
    upper, lower = (
        "".join("%0" if s == "0" else re.sub('[ !%:;"]', r"%\g<0>", s) or "0" for s in side)
        for side in (entry.upper, entry.lower)
    )
    form = upper if entry.upper == entry.lower else f"{upper or 0}:{lower or 0}"
    weight = f' "weight: {entry.weight:g}"' if entry.weight else ""
    return f"{form} {entry.continuation}{weight} ;".lstrip(" ")
