"""Explains words and analyses from the entries and rules that a compiled file keeps."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import cache, partial
from itertools import islice
from math import inf

from twolevel.collector import collector_paused
from twolevel.entries.graph import as_written, slots
from twolevel.entries.rule_machine import RuleMachine
from twolevel.entries.store import NO_RULES
from twolevel.errors import UsageError
from twolevel.interchange import EPSILON, Entry, is_flag
from twolevel.morphology.dictionary import Dictionary
from twolevel.morphology.inflecting.inflector import Inflector
from twolevel.workbench.explain.blockages import cut_differently, dead_end, flag_obstacles
from twolevel.workbench.explain.effort import STEPS, Effort
from twolevel.workbench.explain.explanation import Column, Explanation, Obstacle, Route, listed
from twolevel.workbench.explain.nearest import Nearest, Side, Trail, furthest_first, most_promising
from twolevel.workbench.explain.rule_set import MOST_NEAREST, MOST_ROUTES, Aligner, checked, summary

_MOST_PATHS = 200
_MOST_FAULTS = 2
_MOST_MISFITS = 4
_LONGEST_ORDINARY_WORD = 40
"""Longer ones tend to use up any effort, so the search for their faults gets less."""
_CUT_SHORT = "the search for a nearer path was cut short"
_MORE_WAYS = "the search for more ways was cut short"


class Explainer:
    """`locate` turns the path that a file had at compile time into the one to show."""

    def __init__(self, dictionary: Dictionary, locate: Callable[[str], str] = str) -> None:
        self._dictionary, self._grammar = dictionary, dictionary.grammar
        self._locate = cache(locate)
        self._graph, store = self._grammar.graph, self._grammar.entries
        self._upper, self._lower = (self._graph.root(store.root, s) for s in ("upper", "lower"))
        tables = [t._replace(path=self._locate(t.path)) for t in store.rules.tables]
        self._rules = Aligner(store.rules._replace(tables=tables), store.symbols)
        self._no_rules = RuleMachine(NO_RULES)

    @collector_paused()
    def explain(self, word: str | None, analysis: str | None, lexical: str | None) -> Explanation:
        if lexical is not None and analysis is None:
            return self._rules.explain(word, lexical)
        if analysis is not None and lexical is None:
            return self._analysis(checked(analysis), word if word is None else checked(word))
        if word is None or lexical is not None:
            cure = "give a word, an analysis or a lexical string; or a word and one of those"
            raise UsageError(cure)
        return self._word(checked(word))

    def _word(self, word: str) -> Explanation:
        texts = [analysis.text for analysis in self._dictionary.analyze(word)]
        if not texts:
            return self._unknown_word(word)
        forms, effort = self._spellings(word), Effort(STEPS / 2)
        routes: list[Route] = []
        notes = []
        for text in map(self._standard, texts[:MOST_ROUTES]):
            if routes and effort.left < 0:
                break
            paths = self._upward(text, "lower", 0, Effort(STEPS, effort)).best(_MOST_PATHS)
            for path in paths:
                entries = path.entries()
                for form in forms if effort.left >= 0 or not routes else ():
                    routes += self._routes(entries, form, "lower", effort, 0)
        if effort.left < 0:
            notes.append(_MORE_WAYS)
        if others := [route.surface for route in routes if route.surface != word]:
            notes.append(f"it is {'also ' * (len(others) < len(routes))}read as {listed(others)}")
        if texts[MOST_ROUTES:]:
            notes.append(f"readings not shown: {listed(texts[MOST_ROUTES:])}")
        return summary(word, routes, notes)._replace(accepted=True)

    def _spellings(self, word: str) -> list[str]:
        """The surface strings that analysis takes a word for."""
        analyzer = self._dictionary.analyzer
        variants = analyzer.variants(word)
        standard = [s for v in variants for s in analyzer.orthography.standard_spellings(v)]
        respelled = [variant for spelling in standard for variant in analyzer.variants(spelling)]
        return list(dict.fromkeys([*variants, *respelled]))

    def _standard(self, text: str) -> str:
        """An analysis without the tags of other spellings, which no lexicon has."""
        tags = [spelling.tag for spelling in self._grammar.settings.spellings]
        while tag := next(filter(text.endswith, tags), ""):
            if self._grammar.down(text, inf, inf):
                break
            text = text.removesuffix(tag)
        return text

    def _unknown_word(self, word: str) -> Explanation:
        forms = list(self._dictionary.analyzer.variants(word))
        most_faults, gave_up = _MOST_FAULTS, False
        routes: list[Route] = []
        steps = STEPS if len(word) <= _LONGEST_ORDINARY_WORD else STEPS / 2
        effort = Effort(steps)
        for form in forms:
            if most_faults < 1:
                break
            search = self._downward(form, most_faults, effort.part(0.75)).narrowed()
            search.order = search.order if search.is_small else most_promising
            if found := search.best(4 * MOST_NEAREST):
                most_faults = found[0].cost[0] - 1  # Another letter case must do better.
                routes = self._routes_of(found, form, "lower", Effort(steps / 8), 5)
            gave_up |= search.gave_up
        routes = [self._never_read(route, "lower") for route in routes]
        if most_faults < 1:
            return summary(word, routes)
        # A path with several faults may be far-fetched, so the longest sound beginning follows it.
        effort.left = max(effort.left, STEPS / 5)
        searches = [
            (self._furthest(form, effort.part(1 / (len(forms) - number))), form)
            for number, form in enumerate(forms)
        ]
        search, form = max(searches, key=lambda item: item[0].progress)
        notes = [_CUT_SHORT] if gave_up else []
        if search.progress < len(form) and any(s.gave_up for s, _ in searches):
            notes = [f"{_CUT_SHORT}, and the lexicon may get further than shown"]
        return summary(word, [*routes[:1], self._dead_end(search, form)], notes)

    def _furthest(self, form: str, effort: Effort) -> Nearest:
        """A search for the longest faultless beginning. If it cannot try all, it goes for depth."""
        thorough = self._downward(form, 0, effort.part(0.5))
        thorough.best(1)
        if not thorough.gave_up:
            return thorough
        deep = self._downward(form, 0, effort)
        deep.order = furthest_first
        deep.best(1)
        return max(thorough, deep, key=lambda search: search.progress)

    def _downward(self, form: str, most_faults: int, effort: Effort) -> Nearest:
        """The paths through the lexicons whose lower side the rules could turn into `form`."""
        rules = self._rules.checker.machine
        start, graph = self._lower, self._graph
        return Nearest(start, graph, rules, form, effort, most_faults=most_faults, strange="marks")

    def _analysis(self, text: str, form: str | None) -> Explanation:
        subject = text if form is None else f"{text} -> {form}"
        normal_forms = self._grammar.orthography.normal_forms
        down = self._grammar.down
        text = next((t for t in normal_forms(text) if down(t, inf, inf)), text)
        forms = [generated for generated, _ in down(text, inf, inf)]
        if form is not None:
            form = next((variant for variant in normal_forms(form) if variant in forms), form)
        is_variant = not forms and self._standard(text) != text
        if is_variant and (respelled := Inflector(self._dictionary).generate(text)):
            standard = self._analysis(self._standard(text), None)
            note = f"grammar.toml respells the standard form as {listed(respelled)}"
            accepted = form in (None, *respelled)
            return standard._replace(subject=subject, accepted=accepted, notes=(note,))
        if forms and form in (None, *forms):
            effort = Effort(STEPS / 2)
            paths = self._upward(text, "upper", 0, Effort(STEPS, effort)).best(_MOST_PATHS)
            routes = self._routes_of(paths, form, "upper", effort, 0)
            notes = [_MORE_WAYS] if effort.left < 0 else []
            return summary(subject, routes, notes)._replace(accepted=True)
        notes = [f"it generates {listed(forms)}"] if forms else []
        return summary(subject, self._nearest(text, form), notes)

    def _nearest(self, text: str, form: str | None) -> list[Route]:
        effort = Effort(STEPS)
        search = self._upward(text, "upper", _MOST_FAULTS + 1, effort.part(0.6))
        # With no form in mind, a flag is to blame only if it stops every path.
        paths = search.best(_MOST_PATHS) if form is None else list(islice(search, 50))
        if not paths:
            search = self._upward(text, "upper", 0, effort, narrow=False)
            search.best(1)
            return [self._dead_end(search, text)]
        has_rules = bool(self._rules.checker.known)
        most = _MOST_MISFITS if has_rules else 0
        routes = self._routes_of(paths, form, "upper", effort, most)
        if not routes:
            route, *_ = self._routes(paths[0].entries(), None, "upper", effort, 1000)
            message = f"the lexicon gives the lexical string {route.lexical}, far from {form}"
            if not has_rules:
                message = f"the lexicon gives {route.lexical}, and the grammar has no rules"
            misfit = Obstacle("lexicon", route.entries[-1].lexicon, message)
            return [route._replace(obstacles=(misfit, *route.obstacles))]

        def distance(route: Route) -> int:
            return sum(2 if obstacle.kind == "alphabet" else 1 for obstacle in route.obstacles)

        least = min(map(distance, routes))
        return [self._never_read(r, "upper") for r in routes if distance(r) == least]

    def _upward(
        self, text: str, flag_side: Side, most_faults: int, effort: Effort, narrow: bool = True
    ) -> Nearest:
        """The paths through the lexicons whose upper side is `text`, whatever the rules say."""
        nearest = partial(Nearest, self._upper, self._graph, self._no_rules, text, side="upper")
        search = nearest(effort, most_faults=most_faults, ways=_MOST_PATHS, flag_side=flag_side)
        return search.narrowed() if narrow else search

    def _routes_of(
        self, paths: list[Trail], form: str | None, side: Side, effort: Effort, most_faults: int
    ) -> list[Route]:
        """Those of the first path that has any, and of the next ones while the effort lasts."""
        routes: list[Route] = []
        for path in paths:
            if effort.left < (0 if routes else -STEPS / 2):
                break
            routes += self._routes(path.entries(), form, side, effort, most_faults)
        return routes

    def _routes(
        self, path: list[Entry], form: str | None, flag_side: Side, effort: Effort, most_faults: int
    ) -> Iterator[Route]:
        sees = self._rules.checker.sees
        symbols = [symbol for entry in path for symbol in entry.lower if symbol and sees(symbol)]
        effort.spend(len(symbols))
        trails = self._rules.alignments(symbols, form, Effort(STEPS / 2, effort), most_faults)
        if not trails:
            return
        entries = self._shown(path)
        places = [
            (EPSILON if is_flag(upper) else upper, lower if sees(lower) else EPSILON)
            for entry in entries
            for upper, lower in slots(entry)
        ]
        flags = tuple(flag_obstacles(entries, flag_side))
        for trail in trails:
            effort.spend(len(symbols) * (10 + len(symbols) // 20))
            route = _with_analysis(self._rules.route(trail.pairs()), places)
            yield route._replace(entries=entries, obstacles=flags + route.obstacles)

    def _shown(self, path: Iterable[Entry]) -> tuple[Entry, ...]:
        return tuple(entry._replace(path=self._locate(entry.path)) for entry in as_written(path))

    def _dead_end(self, search: Nearest, text: str) -> Route:
        entries, obstacle = dead_end(search, text)
        return Route((), self._shown(entries), (), (obstacle,))

    def _never_read(self, route: Route, side: Side) -> Route:
        """A faultless route fails only if lookup cuts its text into other symbols."""
        if route.obstacles:
            return route
        index = (self._grammar.downward if side == "upper" else self._grammar.upward).index
        symbols = [c.analysis if side == "upper" else c.surface for c in route.columns]
        return route._replace(obstacles=(cut_differently(symbols, index.cut),))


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
