"""Holds what the routes say against the real analyser and generator, and admits what is unknown."""

from collections.abc import Callable, Sequence
from functools import cached_property
from math import inf

from twolevel.entries.store import NO_RULES
from twolevel.errors import UsageError
from twolevel.interchange import Stage
from twolevel.workbench.explain.explainer import Explainer
from twolevel.workbench.explain.explanation import NO_CAUSE, NOT_READ, Explanation, Route, listed
from twolevel.workbench.explain.finder import Finder, Found
from twolevel.workbench.explain.rule_set import Aligner
from twolevel.workbench.explain.stages.blaming import named, stage_obstacle
from twolevel.workbench.explain.stages.finder import StagedFinder
from twolevel.workbench.explain.stages.sources import Exhausted

_ADDING, _REMOVING = ("union",), ("subtraction", "intersection")
"""Stages that cannot be followed, but leave alone the words that they let through."""
_NO_ROUTE = "its route cannot be shown"
_LOST = "cannot be followed"


class StagedExplainer(Explainer):
    def _stages(self, analysing: bool) -> Sequence[Stage]:
        staging = self._grammar.staging
        return () if not staging else staging.analyser if analysing else staging.generator

    @cached_property
    def _aligners(self) -> dict[int, Aligner]:
        return {}

    def _aligner_of(self, stage: Stage) -> Aligner:
        if id(stage) not in self._aligners:
            self._aligners[id(stage)] = Aligner(stage.rules or NO_RULES)
        return self._aligners[id(stage)]

    def _found(self, analysing: bool, find: Callable[[Finder], Found], accepted: bool) -> Found:
        grammar, admission = self._grammar, _NO_ROUTE if accepted else NO_CAUSE
        stages = self._stages(analysing)
        if not grammar.has_entries and (self._stages(True) or self._stages(False)):
            start = listed(grammar.staging.start if grammar.staging else (), 3) or "an expression"
            cause = f"the grammar starts from {start}, and has no lexicon entries to follow"
            later = f" into the stages {listed(map(named, stages), 3)}" * bool(stages)
            return [], [f"{admission}: {cause}{later}"]
        lost = [stage for stage in stages if stage.kind == "other"]
        changing = [stage for stage in lost if stage.name not in _ADDING + _REMOVING]
        if changing and not accepted:
            return [], [f"{admission}: {_cannot_be_followed(lost)}"]
        try:
            finder = StagedFinder(grammar, self._rules, self._locate, analysing, self._aligner_of)
            routes, notes = find(finder)
        except (Exhausted, RecursionError):
            return [], [f"{admission}: the search through the stages was cut short"]
        if not accepted:
            return _rejected(routes, notes, lost)
        if not routes:
            cause = _cannot_be_followed(lost) if lost else "none was found through the stages"
            return [], [f"{admission}: {cause}"]
        if changing:
            notes.append(f"{_cannot_be_followed(changing)}, so the real route may differ")
        return routes, notes

    def _word(self, word: str) -> Explanation:
        explanation = super()._word(word)
        shown = {route.analysis for route in explanation.routes}
        texts = [analysis.text for analysis in self._dictionary.analyze(word)]
        missing = [text for text in texts if self._standard(text) not in shown]
        if not missing or any(note.startswith("readings not") for note in explanation.notes):
            return explanation
        lost = [stage for stage in self._stages(True) if stage.kind == "other"]
        is_said = any(_LOST in note for note in explanation.notes)
        note = f"{'readings not shown:' if shown else 'it is analysed as'} {listed(missing)}"
        note += f"; {_cannot_be_followed(lost)}" if shown and lost and not is_said else ""
        return _with_notes(explanation, [note])

    def _analysis(self, text: str, form: str | None) -> Explanation:
        """The verdict is the generator's. A note says if the analyser differs."""
        explanation, grammar = super()._analysis(text, form), self._grammar
        texts = grammar.orthography.normal_forms(text)
        if form is None:
            forms = [own for variant in texts for own, _ in grammar.down(variant, inf, inf)]
            is_bare = bool(forms) and not explanation.routes
            return _with_notes(explanation, [f"it generates {listed(forms)}"] * is_bare)
        if self._standard(text) != text:
            return explanation
        for variant in grammar.orthography.normal_forms(form):
            for found, _ in grammar.up(variant, inf, inf):
                if found in texts:
                    return self._read(found, variant, explanation)
        return _with_notes(explanation, self._not_read(text, form, explanation))

    def _read(self, text: str, form: str, generating: Explanation) -> Explanation:
        if generating.accepted:
            return generating
        if generating.cause not in ("stage", "direction"):
            routes, _ = self._found(True, lambda finder: finder.readings([text], [form]), True)
            if own := self._one_sided(routes, analysing=True):
                notes = tuple(note for note in generating.notes if note.startswith("it generates"))
                generating = generating._replace(routes=tuple(own[:1]), notes=notes)
        return _with_notes(generating, ["the analyser reads it so, all the same"])

    def _not_read(self, text: str, form: str, generating: Explanation) -> list[str]:
        if not generating.accepted and not self._directions_differ:
            return []
        routes, notes = self._found(True, lambda finder: finder.near_analysis(text, form), False)
        own = Explanation("", False, tuple(routes), tuple(notes))
        if not generating.accepted:
            is_alike = _causes(own) in ([], _causes(generating))
            return [] if is_alike else [f"{NOT_READ} either: {own.reasons[0]}"]
        if own.cause not in ("stage", "direction"):
            routes = self._one_sided(generating.routes, analysing=False) or routes
        return [f"{NOT_READ}: {own._replace(routes=tuple(routes)).reasons[0]}"]

    def _one_sided(self, routes: Sequence[Route], analysing: bool) -> list[Route]:
        """Those of one direction that need a stage which the other lacks, blocked by that."""
        others = {stage[:3] for stage in self._stages(not analysing)}
        lacking = {stage[:3]: stage for stage in self._stages(analysing) if stage[:3] not in others}
        only, found = "analyser" if analysing else "generator", []
        for route in routes:
            obstacles = tuple(
                stage_obstacle(stage, f"turns {before} into {after}, but only the {only} has it")
                for _, before, after, name, path, line, *_ in route.stages
                if (stage := lacking.get((name, path, line))) and before != after
            )
            found += [route._replace(obstacles=obstacles)] if obstacles else []
        return found

    @property
    def _directions_differ(self) -> bool:
        staging, (up, down) = self._grammar.staging, map(self._stages, (True, False))
        return bool(staging and any(staging[3:])) or [*map(id, up)] != [*map(id, down)]

    def _pair(self, surface: str | None, lexical: str) -> Explanation:
        """It is about one set of rules: the first."""
        later = [stage for stage in self._stages(False) if stage.side == "lower"]
        ruled = [stage for stage in later if stage.rules]
        if self._grammar.has_entries and self._rules.checker.known:
            aligner, name = self._rules, "the first rules"
        elif ruled:
            aligner, name = self._aligner_of(ruled[0]), f"the rules of {named(ruled[0])}"
            later = [stage for stage in later if stage is not ruled[0]]
        elif later:
            cure = "explain a word or an analysis to see what its stages do"
            raise UsageError(f"the grammar has no two-level rules to try a pair on; {cure}")
        else:
            return super()._pair(surface, lexical)
        explanation = aligner.explain(surface, lexical)
        note = f"this tries {name} alone, without {listed((stage.name for stage in later), 3)}"
        return _with_notes(explanation, [note] * bool(later))


def _with_notes(explanation: Explanation, notes: list[str]) -> Explanation:
    return explanation._replace(notes=(*explanation.notes, *notes))


def _cannot_be_followed(lost: list[Stage]) -> str:
    return f"the stage{'s' * (len(lost) > 1)} {listed(map(named, lost), 4)} {_LOST}"


def _causes(explanation: Explanation) -> list[tuple[str, str]]:
    return [obstacle[:2] for route in explanation.routes[:1] for obstacle in route.obstacles[:1]]


def _rejected(routes: list[Route], notes: list[str], lost: list[Stage]) -> Found:
    """The transducer has no such word, so a route without obstacles has missed something."""
    if whole := [route for route in routes if not route.obstacles]:
        removing = [stage for stage in lost if stage.name in _REMOVING]
        if len(removing) != 1:
            cause = _cannot_be_followed(lost) if lost else "no stage on its own is in the way"
            return [], [f"{NO_CAUSE}: {cause}"]
        obstacle = stage_obstacle(removing[0], "removes it")
        return [route._replace(obstacles=(obstacle,)) for route in whole], notes
    if unions := [stage for stage in lost if stage.name in _ADDING]:
        branch = f"the first branch of {named(unions[0])}"
        notes.append(f"only {branch} can be followed; another may come nearer")
        routes = [_within(route, branch) for route in routes]
    return routes, notes


def _within(route: Route, branch: str) -> Route:
    """What the lexicon lacks, that of another branch may have."""
    obstacles = (
        o._replace(message=f"in {branch}, {o.message}") if o.kind == "lexicon" else o
        for o in route.obstacles
    )
    return route._replace(obstacles=tuple(obstacles))
