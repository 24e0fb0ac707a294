"""Reads a plan as a base and the steps that are applied to it, one after the other."""

from collections.abc import Iterator
from typing import Literal, NamedTuple

from twolevel.syntax.plans import Origin, in_order
from twolevel.syntax.tree import Node

Side = Literal["upper", "lower"]

BASES = ("lexicon", "stored", "entries")
_SILENT = ("named", ".i", "prune alphabet")


class Step(NamedTuple):
    operation: Node
    inner: Node
    """The operand that is the grammar so far."""
    is_inverted: bool
    """Whether the operation sees the grammar upside down."""
    origin: Origin | None
    side: Side | None = None
    """For rules and compositions: the side of the finished grammar."""
    other: Node | None = None
    """For a composition: what the grammar is composed with."""


class Spine(NamedTuple):
    base: Node
    is_inverted: bool
    steps: list[Step]


def _holding(plan: Node, operators: tuple[str, ...]) -> set[Node]:
    holding: set[Node] = set()
    for node in in_order([plan]):
        if node.operator in operators or not holding.isdisjoint(node.operands):
            holding.add(node)
    return holding


def spine_of(plan: Node) -> Spine:
    """It follows the first operand that holds a lexicon, or else a stored transducer."""
    holding = _holding(plan, ("lexicon",)) or _holding(plan, BASES)
    steps: list[Step] = []
    node, origin, is_inverted = plan, None, False
    while node in holding and node.operator not in BASES:
        place = next(n for n, operand in enumerate(node.operands) if operand in holding)
        step = Step(node, node.operands[place], is_inverted, origin)
        below: Side = "upper" if is_inverted else "lower"
        above: Side = "lower" if is_inverted else "upper"
        if node.operator == ".o.":
            earlier = [part for operand in node.operands[:place] for part in _parts(operand, node)]
            later = [
                part for operand in node.operands[place + 1 :] for part in _parts(operand, node)
            ]
            steps += [step._replace(side=below, other=part) for part in reversed(later)]
            steps += [step._replace(side=above, other=part) for part in earlier]
        elif node.operator == "rules":
            steps.append(step._replace(side=below))
        elif node.operator not in _SILENT:
            steps.append(step)
        origin = node.value if node.operator == "named" else origin
        is_inverted ^= node.operator == ".i"
        node = step.inner
    return Spine(node, is_inverted, steps[::-1])


def _parts(operand: Node, around: Node) -> Iterator[Node]:
    """A cascade of named rules counts as those rules."""
    pending = [operand]
    while pending:
        inner = part = pending.pop()
        while inner.operator == "named":
            inner = inner.operands[0]
        is_cascade = inner.operator == ".o." and inner.value == around.value
        if is_cascade and all(rule.operator == "named" for rule in inner.operands):
            pending += reversed(inner.operands)
        else:
            yield part
