"""An explanation in the pieces that the page lays out, worded as `explain` prints them."""

from typing import NamedTuple

from twolevel.workbench.explain.explanation import (
    Explanation,
    Route,
    as_lexc,
    causes,
    place,
    rewritings,
    shown,
)


class ShownColumn(NamedTuple):
    symbols: list[str]
    is_changed: bool
    """By a rule."""
    is_blocked: bool


class ShownRoute(NamedTuple):
    analysis: str
    surface: str
    columns: list[ShownColumn]
    changes: list[tuple[str, str]]
    """Pairs, and their cause."""
    stages: list[tuple[str, str]]
    """What each later stage changes, and the stage."""
    obstacles: list[str]
    entries: list[tuple[str, str, str]]
    """Each as lexc, with its lexicon and its place."""


class ShownExplanation(NamedTuple):
    accepted: bool
    notes: tuple[str, ...]
    routes: list[ShownRoute]


def shown_explanation(explanation: Explanation) -> ShownExplanation:
    routes = list(map(_shown_route, explanation.routes))
    return ShownExplanation(explanation.accepted, explanation.notes, routes)


def _shown_route(route: Route) -> ShownRoute:
    changed = {change.position for change in route.changes if change.rule}
    blocked = {obstacle.position for obstacle in route.obstacles}
    columns = [
        ShownColumn(list(map(shown, column)), number in changed, number in blocked)
        for number, column in enumerate(route.columns)
    ]
    if len(columns) in blocked:  # Something is missing at the end.
        columns.append(ShownColumn(["", "", ""], False, True))
    return ShownRoute(
        route.analysis or route.lexical,
        route.surface,
        columns,
        causes(route),
        rewritings(route),
        list(map(str, route.obstacles)),
        [(as_lexc(e), e.lexicon, place(e.path, e.line)) for e in route.entries],
    )
