"""Explains what rules make of a lexical string, with or without a lexicon."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import partial
from itertools import zip_longest

from twolevel.entries.graph import chain_of
from twolevel.interchange import EPSILON, Rules, is_flag
from twolevel.runtime import limits
from twolevel.workbench.explain.effort import STEPS, Effort
from twolevel.workbench.explain.explanation import Column, Explanation, Pair, Route
from twolevel.workbench.explain.nearest import Nearest, Trail
from twolevel.workbench.explain.rule_checker import RuleChecker
from twolevel.workbench.explain.targets import Target

MOST_ROUTES = 12
MOST_NEAREST = 3
_MOST_FAULTS = 5
_LONGEST_TEXT = 500


class RuleSet:
    """Two-level rules with no lexicon. `twolevel.compile_rules` makes one."""

    def __init__(self, rules: Rules) -> None:
        self._aligner = Aligner(rules)

    def explain(self, surface: str | None = None, *, lexical: str) -> Explanation:
        """Why the rules accept or reject a pair of strings; without `surface`, what they give.

        Both are written as in a pair test, but the zeros may be left out.
        """
        return self._aligner.explain(surface, lexical)

    def __reduce__(self) -> tuple[type[RuleSet], tuple[Rules]]:
        return RuleSet, (self._aligner.checker.rules,)

    def __setstate__(self, state: dict[str, RuleChecker]) -> None:
        """For a pickle of format 1."""
        self._aligner = Aligner(state["_checker"].rules)


class Aligner:
    def __init__(self, rules: Rules, symbols: Iterable[str] = ()) -> None:
        self.checker = RuleChecker(rules, symbols)

    def explain(self, surface: str | None, lexical: str) -> Explanation:
        above = self.checker.cut(checked(lexical))
        symbols = [symbol for symbol in above if symbol and self.checker.sees(symbol)]
        align = partial(self.alignments, symbols, effort=Effort(STEPS), most_faults=_MOST_FAULTS)
        if surface is None:
            found = [self.route(trail.pairs()) for trail in align(Target(None))]
            return summary(lexical, found)
        below = self.checker.cut(checked(surface))
        as_given = [pair for pair in zip_longest(above, below, fillvalue=EPSILON) if any(pair)]
        found = [self.route(as_given)]
        if len(above) != len(below) or EPSILON not in above + below:
            target = "".join(symbol for symbol in below if not is_flag(symbol))
            aligned = [self.route(t.pairs()) for t in align(Target(target))[:1]]
            if aligned and (len(above) != len(below) or _badness(*aligned) < _badness(*found)):
                found = aligned
        return summary(f"{lexical} : {surface}", found)

    def alignments(
        self, symbols: Sequence[str], target: Target, effort: Effort, most_faults: int
    ) -> list[Trail]:
        """The ways to realise these symbols that have the fewest faults."""
        surface = target.text
        ways = 1 if surface is not None else MOST_ROUTES + 1
        nearest = partial(Nearest, chain_of(symbols), None, self.checker.machine, target)
        search = nearest(effort, most_faults=most_faults, ways=ways, strange="all")
        found = search.best(1 if surface is not None else 4 * MOST_ROUTES)
        if search.gave_up and not found and surface is None:
            raise limits.past_limit("".join(symbols), "has too many realisations to explain")
        return found

    def route(self, pairs: Sequence[Pair]) -> Route:
        obstacles = self.checker.obstacles(pairs)
        blamed = {obstacle.position for obstacle in obstacles}
        changes = [c for c in self.checker.changes(pairs) if c.position not in blamed]
        columns = [Column(EPSILON, a, EPSILON if is_flag(b) else b) for a, b in pairs]
        return Route(tuple(columns), (), tuple(changes), tuple(obstacles))


def _badness(route: Route) -> int:
    return sum(1 + 2 * (obstacle.kind == "alphabet") for obstacle in route.obstacles)


def checked(text: str) -> str:
    if not isinstance(text, str):
        raise TypeError(f"what is explained must be a str, not {type(text).__name__}")
    if len(text) > _LONGEST_TEXT:
        raise limits.past_limit(text, f"is longer than the {_LONGEST_TEXT} characters explained")
    return text


def summary(subject: str, routes: Iterable[Route], notes: Sequence[str] = ()) -> Explanation:
    """The routes without obstacles, or else the first route for each kind of blockage."""
    routes = list(routes)
    if whole := {(r.entries, r.analysis, r.surface): r for r in routes[::-1] if not r.obstacles}:
        shown = sorted(whole.values(), key=routes.index)
        if len(shown) > MOST_ROUTES:
            notes = [*notes, f"only the first {MOST_ROUTES} ways are shown"]
        return Explanation(subject, True, tuple(shown[:MOST_ROUTES]), tuple(notes))
    nearest: dict[frozenset[str], Route] = {}
    for route in routes:
        nearest.setdefault(frozenset(obstacle.name for obstacle in route.obstacles), route)
    return Explanation(subject, False, tuple(nearest.values())[:MOST_NEAREST], tuple(notes))
