"""Gathers parallel replace rules into as few changes as possible, and compiles those."""

from collections.abc import Callable, Hashable, Iterable
from itertools import zip_longest

import numpy as np

from twolevel.compiler.openfst import fst
from twolevel.compiler.openfst.machine import Fst
from twolevel.compiler.xerox.rewriting import EDGE, Change, Rewriting, holds_epsilon
from twolevel.syntax.tree import Node
from twolevel.syntax.xerox.expressions import Replacement, ReplaceRule


def string_of(tree: Node) -> list[str] | None:
    """The symbols of an expression that is plainly one string."""
    parts = tree.operands if tree.operator == "sequence" else (tree,)
    is_plain = all(part.operator == "symbol" for part in parts)
    return [part.value for part in parts] if is_plain else None


def _reverse(machine: Fst) -> Fst:
    return fst.optimize(fst.reverse(machine))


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
            changes.append(Change(group[0].arrow, pairs, target, mark, contexts, *group[0][4:]))
    is_undirected = all(change.arrow.strip("()") in ("->", "<-") for change in changes)
    is_simple = is_undirected and all(map(_applies_anywhere, rules))
    result = _anywhere(changes, alphabet) if is_simple else None
    result = result or Rewriting(changes, alphabet).compile()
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


def _anywhere(changes: list[Change], alphabet: list[int]) -> Fst | None:
    """Changes with no context, between stretches that hold no target. None for an insertion."""
    targets = [change.target for change in changes]
    if any(holds_epsilon(target) or EDGE in target.graph.upper for target in targets):
        return None
    kept = fst.one_of(alphabet, repeated=True)
    if obligatory := [change.target for change in changes if not change.arrow.startswith("(")]:
        kept = fst.without_parts(fst.minimal_union(obligatory), alphabet)
    changed = fst.union(*(change.mapping for change in changes))
    return fst.optimize(fst.sequence(kept, fst.star(fst.sequence(changed, kept))))
