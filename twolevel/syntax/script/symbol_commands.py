"""Commands that change the labels or weights of the top network."""

import math
import re

from twolevel.interchange import EPSILON
from twolevel.syntax import plans
from twolevel.syntax.diagnostics import Mistake
from twolevel.syntax.script import derived
from twolevel.syntax.script.arguments import Command
from twolevel.syntax.script.state import State
from twolevel.syntax.tree import Token
from twolevel.syntax.xerox.tokens import unquote

_SIDE = r'"[^"]+"|[^\s:]+'
_LABEL = re.compile(rf"({_SIDE})(?::({_SIDE}))?")
_SUBSTITUTION = re.compile(r"""(?P<new>.+?)\s+for\s+(?P<old>(?:"[^"]+"|\S)+?)\s*;?(?:\s+[!#].*)?""")
_EPSILONS = ("@0@", "@_EPSILON_SYMBOL_@")
_WEIGHT_OPTIONS = {
    **dict.fromkeys(["--addition", "--multiplier", "--symbol", "--input-symbol"], True),
    **{"--output-symbol": True, "--arcs-only": False, "--end-states-only": False},
}


def _symbol(text: str, state: State) -> str:
    """In neither tool is `%` an escape here."""
    dialect = state.scope.dialect
    name = unquote(text, dialect) if len(text) > 2 and text[0] == text[-1] == '"' else text
    return EPSILON if name in _EPSILONS or (name, dialect) == ("0", "foma") else name


def _pair(text: str, state: State, command: Command) -> tuple[str, str]:
    if not (label := _LABEL.fullmatch(text)):
        raise command.mistake("a:b for c:d")
    upper, lower = (
        EPSILON if s == "0" else _symbol(s, state) for s in (label[1], label[2] or label[1])
    )
    return upper, lower


def _substitute(state: State, command: Command) -> None:
    if not (parts := _SUBSTITUTION.fullmatch(command.line)):
        raise command.mistake("NEW for OLD")
    top, old = state.top(command), parts["old"]
    new = [] if parts["new"] == "NOTHING" else re.findall(r'(?:"[^"]+"|\S)+', parts["new"])
    if command.name == "substitute defined":
        network = state.definition(_symbol(parts["new"], state), command.start)
        if state.scope.dialect == "foma":
            plan = derived.with_network_on_either_side(top, _symbol(old, state), network)
        else:
            plan = plans.with_network_for(top, (_symbol(old, state),) * 2, network)
    elif command.name == "substitute symbol":
        plan = derived.substituted(top, _symbol(old, state), [_symbol(s, state) for s in new])
    elif len(pairs := [_pair(text, state, command) for text in new]) == 1:
        plan = plans.with_pairs_renamed(top, {_pair(old, state, command): pairs[0]})
    else:
        network = plans.strings([([pair], 0.0) for pair in pairs])
        plan = plans.with_network_for(top, _pair(old, state, command), network)
    state.put(command, plan, 1)


def _number(word: Token) -> float:
    try:
        number = float(word.text)
    except ValueError:
        number = math.nan
    if not abs(number) < 1e30:
        raise Mistake(word.offset, f"`{word.text}` is not a usable number")
    return number


def _reweight(state: State, command: Command) -> None:
    names, given = command.options(_WEIGHT_OPTIONS)
    if names or not given or {"--arcs-only", "--end-states-only"} <= given.keys():
        raise command.mistake("--addition 1.5 --symbol +Cmp --arcs-only")
    last = {option: values[-1] for option, values in given.items()}
    symbols = (last.get(f"--{side}symbol") for side in ("", "input-", "output-"))
    how = plans.Reweighting(
        _number(last["--addition"]) if "--addition" in last else 0.0,
        _number(last["--multiplier"]) if "--multiplier" in last else 1.0,
        "--end-states-only" not in last,
        "--arcs-only" not in last,
        *(word and (EPSILON if word.text in _EPSILONS else word.text) for word in symbols),
    )
    state.put(command, plans.reweighted(state.top(command), how), 1)


COMMANDS = {
    **dict.fromkeys(["substitute symbol", "substitute label", "substitute defined"], _substitute),
    "reweight": _reweight,
}
