"""Commands that rearrange the stack, or work on the networks there."""

from collections.abc import Callable
from functools import partial, reduce

from twolevel.syntax import plans
from twolevel.syntax.script import derived
from twolevel.syntax.script.arguments import Command
from twolevel.syntax.script.embedded import EmbeddedExpressions
from twolevel.syntax.script.state import State
from twolevel.syntax.tree import Node, unescape

_ON_TOP: dict[str, Callable[[Node], Node]] = {
    "invert net": plans.inverted,
    "reverse net": partial(Node, ".r"),
    "negate net": partial(Node, "~"),
    "upper-side net": partial(Node, ".u"),
    "lower-side net": partial(Node, ".l"),
    "one-plus net": partial(Node, "+"),
    "zero-plus net": partial(Node, "*"),
    "substring net": derived.substrings,
    "sigma net": derived.reshaped("sigma net"),
    "label net": derived.reshaped("label net"),
    "letter machine": derived.reshaped("_lm"),
    "close sigma": derived.reshaped("_close"),
    "compact sigma": plans.with_pruned_alphabet,
    "eliminate flags": plans.without_flags,
    "twosided flag-diacritics": plans.with_two_sided_flags,
}
_ON_TWO = {"minus net": "-", "crossproduct net": ".x.", "ignore net": "/"}
_ON_ALL = {"concatenate net": "sequence", "union net": "|", "intersect net": "&"}


def _on_top(state: State, command: Command) -> None:
    command.exactly(0)
    state.put(command, _ON_TOP[command.name](state.top(command)), 1)


def _on_two(state: State, command: Command) -> None:
    command.exactly(0)
    state.need(command, 2)
    state.put(command, Node(_ON_TWO[command.name], state.stack[-1], state.stack[-2]), 2)


def _on_all(state: State, command: Command) -> None:
    command.exactly(0)
    # Both tools complain of a single network and leave it, which is the right result.
    state.need(command, 1)
    operands = state.stack[::-1]
    if len(operands) == 1:
        return
    if command.name == "compose net":
        plan = plans.composed(*operands, flags=state.scope.flags)
    elif command.name == "shuffle net":
        plan = reduce(partial(Node, "<>"), operands)
    else:
        plan = Node(_ON_ALL[command.name], *operands)
    state.put(command, plan, len(operands))


def _rearrange(state: State, command: Command) -> None:
    command.exactly(0)
    stack = state.stack
    if command.name == "clear stack":
        stack.clear()
    elif command.name == "pop stack":
        del stack[-1:]
    elif command.name == "minimize net":
        state.need(command, 1)
    elif state.scope.dialect == "hfst":
        stack.reverse()
    elif stack:
        stack[0], stack[-1] = stack[-1], stack[0]


def _push(state: State, command: Command) -> None:
    [name] = command.exactly(1, "NAME")
    state.stack.append(state.definition(unescape(name.text), name.offset))


def _name(state: State, command: Command) -> None:
    if words := command.words():
        state.stack[-1:] = [state.scope.named(state.top(command), words[0].text, command.place)]


def _eliminate_flag(state: State, command: Command) -> None:
    [feature] = command.exactly(1, "FEATURE")
    state.put(command, plans.without_flags(state.top(command), feature.text), 1)


def _compile_replace(state: State, command: Command) -> None:
    command.exactly(0)
    top, embedded = state.top(command), EmbeddedExpressions(state.scope, command.place)
    if command.name.endswith("upper"):
        plan = plans.inverted(Node("compile-replace", plans.inverted(top), value=embedded))
    else:
        plan = Node("compile-replace", top, value=embedded)
    state.put(command, plan, 1)


COMMANDS = {
    **dict.fromkeys(["compile-replace upper", "compile-replace lower"], _compile_replace),
    **dict.fromkeys(_ON_TOP, _on_top),
    **dict.fromkeys(_ON_TWO, _on_two),
    **dict.fromkeys([*_ON_ALL, "compose net", "shuffle net"], _on_all),
    **dict.fromkeys(["clear stack", "pop stack", "turn stack", "rotate stack"], _rearrange),
    "minimize net": _rearrange,
    "push defined": _push,
    "name net": _name,
    "eliminate flag": _eliminate_flag,
}
