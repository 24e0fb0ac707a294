"""Says in words why the lexicon, a flag or the cutting of the input stops a path."""

from collections.abc import Callable, Iterator, Sequence

from twolevel.entries.graph import Branch, Side, side_of, written_name
from twolevel.hints import did_you_mean
from twolevel.interchange import END, IDENTITY, UNKNOWN, Entry, is_flag
from twolevel.runtime.flags import NamedSettings, after_flags
from twolevel.workbench.explain.explanation import Obstacle, listed, place, shown
from twolevel.workbench.explain.nearest import Nearest, Trail
from twolevel.workbench.explain.targets import Target


def flag_obstacles(entries: Sequence[Entry], side: Side) -> Iterator[Obstacle]:
    settings: NamedSettings = frozenset()
    setters: dict[str, str] = {}
    for entry in entries:
        for flag in filter(None, map(is_flag, side_of(entry, side))):
            symbol, feature = flag[0], flag[2]
            after = after_flags([symbol], settings)
            if after is None:
                cause = setters.get(feature, f"nothing has set {feature}")
                message = f"{cause}, so the flag {symbol} fails"
                yield Obstacle("flag", symbol, message, None, entry.path, entry.line)
            elif after != settings:
                settings = after
                setters[feature] = f"{symbol} came before, at {place(entry.path, entry.line)}"


def dead_end(search: Nearest) -> tuple[list[Entry], Obstacle]:
    """The entries of the beginning that got furthest, and what could have followed."""
    target, text = search.target, search.target.text or ""
    read, rest = text[: search.progress], text[search.progress :]
    furthest = [(trail, branch) for trail in search.furthest if (branch := trail.reached.branch)]
    following: list[tuple[Trail, Branch, list[str]]] = []
    for trail, branch in furthest:
        arcs, entries = branch.exits
        onward = [symbol for (symbol,), _ in arcs if symbol and not is_flag(symbol)]
        if any(map(target.is_border, onward)):
            onward = _after_borders(branch, target) or onward
        symbols = ["?" if symbol in (IDENTITY, UNKNOWN) else symbol for symbol in onward]
        following += [(trail, branch, symbols)] if symbols else []
        if branch.lexicon != END and not arcs and not entries:
            message = f"LEXICON {branch.lexicon} is not defined, or has no entries"
            return trail.entries(), Obstacle("lexicon", branch.lexicon, message)
    following = [f for f in following if not all(map(target.is_border, f[2]))] or following
    # A deletion that awaits its right context is not yet known to be allowed.
    fewest = min((_deletions(trail) for trail, *_ in following), default=0)
    following = [item for item in following if _deletions(item[0]) == fewest]
    # A path that stands between two entries has matched a whole stem or ending, which tells more.
    between = [item for item in following if not item[1].depth]
    ended = [(trail, branch, list[str]()) for trail, branch in furthest if branch.lexicon == END]
    following = between or ended or following
    lexicons = [written_name(branch.lexicon) for _, branch, symbols in following if symbols]
    expected = [symbol for *_, symbols in following for symbol in symbols]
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


def _after_borders(start: Branch, target: Target) -> list[str]:
    branches, symbols = [start], []
    for branch in branches:
        for (symbol,), after in branch.exits[0]:
            if not symbol or is_flag(symbol) or target.is_border(symbol):
                branches.append(after)
            else:
                symbols.append(symbol)
    return symbols


def _deletions(trail: Trail) -> int:
    return sum(lexical.isalpha() and not surface for lexical, surface in trail.pairs())


def cut_differently(symbols: list[str], cut: Callable[[str], list[str]]) -> Obstacle:
    taken = cut("".join(symbols))
    differing = (a for a, b in zip(taken, filter(None, symbols), strict=False) if a != b)
    symbol = next(differing, "")
    but = "but this path cuts it otherwise"
    message = f"lookup reads {symbol} as one symbol, by longest match, {but}"
    return Obstacle("input", symbol, message)
