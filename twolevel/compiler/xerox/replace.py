"""Replace rules and restriction.

A rewriting is written as one string of tokens: unchanged symbols, and bracketed groups of the
pairs that a replacement makes. Each property of a rule is then a set of forbidden token strings.
"""

from collections.abc import Callable, Hashable, Iterable
from itertools import zip_longest
from typing import NamedTuple

import numpy as np

from twolevel.compiler.openfst import fst
from twolevel.compiler.openfst.machine import Fst
from twolevel.syntax.tree import Node
from twolevel.syntax.xerox.expressions import Replacement, ReplaceRule

MARKER, EDGE = 1, 2
"""Labels that no symbol has: the place of a match, and `.#.`."""


class _Change(NamedTuple):
    arrow: str
    mapping: Fst
    target: Fst
    """More than the mapping's upper side, if something is replaced by the empty language."""
    mark: str
    contexts: list[tuple[Fst, Fst]]
    inserts_once: bool
    competes: bool


def string_of(tree: Node) -> list[str] | None:
    """The symbols of an expression that is plainly one string."""
    parts = tree.operands if tree.operator == "sequence" else (tree,)
    is_plain = all(part.operator == "symbol" for part in parts)
    return [part.value for part in parts] if is_plain else None


def _reverse(machine: Fst) -> Fst:
    return fst.optimize(fst.reverse(machine))


def _holds_epsilon(minimal: Fst) -> bool:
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


def compile_replace(
    rules: list[ReplaceRule],
    machine: Callable[[Node], Fst],
    label: Callable[[str], int],
    cross: Callable[[Fst, Fst], Fst],
    alphabet: list[int],
) -> Fst:
    """Parallel replace rules. Their arrows all point one way, and work from the same end."""
    kind = rules[0].replacements[0].arrow.strip("()")
    upward, leftward = kind == "<-", kind.endswith("@")

    def mapping(each: Replacement) -> Fst:
        target, result = machine(each.target), machine(each.result)
        if each.after is None:
            return cross(result, target) if upward else cross(target, result)
        before, after = (cross(fst.epsilon(), part) for part in (result, machine(each.after)))
        return fst.optimize(fst.sequence(before, target, after))

    def together(replacements: list[Replacement]) -> tuple[Fst, Fst]:
        """Tag filters list thousands of plain strings, which need no machines of their own."""
        plain, others, forbidden = [], [], []
        for each in replacements:
            sides = string_of(each.target), string_of(each.result)
            if each.after is None and sides[0] is not None and sides[1] is not None:
                old, new = ([label(symbol) for symbol in side or ()] for side in sides)
                pairs = zip_longest(*((new, old) if upward else (old, new)), fillvalue=0)
                plain.append((list(pairs), 0.0))
            else:
                others.append(mapping(each))
                if np.isinf(others[-1].graph.final).all():
                    forbidden.append(machine(each.result if upward else each.target))
        union = fst.minimal_union([fst.paths(plain), *others])
        return union, fst.unweighted(fst.upper_side(fst.union(union, *forbidden)))

    changes = []
    for rule in _merged(rules):
        contexts = [(machine(left), machine(right)) for left, right in rule.contexts]
        mark = rule.mark
        if leftward:
            contexts = [(_reverse(right), _reverse(left)) for left, right in contexts]
            mark = {"//": "\\\\", "\\\\": "//"}.get(mark, mark)
        for group in _alike(rule.replacements):
            pairs, target = map(_reverse, together(group)) if leftward else together(group)
            changes.append(_Change(group[0].arrow, pairs, target, mark, contexts, *group[0][4:]))
    is_undirected = all(change.arrow.strip("()") in ("->", "<-") for change in changes)
    is_simple = is_undirected and all(map(_applies_anywhere, rules))
    result = _anywhere(changes, alphabet) if is_simple else None
    result = result or _Rewriting(changes, alphabet).compile()
    return _reverse(result) if leftward else fst.invert(result) if upward else result


def _is_empty(context: tuple[Node, Node]) -> bool:
    return all(string_of(side) == [] for side in context)


def _applies_anywhere(rule: ReplaceRule) -> bool:
    return any(map(_is_empty, rule.contexts))


def _merged(rules: list[ReplaceRule]) -> list[ReplaceRule]:
    """With one rule for all whose contexts are written alike."""
    merged: dict[Hashable, ReplaceRule] = {}
    for replacements, mark, contexts in rules:
        if anywhere := list(filter(_is_empty, contexts)):
            mark, contexts = "||", anywhere[:1]
        key = mark, *(_spelling(side) for sides in contexts for side in sides)
        merged.setdefault(key, ReplaceRule([], mark, contexts)).replacements.extend(replacements)
    return list(merged.values())


def _spelling(tree: Node) -> Hashable:
    """Equal for expressions that are written alike."""
    if tree.operator == "symbol":
        return str(tree.value)
    return tree if tree.value is not None else (tree.operator, *map(_spelling, tree.operands))


def _alike(replacements: list[Replacement]) -> Iterable[list[Replacement]]:
    """The groups that work as one replacement."""
    groups: dict[Hashable, list[Replacement]] = {}
    for each in replacements:
        alone = each if "@" in each.arrow and not each.competes else None
        groups.setdefault((each.arrow, each.inserts_once, alone), []).append(each)
    return groups.values()


def _anywhere(changes: list[_Change], alphabet: list[int]) -> Fst | None:
    """Changes with no context, between stretches that hold no target. None for an insertion."""
    targets = [change.target for change in changes]
    if any(_holds_epsilon(target) or EDGE in target.graph.upper for target in targets):
        return None
    kept = fst.one_of(alphabet, repeated=True)
    if obligatory := [change.target for change in changes if not change.arrow.startswith("(")]:
        kept = fst.without_parts(fst.minimal_union(obligatory), alphabet)
    changed = fst.union(*(change.mapping for change in changes))
    return fst.optimize(fst.sequence(kept, fst.star(fst.sequence(changed, kept))))


class _Rewriting:
    def __init__(self, changes: list[_Change], alphabet: list[int]) -> None:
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

    def violations(self, change: _Change, opening: Fst) -> list[Fst]:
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
        if obligatory and change.inserts_once and _holds_epsilon(change.target):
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
