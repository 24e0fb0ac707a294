"""Reads a plan as a base and the steps that are applied to it, one after the other."""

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


def spine_of(plan: Node, *, splits_cascades: bool = False) -> Spine:
    """It follows the first operand that holds a lexicon, or else a stored transducer.

    With `splits_cascades`, each rule of a composed script or expression is a step of its own.
    """
    holding = _holding(plan, ("lexicon",)) or _holding(plan, BASES)
    steps: list[Step] = []
    node, origin, is_inverted = plan, None, False
    while node in holding and node.operator not in BASES:
        place = next(n for n, operand in enumerate(node.operands) if operand in holding)
        step = Step(node, node.operands[place], is_inverted, origin)
        below: Side = "upper" if is_inverted else "lower"
        above: Side = "lower" if is_inverted else "upper"
        if node.operator == ".o.":
            above_steps = [step._replace(side=above, other=o) for o in node.operands[:place]]
            below_steps = [step._replace(side=below, other=o) for o in node.operands[place + 1 :]]
            if splits_cascades:
                above_steps, below_steps = _split(above_steps), _split(below_steps)
            steps += below_steps[::-1] + above_steps
        elif node.operator == "rules":
            steps.append(step._replace(side=below))
        elif node.operator not in _SILENT:
            steps.append(step)
        origin = node.value if node.operator == "named" else origin
        is_inverted ^= node.operator == ".i"
        node = step.inner
    return Spine(node, is_inverted, steps[::-1])


def _split(steps: list[Step]) -> list[Step]:
    parts, pending = [], steps[::-1]
    while pending:
        step = pending.pop()
        inner, origin = step.other, step.origin
        while inner and inner.operator == "named":
            # A `regex` command says less than the name of the file or definition around it.
            is_telling = inner.value.name != "regex" or origin is step.origin
            inner, origin = inner.operands[0], inner.value if is_telling else origin
        if inner and inner.operator == ".o." and inner.value == step.operation.value:
            pending += [step._replace(other=o, origin=origin) for o in reversed(inner.operands)]
        else:
            parts.append(step)
    return parts
