"""Finds the routes through entries and rules that give a text, or else the nearest ones."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import islice

from twolevel.entries.graph import Side, as_written, slots
from twolevel.entries.rule_machine import RuleMachine
from twolevel.entries.store import NO_RULES
from twolevel.grammar.record import Grammar
from twolevel.interchange import EPSILON, Entry, is_flag
from twolevel.workbench.explain.blockages import cut_differently, dead_end, flag_obstacles
from twolevel.workbench.explain.effort import STEPS, Effort
from twolevel.workbench.explain.explanation import Column, Obstacle, Route
from twolevel.workbench.explain.nearest import Nearest, Trail, furthest_first, most_promising
from twolevel.workbench.explain.rule_set import MOST_NEAREST, Aligner
from twolevel.workbench.explain.targets import Target

MOST_PATHS = 200
MOST_FAULTS = 2
_MOST_MISFITS = 4
_LONGEST_ORDINARY_WORD = 40
"""Longer ones tend to use up any effort, so the search for their faults gets less."""
_CUT_SHORT = "the search for a nearer path was cut short"
_MORE_WAYS = "the search for more ways was cut short"
_NO_RULES = RuleMachine(NO_RULES)

Found = tuple[list[Route], list[str]]
"""Routes and notes."""


class Finder:
    """Serves one lookup, which meets the flags on `flag_side`."""

    def __init__(
        self, grammar: Grammar, rules: Aligner, locate: Callable[[str], str], flag_side: Side
    ) -> None:
        self._grammar, self._graph, self._rules = grammar, grammar.graph, rules
        self._locate, self._flag_side = locate, flag_side

    def readings(self, texts: Sequence[str], forms: Sequence[str]) -> Found:
        """The routes from these analyses, which the grammar has, to any of the forms."""
        effort = Effort(STEPS / 2)
        routes: list[Route] = []
        for text in texts:
            if routes and effort.left < 0:
                break
            for path in self._upward(Target(text), 0, Effort(STEPS, effort)).best(MOST_PATHS):
                entries = path.entries()
                for form in forms if effort.left >= 0 or not routes else ():
                    routes += self._routes(entries, Target(form), effort, 0)
        return routes, self._more_ways(effort)

    def generating(self, text: str, form: str | None) -> Found:
        """The routes from an analysis that the grammar has to its forms, or to one of them."""
        effort = Effort(STEPS / 2)
        paths = self._upward(Target(text), 0, Effort(STEPS, effort)).best(MOST_PATHS)
        return self._routes_of(paths, Target(form), effort, 0), self._more_ways(effort)

    def _more_ways(self, effort: Effort) -> list[str]:
        return [_MORE_WAYS] if effort.left < 0 else []

    def near_word(self, word: str, forms: Sequence[str]) -> Found:
        """For a word that has no analysis in any of its `forms`."""
        most_faults, gave_up = MOST_FAULTS, False
        routes: list[Route] = []
        effort = Effort(steps := self._steps_for(word))
        for form in forms:
            if most_faults < 1:
                break
            target = self._form(form)
            search = self._narrowed(target, most_faults, effort.part(0.75))
            if found := search.best(4 * MOST_NEAREST):
                most_faults = found[0].cost[0] - 1  # Another letter case must do better.
                routes = self._routes_of(found, target, Effort(steps / 8), 5)
            gave_up |= search.gave_up
        routes = [self._never_read(route, "lower") for route in routes]
        if most_faults < 1:
            return routes, []
        # A path with several faults may be far-fetched, so the longest sound beginning follows it.
        effort.left = max(effort.left, STEPS / 5)
        searches = [
            (self._furthest(self._form(form), effort.part(1 / (len(forms) - number))), form)
            for number, form in enumerate(forms)
        ]
        search, form = max(searches, key=lambda item: item[0].progress)
        notes = [_CUT_SHORT] if gave_up else []
        if search.progress < len(form) and any(s.gave_up for s, _ in searches):
            notes = [f"{_CUT_SHORT}, and the lexicon may get further than shown"]
        return [*routes[:1], self._dead_end(search)], notes

    def _steps_for(self, word: str) -> float:
        return STEPS if len(word) <= _LONGEST_ORDINARY_WORD else STEPS / 2

    def _form(self, form: str) -> Target:
        """What the rules must give for a word to have this form."""
        return Target(form)

    def _furthest(self, target: Target, effort: Effort) -> Nearest:
        """A search for the longest faultless beginning. If it cannot try all, it goes for depth."""
        thorough = self._downward(target, 0, effort.part(0.5))
        thorough.best(1)
        if not thorough.gave_up:
            return thorough
        deep = self._downward(target, 0, effort)
        deep.order = partial(furthest_first, target)
        deep.best(1)
        return max(thorough, deep, key=lambda search: search.progress)

    def _narrowed(self, target: Target, most_faults: int, effort: Effort) -> Nearest:
        search = self._downward(target, most_faults, effort).narrowed()
        search.order = search.order if search.is_small else partial(most_promising, target)
        return search

    def _downward(self, target: Target, most_faults: int, effort: Effort) -> Nearest:
        """The paths through the lexicons whose lower side the rules could turn into the target."""
        graph, rules = self._graph, self._rules.checker.machine
        nearest = partial(Nearest, graph.root(graph.store.root, "lower"), graph, rules, target)
        return nearest(effort, most_faults=most_faults, flag_side=self._flag_side, strange="marks")

    def near_analysis(self, text: str, form: str | None) -> Found:
        """For an analysis that lacks this form, or has none."""
        effort = Effort(STEPS)
        paths = self._paths_of(Target(text), form, effort)
        if not paths:
            return [self._upper_dead_end(Target(text), effort)], []
        routes = self._routes_of(paths, Target(form), effort, self._most_misfits)
        if not routes:
            route, *_ = self._routes(paths[0].entries(), Target(None), effort, 1000)
            message = f"the lexicon gives the lexical string {route.lexical}, far from {form}"
            if not self._most_misfits:
                message = f"the lexicon gives {route.lexical}, and the grammar has no rules"
            misfit = Obstacle("lexicon", route.entries[-1].lexicon, message)
            return [route._replace(obstacles=(misfit, *route.obstacles))], []
        least = min(map(distance, routes))
        return [self._never_read(r, "upper") for r in routes if distance(r) == least], []

    @property
    def _most_misfits(self) -> int:
        return _MOST_MISFITS if self._rules.checker.known else 0

    def _paths_of(self, analysis: Target, form: str | None, effort: Effort) -> list[Trail]:
        search = self._upward(analysis, MOST_FAULTS + 1, effort.part(0.6))
        # With no form in mind, a flag is to blame only if it stops every path.
        return search.best(MOST_PATHS) if form is None else list(islice(search, 50))

    def _upper_dead_end(self, analysis: Target, effort: Effort) -> Route:
        search = self._upward(analysis, 0, effort, narrow=False)
        search.best(1)
        return self._dead_end(search)

    def _upward(
        self, analysis: Target, most_faults: int, effort: Effort, narrow: bool = True
    ) -> Nearest:
        """The paths through the lexicons whose upper side fits, whatever the rules say."""
        graph, side = self._graph, self._flag_side
        nearest = partial(
            Nearest, graph.root(graph.store.root, "upper"), graph, _NO_RULES, analysis
        )
        search = nearest(
            effort, most_faults=most_faults, ways=MOST_PATHS, side="upper", flag_side=side
        )
        return search.narrowed() if narrow else search

    def _routes_of(
        self, paths: list[Trail], form: Target, effort: Effort, most_faults: int
    ) -> list[Route]:
        """Those of the first path that has any, and of the next ones while the effort lasts."""
        routes: list[Route] = []
        for path in paths:
            if effort.left < (0 if routes else -STEPS / 2):
                break
            routes += self._routes(path.entries(), form, effort, most_faults)
        return routes

    def _routes(
        self, path: list[Entry], form: Target, effort: Effort, most_faults: int
    ) -> Iterator[Route]:
        sees = self._rules.checker.sees
        symbols = [symbol for entry in path for symbol in entry.lower if symbol and sees(symbol)]
        for trail in self._alignments(symbols, form, effort, most_faults):
            yield self._route(path, trail)

    def _alignments(
        self, symbols: list[str], form: Target, effort: Effort, most_faults: int
    ) -> list[Trail]:
        effort.spend(len(symbols))
        trails = self._rules.alignments(symbols, form, Effort(STEPS / 2, effort), most_faults)
        effort.spend(len(trails) * len(symbols) * (10 + len(symbols) // 20))
        return trails

    def _route(self, path: list[Entry], alignment: Trail) -> Route:
        entries, sees = self._shown(path), self._rules.checker.sees
        places = [
            (EPSILON if is_flag(upper) else upper, lower if sees(lower) else EPSILON)
            for entry in entries
            for upper, lower in slots(entry)
        ]
        flags = tuple(flag_obstacles(entries, self._flag_side))
        route = _with_analysis(self._rules.route(alignment.pairs()), places)
        return route._replace(entries=entries, obstacles=flags + route.obstacles)

    def _shown(self, path: Iterable[Entry]) -> tuple[Entry, ...]:
        return tuple(entry._replace(path=self._locate(entry.path)) for entry in as_written(path))

    def _dead_end(self, search: Nearest) -> Route:
        entries, obstacle = dead_end(search)
        return Route((), self._shown(entries), (), (obstacle,))

    def _never_read(self, route: Route, side: Side) -> Route:
        """A faultless route fails only if lookup cuts its text into other symbols."""
        if route.obstacles:
            return route
        index = (self._grammar.downward if side == "upper" else self._grammar.upward).index
        symbols = [c.analysis if side == "upper" else c.surface for c in route.columns]
        return route._replace(obstacles=(cut_differently(symbols, index.cut),))


def distance(route: Route) -> int:
    return sum(2 if obstacle.kind == "alphabet" else 1 for obstacle in route.obstacles)


def _with_analysis(route: Route, places: Sequence[tuple[str, str]]) -> Route:
    """Puts the upper symbols above a route's lexical ones. An insertion stays before its symbol."""
    columns: list[Column] = []
    moved: list[int] = []
    waiting = iter(route.columns)
    for upper, lower in [*places, (EPSILON, "end")]:
        if upper and not lower:
            columns.append(Column(upper, EPSILON, EPSILON))
        for column in waiting if lower else ():
            moved.append(len(columns))
            columns.append(column._replace(analysis=upper) if column.lexical else column)
            if column.lexical:
                break
    moved.append(len(columns))
    return route._replace(
        columns=tuple(columns),
        changes=tuple(c._replace(position=moved[c.position]) for c in route.changes),
        obstacles=tuple(o._replace(position=moved[o.position or 0]) for o in route.obstacles),
    )
