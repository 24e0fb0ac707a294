"""Finds routes as for a plain grammar, but towards what the stages need, and then through those."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from itertools import islice
from math import inf
from unicodedata import normalize

from twolevel.entries.graph import Side
from twolevel.entries.stages.pipeline import Pipeline
from twolevel.grammar.record import Grammar
from twolevel.interchange import EPSILON, Entry, Stage, is_flag
from twolevel.workbench.explain.blockages import cut_differently
from twolevel.workbench.explain.effort import STEPS, Effort
from twolevel.workbench.explain.explanation import Obstacle, Route, as_lexc, listed
from twolevel.workbench.explain.finder import MOST_FAULTS, MOST_PATHS, Finder, Found, distance
from twolevel.workbench.explain.nearest import Trail
from twolevel.workbench.explain.rule_set import MOST_NEAREST, MOST_ROUTES, Aligner
from twolevel.workbench.explain.stages import blaming
from twolevel.workbench.explain.stages.tracing import Goal, Leeway, Passage, Symbols
from twolevel.workbench.explain.targets import Target

_STAGE_STEPS = 20 * STEPS
"""A step through a stage takes far less time than one through the lexicons."""


class StagedFinder(Finder):
    def __init__(
        self,
        grammar: Grammar,
        rules: Aligner,
        locate: Callable[[str], str],
        analysing: bool,
        aligner_of: Callable[[Stage], Aligner],
    ) -> None:
        self._pipeline: Pipeline = grammar.pipelines[not analysing]
        super().__init__(grammar, rules, locate, self._pipeline.flag_side)
        self._analysing, self._aligner_of = analysing, aligner_of
        self._stage_effort = Effort(_STAGE_STEPS)
        self._goals: dict[tuple[str, str | None], Goal] = {}
        self._analysis: str | None = None
        """That of the routes that are being looked for."""
        self._distances: dict[Route, int] = {}
        self._near_misses: list[Route] = []
        """Where stages do the work of rules, a word that is one letter off may show the fault."""

    def _goal(self, side: str, text: str | None) -> Goal:
        if (side, text) not in self._goals:
            links = getattr(self._pipeline, side)
            self._goals[side, text] = Goal(links, text, self._stage_effort)
        return self._goals[side, text]

    def _form(self, form: str | None, leeway: Leeway = "none") -> Target:
        return self._goal("lower", form).target(leeway)

    def readings(self, texts: Sequence[str], forms: Sequence[str]) -> Found:
        known = {form: dict(self._grammar.up(form, inf, inf)) for form in forms}
        return self._accepted({t: _distinct(f for f in forms if t in known[f]) for t in texts})

    def generating(self, text: str, form: str | None) -> Found:
        forms = [own for own, _ in self._grammar.down(text, inf, inf) if form in (None, own)]
        routes, notes = self._accepted({text: forms[:MOST_ROUTES]})
        if forms[MOST_ROUTES:]:
            notes.append(f"forms not shown: {listed(forms[MOST_ROUTES:])}")
        return routes, notes

    def _accepted(self, forms_of: dict[str, list[str]]) -> Found:
        effort = Effort(STEPS)
        routes: list[Route] = []
        for text, forms in forms_of.items():
            self._analysis, before = text, len(routes)
            # A stage may drop a flag that would fail.
            for most_faults in 0, MOST_FAULTS + 1:
                if len(routes) > before or (routes and self._is_tired(effort)):
                    break
                target = self._goal("upper", text).target()
                search = self._upward(target, most_faults, Effort(STEPS, effort))
                paths = list(islice(search, MOST_PATHS))
                for form in forms:
                    found = self._routes_of(paths, self._form(form), effort, 0)
                    routes += [route for route in found if not route.obstacles]
        return routes, self._more_ways(effort)

    def _is_tired(self, effort: Effort) -> bool:
        """The rest of the stages' effort is kept for finishing what is begun."""
        if self._stage_effort.left < _STAGE_STEPS / 2:
            effort.left = min(effort.left, -1)
        return effort.left < 0

    def near_word(self, word: str, forms: Sequence[str]) -> Found:
        steps = self._steps_for(word)
        if routes := self._with_leeway(forms, "skipping", Effort(steps / 2)):
            return routes, []
        routes, notes = super().near_word(word, forms)
        least = min((self._distance(route) for route in routes if route.columns), default=inf)
        # A large stage that bends allows too much to be searched, but its near misses are few.
        leeways: tuple[Leeway, ...] = "bending", "misspelling"
        for leeway in leeways[: 1 + (least > 1)] if self._pipeline.lower else ():
            bent = self._with_leeway(forms, leeway, Effort(steps / 3))
            if bent and (far := self._distance(bent[0])) <= min(least, MOST_FAULTS):
                if far == 1:
                    return bent + routes * (least == 1), []
                return [bent[0], routes[-1]], notes
        return routes + self._near_misses[: least == inf], notes

    def _with_leeway(self, forms: Sequence[str], leeway: Leeway, effort: Effort) -> list[Route]:
        """The nearest routes in which entries, flags and first rules have no fault."""
        routes: list[Route] = []
        for number, form in enumerate(forms):
            target = self._form(form, leeway)
            search = self._narrowed(target, 0, effort.part(1 / (len(forms) - number)))
            paths = search.best(4 * MOST_NEAREST)
            routes += self._routes_of(paths, target, Effort(STEPS / 8), 0)
            if leeway == "misspelling" and not self._most_misfits:
                own = self._routes_of(paths[:1], self._form(None), Effort(STEPS / 8), 0)
                self._near_misses += [_instead_of(r, form) for r in own if r.stages]
        return self._nearest(routes)

    def near_analysis(self, text: str, form: str | None) -> Found:
        self._analysis, goal, effort = text, self._goal("upper", text), Effort(STEPS)
        paths = self._paths_of(goal.target(), form, effort)
        routes = self._towards(paths, form, effort)
        leeways: tuple[Leeway, ...] = ("skipping", "bending") if self._pipeline.upper else ()
        for leeway in leeways:
            if not routes or self._distance(routes[0]) > 1:
                more = self._paths_of(goal.target(leeway), form, effort := Effort(STEPS / 2))
                known = {tuple(path.entries()) for path in paths}
                more = [path for path in more if tuple(path.entries()) not in known]
                routes = self._nearest(routes + self._towards(more, form, effort))
                paths += more
        if routes:
            return routes, []
        for path in paths[:MOST_NEAREST]:
            for route in self._towards([path], None, Effort(STEPS / 4), 1000)[:1]:
                return [_instead_of(route, form)], []
        return [self._upper_dead_end(goal.target("skipping"), Effort(STEPS / 2))], []

    def _towards(
        self, paths: list[Trail], form: str | None, effort: Effort, most_faults: int | None = None
    ) -> list[Route]:
        """The nearest routes along these paths, with a fault in the stages or in the rules."""
        routes: list[Route] = []
        misfits = self._most_misfits if most_faults is None else most_faults
        attempts: list[tuple[Leeway, int]] = [("skipping", 0), ("none", misfits), ("bending", 0)]
        for leeway, most in [*attempts, ("skipping", misfits)] if paths else ():
            if not routes or self._distance(routes[0]) > 1:
                found = self._routes_of(paths, self._form(form, leeway), effort.part(0.5), most)
                routes = self._nearest(routes + found)
        return routes

    def _distance(self, route: Route) -> int:
        return distance(route) + self._distances.get(route, 0)

    def _nearest(self, routes: list[Route]) -> list[Route]:
        least = min(map(self._distance, routes), default=0)
        return [route for route in routes if self._distance(route) == least]

    def _never_read(self, route: Route, side: Side) -> Route:
        """Each route has been checked for that."""
        return route

    def _routes(
        self, path: list[Entry], form: Target, effort: Effort, most_faults: int
    ) -> Iterator[Route]:
        self._is_tired(effort)
        upper = tuple(symbol for entry in path for symbol in entry.upper if symbol)
        lexical = [symbol for entry in path for symbol in entry.lower if symbol]
        for trail in self._alignments(lexical, form, effort, most_faults):
            lower = tuple(self._realised(lexical, trail))
            above = self._goal("upper", self._analysis).trace(upper)
            below = self._goal("lower", form.text).trace(lower)
            if above is not None and below is not None:
                read, passages = (lower, below) if self._analysing else (upper, above)
                route = self._as_looked_up(self._route(path, trail), read, passages)
                yield from self._staged(route, above, below)

    def _route(self, path: list[Entry], alignment: Trail) -> Route:
        route = super()._route(path, alignment)
        if self._rules.checker.known or not self._pipeline.lower:
            return route
        return route._replace(obstacles=tuple(map(_without_alphabet, route.obstacles)))

    def _realised(self, lexical: list[str], alignment: Trail) -> Iterator[str]:
        """What the first rules give, with the flags that they do not see."""
        waiting, sees = iter(lexical), self._rules.checker.sees
        for symbol, surface in alignment.pairs():
            while symbol and not sees(unseen := next(waiting)):
                yield unseen
            if surface != EPSILON:
                yield surface
        yield from waiting

    def _as_looked_up(self, route: Route, read: Symbols, passages: list[Passage]) -> Route:
        """With what stops a lookup that reads these symbols after the `passages`."""
        only = "generator" if self._analysing else "analyser"
        obstacles = [
            Obstacle(
                "direction", e.lexicon, f"the entry `{as_lexc(e)}` is for the {only} only"
            )._replace(path=e.path, line=e.line)
            for e in route.entries
            if (e.path, e.line) in self._pipeline.lacking
        ]
        if rewriter := blaming.flag_rewriter(passages):
            failing = blaming.failing_flags(rewriter)
            own = [obstacle for obstacle in route.obstacles if obstacle.kind == "flag"]
            obstacles += failing and (own or failing)
            obstacles += [obstacle for obstacle in route.obstacles if obstacle.kind != "flag"]
        else:
            obstacles += route.obstacles
        if not obstacles and not any(passage.is_blocked for passage in passages):
            symbols = [s for s in (passages[-1].after if passages else read) if not is_flag(s)]
            cut = (self._grammar.upward if self._analysing else self._grammar.downward).index.cut
            pairs = zip(cut("".join(symbols)), symbols, strict=False)
            if next((len(a) > len(b) for a, b in pairs if a != b), False):
                obstacles.append(cut_differently(symbols, cut))
        return route._replace(obstacles=tuple(obstacles))

    def _staged(self, route: Route, above: list[Passage], below: list[Passage]) -> Iterator[Route]:
        """Nothing if a stage is too far from what the route needs."""
        blocked = [passage for passage in above + below if passage.is_blocked]
        blames = [blaming.blame(p, self._aligner_of, self._stage_effort) for p in blocked]
        if all(far < blaming.FAR for _, far in blames):
            stages = *blaming.rewritings(below, "lower"), *blaming.rewritings(above, "upper")
            obstacles = *route.obstacles, *(obstacle for obstacle, _ in blames)
            route = route._replace(stages=stages, obstacles=obstacles)
            self._distances[route] = sum(far - 1 for _, far in blames)
            yield route


def _without_alphabet(obstacle: Obstacle) -> Obstacle:
    """For a grammar whose changes are all made by stages."""
    if obstacle.kind != "alphabet":
        return obstacle
    message = f"no stage makes the change {obstacle.name} here"
    return Obstacle("stage", "", message, obstacle.position)


def _distinct(forms: Iterable[str]) -> list[str]:
    """The first of those that look alike."""
    firsts: dict[str, str] = {}
    for form in forms:
        firsts.setdefault(normalize("NFC", form), form)
    return list(firsts.values())


def _instead_of(route: Route, form: str | None) -> Route:
    if form is None:
        return route
    message = f"the lexicon gives the lexical string {route.lexical}"
    if route.surface != route.lexical and not route.obstacles:
        message += f", which becomes {route.surface}"
    misfit = Obstacle("lexicon", route.entries[-1].lexicon, f"{message}, not {form}")
    return route._replace(obstacles=(misfit, *route.obstacles))
