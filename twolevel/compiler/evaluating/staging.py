"""The stages of a plan as plain data, and another lexicon put through them."""

import os
from collections.abc import Iterator, Sequence

from twolevel.compiler.evaluating.evaluator import Evaluator
from twolevel.interchange import Lexicon, Stage
from twolevel.syntax import plans
from twolevel.syntax.diagnostics import Diagnostics
from twolevel.syntax.spines import Step
from twolevel.syntax.tree import Node

_MOST_ARCS_KEPT = 2_000_000
_WORDS = {
    "|": "union",
    "-": "subtraction",
    "&": "intersection",
    "sequence": "concatenation",
    ".r": "reversal",
    ".u": "upper side",
    ".l": "lower side",
}


class StageMaker:
    """What the analyser and the generator share becomes one object."""

    def __init__(self, evaluator: Evaluator) -> None:
        self._evaluator, self._places = evaluator, Diagnostics()
        self._made: dict[tuple[object, ...], Stage] = {}

    def stage(self, step: Step) -> Stage:
        operation = step.operation
        subject = operation.value if operation.operator == "rules" else step.other or operation
        key = subject, step.side, step.is_inverted, operation.value if step.other else None
        if key not in self._made:
            self._made[key] = self._new(step)
        return self._made[key]

    def _new(self, step: Step) -> Stage:
        operator, value, side = step.operation.operator, step.operation.value, step.side or ""
        if operator == "rules":
            path, rules = value.source.path, self._evaluator.files.rules(value)
            return Stage(os.path.basename(path), path, 0, "rules", side, rules)
        if step.other:
            other = plans.inverted(step.other) if step.is_inverted else step.other
            is_small = self._evaluator.arc_count(step.other) <= _MOST_ARCS_KEPT
            network = self._evaluator.networks([other])[0] if is_small else None
            kind = "composition" if network else "other"
            settings = (value or "symbols",)
            return Stage(*self._label(step.other, step), kind, side, None, network, settings)
        _, path, line = self._placed(step.origin)
        name = _WORDS.get(operator, operator)
        if operator == "reweight":
            how = (
                value._replace(upper=value.lower, lower=value.upper) if step.is_inverted else value
            )
            return Stage(name, path, line, operator, settings=tuple(how))
        if operator in ("twosided flags", "eliminate flags"):
            return Stage(name, path, line, operator, settings=(value,))
        own = set(_files_of(step.inner))
        added = dict.fromkeys(file for file in _files_of(step.operation) if file not in own)
        return Stage(name, path, line, "other", settings=tuple(added))

    def _label(self, other: Node, step: Step) -> tuple[str, str, int]:
        while other.operator == ".i":
            other = other.operands[0]
        if other.operator == "stored":
            return os.path.basename(other.value.path), other.value.path, 0
        if other.operator == "named":
            return self._placed(other.value)
        name, path, line = self._placed(step.origin)
        is_command = step.origin is None or step.origin.kind == "command" or name == "regex"
        return "an expression" if is_command else name, path, line

    def _placed(self, origin: plans.Origin | None) -> tuple[str, str, int]:
        if origin is None:
            return "", "", 0
        path = origin.place.source.path
        line = self._places.problem(origin.place, "").line
        if origin.name != path:
            return origin.name, path, line
        return os.path.basename(path), path, line if origin.kind == "expression" else 0


def _files_of(plan: Node) -> Iterator[str]:
    for node in plans.in_order([plan]):
        match node.operator:
            case "lexicon":
                yield from (source.path for source in node.value.with_content())
            case "rules":
                yield node.value.source.path
            case "stored":
                yield node.value.path
            case "named" if node.value.kind in ("regex", "script"):
                yield node.value.place.source.path


def through_stages(lexicon: Lexicon, stages: Sequence[Stage]) -> Node:
    """None of the stages may be of the kind `other`."""
    plan = Node("entries", value=lexicon)
    for stage in stages:
        is_upper = stage.side == "upper"
        if stage.rules:
            plan = Node("tables", plans.inverted(plan) if is_upper else plan, value=stage.rules)
            plan = plans.inverted(plan) if is_upper else plan
        elif stage.network:
            other = Node("network", value=stage.network)
            pair = (other, plan) if is_upper else (plan, other)
            plan = plans.composed(*pair, flags=stage.settings[0])
        elif stage.kind == "reweight":
            plan = plans.reweighted(plan, plans.Reweighting(*stage.settings))
        else:
            plan = Node(stage.kind, plan, value=stage.settings[0])
        plan.depth = 1  # The evaluator does not recurse.
    return plan
