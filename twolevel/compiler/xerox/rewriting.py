"""What replace rules and restriction mean in their contexts.

A rewriting is written as one string of tokens: unchanged symbols, and bracketed groups of the
pairs that a replacement makes. Each property of a rule is then a set of forbidden token strings.
"""

from typing import NamedTuple

import numpy as np

from twolevel.compiler.openfst import fst
from twolevel.compiler.openfst.machine import Fst

MARKER, EDGE = 1, 2
"""Labels that no symbol has: the place of a match, and `.#.`."""


class Change(NamedTuple):
    arrow: str
    mapping: Fst
    target: Fst
    """More than the mapping's upper side, if something is replaced by the empty language."""
    mark: str
    contexts: list[tuple[Fst, Fst]]
    inserts_once: bool
    competes: bool


def holds_epsilon(minimal: Fst) -> bool:
    return bool(np.isfinite(minimal.graph.final[minimal.graph.start]))


def _places(contexts: list[tuple[Fst, Fst]], anything: Fst) -> Fst:
    marker = fst.one_of([MARKER])
    lefts = [fst.unweighted(fst.sequence(anything, left)) for left, _ in contexts]
    rights = [fst.unweighted(fst.sequence(right, anything)) for _, right in contexts]
    sides = zip(lefts, rights, strict=True)
    return fst.optimize(fst.union(*(fst.sequence(left, marker, right) for left, right in sides)))


def _elsewhere(places: Fst, anything: Fst) -> Fst:
    return fst.subtract(fst.around(anything, MARKER), places)


def compile_restriction(centre: Fst, sides: list[Fst], alphabet: list[int]) -> Fst:
    """`centre => left _ right, ...`, where `sides` alternates left and right."""
    anything, edge = fst.one_of([EDGE, *alphabet], repeated=True), fst.one_of([EDGE])
    places = _places(list(zip(sides[::2], sides[1::2], strict=True)), anything)
    words = fst.sequence(edge, fst.one_of(alphabet, repeated=True), edge)
    wrong = fst.optimize(fst.substitute(_elsewhere(places, anything), MARKER, centre))
    return fst.silenced(fst.subtract(words, wrong), [EDGE])


class Rewriting:
    def __init__(self, changes: list[Change], alphabet: list[int]) -> None:
        self.changes = changes
        # The upper and lower label of each token; the first are epsilon, MARKER and EDGE.
        self.tokens = [(0, 0), (0, 0), (EDGE, EDGE)]
        self.unchanged = fst.one_of([self.token(label, label) for label in alphabet])
        self.closing = fst.one_of([self.token(0, 0)])
        self.openings = [fst.one_of([self.token(0, 0)]) for _ in changes]
        first_pair = len(self.tokens)
        numbers: dict[tuple[int, int], int] = {}
        self.groups = []
        for change, opening in zip(changes, self.openings, strict=True):
            graph = change.mapping.graph
            pairs = list(zip(graph.upper.tolist(), graph.lower.tolist(), strict=True))
            numbers |= {pair: self.token(*pair) for pair in sorted(set(pairs) - numbers.keys())}
            labels = np.array([numbers[pair] for pair in pairs], np.int32)
            inside = Fst(graph._replace(upper=labels, lower=labels))
            self.groups.append(fst.sequence(opening, inside, self.closing))
        pair_tokens = range(first_pair, len(self.tokens))
        self.inside = fst.one_of(pair_tokens, repeated=True)
        self.inserted = fst.one_of((n for n in pair_tokens if not self.tokens[n][0]), repeated=True)
        self.all = range(EDGE, len(self.tokens))
        self.anything = fst.one_of(self.all, repeated=True)
        self.reading = fst.one_of(n for n in self.all if self.tokens[n][0])

    def token(self, upper: int, lower: int) -> int:
        self.tokens.append((upper, lower))
        return len(self.tokens) - 1

    def spelling(self, language: Fst, side: int) -> Fst:
        """The token strings whose upper (0) or lower (1) side is in `language`."""
        reader = fst.one_pair_of(((n, self.tokens[n][side]) for n in self.all), repeated=True)
        return fst.unweighted(fst.upper_side(fst.compose(reader, language)))

    def compile(self) -> Fst:
        edge, anything = fst.one_of([EDGE]), self.anything
        steps = fst.star(fst.union(self.unchanged, *self.groups))
        result = fst.optimize(fst.sequence(edge, steps, edge))
        empty_group = fst.sequence(fst.union(*self.openings), self.inserted, self.closing)
        forbidden = []
        if once := [o for o, c in zip(self.openings, self.changes, strict=True) if c.inserts_once]:
            single = fst.sequence(fst.union(*once), self.inserted, self.closing)
            twice = fst.sequence(single, empty_group), fst.sequence(empty_group, single)
            forbidden.append(fst.sequence(anything, fst.union(*twice), anything))
        for change, opening in zip(self.changes, self.openings, strict=True):
            forbidden += self.violations(change, opening)
        for strings in forbidden:
            result = fst.optimize(fst.subtract(result, fst.unweighted(strings)))
        graph = result.graph
        sides = np.array([(0, 0)] * (EDGE + 1) + self.tokens[EDGE + 1 :])[graph.upper]
        return fst.optimize(Fst(graph._replace(upper=sides[:, 0], lower=sides[:, 1])))

    def violations(self, change: Change, opening: Fst) -> list[Fst]:
        anything, marker = self.anything, fst.one_of([MARKER])
        left_side, right_side = int(change.mark in ("//", "\\/")), int(change.mark[0] == "\\")
        contexts = [
            (self.spelling(left, left_side), self.spelling(right, right_side))
            for left, right in change.contexts
        ]
        places = _places(contexts, anything)
        matches = self.spelling(change.target, 0)

        def at(where: Fst, *shape: Fst, among: Fst = matches) -> Fst:
            found = fst.optimize(fst.compose(fst.sequence(*shape), among))
            return fst.substitute(where, MARKER, found)

        group = fst.sequence(opening, self.inside, self.closing)
        found = [fst.substitute(_elsewhere(places, anything), MARKER, group)]
        kind, obligatory = change.arrow.strip("()"), not change.arrow.startswith("(")
        untouched = self.unchanged, fst.star(self.unchanged)
        if obligatory:
            around = (self.unchanged, anything) if "@" in kind and change.competes else untouched
            found.append(at(places, *around))
        if "@" in kind and not change.competes:
            found.append(at(places, *untouched, opening, anything, self.reading))
        if obligatory and kind == "<->":
            results = self.spelling(fst.lower_side(change.mapping), 0)
            found.append(at(places, *untouched, among=results))
        if obligatory and change.inserts_once and holds_epsilon(change.target):
            gaps = fst.compose(places, self.bare_gaps())
            found.append(fst.substitute(gaps, MARKER, fst.epsilon()))
        any_opening = fst.union(*self.openings) if change.competes else opening
        if kind in ("@->", "->@"):
            longer = any_opening, self.inside, self.closing, anything, self.reading, anything
            found.append(at(places, *longer))
        elif "@" in kind:
            goes_on = fst.sequence(anything, marker, self.inserted, self.reading, anything)
            reading = fst.compose(self.inside, self.reading)
            shorter = any_opening, self.inserted, reading, self.inside
            found.append(at(fst.compose(places, goes_on), *shorter))
        return found

    def bare_gaps(self) -> Fst:
        """Marks each place between steps that has no insertion directly before or after it."""
        edge, opening = fst.one_of([EDGE]), fst.union(*self.openings)
        reading = fst.sequence(self.anything, self.reading, self.anything)
        consuming = fst.compose(self.inside, reading)
        step = fst.union(edge, self.unchanged, fst.sequence(opening, consuming, self.closing))
        gap = fst.sequence(step, fst.one_of([MARKER]), step)
        return fst.optimize(fst.sequence(self.anything, gap, self.anything))
