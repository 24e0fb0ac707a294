"""Says in words why the lexicon, a flag or the cutting of the input stops a path."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence

from twolevel.entries.graph import FINAL, EntryGraph, Side, written_name
from twolevel.interchange import IDENTITY, UNKNOWN, Entry
from twolevel.runtime.flags import NamedSettings, after_flags
from twolevel.syntax.diagnostics import did_you_mean
from twolevel.workbench.explain.explanation import Obstacle, listed, place, shown
from twolevel.workbench.explain.nearest import Trail
from twolevel.workbench.explain.rule_checker import is_flag


def flag_obstacles(entries: Sequence[Entry], side: Side) -> Iterator[Obstacle]:
    settings: NamedSettings = frozenset()
    setters: dict[str, str] = {}
    for entry in entries:
        for flag in filter(None, map(is_flag, getattr(entry, side))):
            symbol, feature = flag[0], flag[2]
            after = after_flags([symbol], settings)
            if after is None:
                cause = setters.get(feature, f"nothing has set {feature}")
                message = f"{cause}, so the flag {symbol} fails"
                yield Obstacle("flag", symbol, message, None, entry.path, entry.line)
            elif after != settings:
                settings = after
                setters[feature] = f"{symbol} came before, at {place(entry.path, entry.line)}"


def dead_end(graph: EntryGraph, furthest: list[Trail], text: str) -> tuple[list[Entry], Obstacle]:
    """The entries of the beginning that got furthest into `text`, and what could have followed."""
    position = furthest[0].place.position if furthest else 0
    read, rest = text[:position], text[position:]
    following: list[tuple[Trail, list[str]]] = []
    undefined = []
    for trail in furthest:
        node = trail.place.node
        arcs, entries = ([], []) if node == FINAL else graph.exits(node)
        symbols = ["?" if s in (IDENTITY, UNKNOWN) else s for s, _ in arcs if s and not is_flag(s)]
        following += [(trail, symbols)] if symbols else []
        undefined += [trail] if node != FINAL and not arcs and not entries else []
    if undefined:
        name = undefined[0].place.node[0]
        message = f"LEXICON {name} is not defined, or has no entries"
        return undefined[0].entries(), Obstacle("lexicon", name, message)
    # A deletion that awaits its right context is not yet known to be allowed.
    fewest = min((_deletions(trail) for trail, _ in following), default=0)
    following = [item for item in following if _deletions(item[0]) == fewest]
    # A path that stands between two entries has matched a whole stem or ending, which tells more.
    between = [item for item in following if not item[0].place.node[1]]
    ended = [(trail, list[str]()) for trail in furthest if trail.place.node == FINAL]
    following = between or ended or following
    lexicons = [written_name(trail.place.node[0]) for trail, symbols in following if symbols]
    expected = [symbol for _, symbols in following for symbol in symbols]
    if not read:
        message = f"no word begins like {rest}" if rest else "the empty string is no word"
    elif not rest:
        message = f"the word cannot end after {read}"
    elif expected:
        message = f"after {read}, no entry goes on with {rest}"
    else:
        message = f"the word ends after {read}, and {rest} is left over"
    if expected:
        choices = listed(map(shown, sorted(expected)))
        message += f"; in LEXICON {listed(lexicons, 3)}, what may come next is {choices}"
        tags = [symbol for symbol in expected if len(symbol) > 1 and not rest.startswith(symbol)]
        if hint := did_you_mean(rest[: max(map(len, tags), default=0)], tags):
            message += f"; {hint}"
    entries = following[0][0].entries() if following else []
    return entries, Obstacle("lexicon", "".join(lexicons[:1]), message)


def _deletions(trail: Trail) -> int:
    return sum(lexical.isalpha() and not surface for lexical, surface in trail.pairs())


def cut_differently(symbols: list[str], cut: Callable[[str], list[str]]) -> Obstacle:
    taken = cut("".join(symbols))
    differing = (a for a, b in zip(taken, filter(None, symbols), strict=False) if a != b)
    symbol = next(differing, "")
    message = (
        f"lookup reads {symbol} as one symbol, by longest match, but this path cuts it otherwise"
    )
    return Obstacle("input", symbol, message)
