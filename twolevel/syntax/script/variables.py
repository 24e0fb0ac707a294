"""The command `set`."""

from twolevel.hints import did_you_mean
from twolevel.syntax.diagnostics import Mistake, Place
from twolevel.syntax.script.arguments import Command
from twolevel.syntax.script.state import State

_SWITCHES = ("flag-is-epsilon", "harmonize-flags", "xerox-composition", "lexc-align")
_FIXED = {"retokenize": "ON", "recursive-define": "OFF"}
"""Other values would change the result, and we do not follow them."""
_WITHOUT_EFFECT = """
    assert char-encoding compose-tristate copyright-owner directory encode-weights hopcroft-min
    lexc-minimize-flags lexc-rename-flags lexc-with-flags lookup-cycle-cutoff maximum-weight
    med-cutoff med-limit minimal name-nets obey-flags precision print-foma-sigma print-pairs
    print-sigma print-space print-weight print-words-cycle-cutoff quit-on-fail quote-special
    random-seed recode-cp1252 show-flags sort-arcs use-timer verbose
"""
_KNOWN = (*_SWITCHES, *_FIXED, "att-epsilon", *_WITHOUT_EFFECT.split())
_VALUES = {"ON": "ON", "1": "ON", "OFF": "OFF", "0": "OFF"}


def set_variable(state: State, command: Command) -> None:
    word, given = command.exactly(2, "VARIABLE VALUE")
    name, value = word.text, given.text
    if name not in _KNOWN:
        hint = did_you_mean(name, _KNOWN)
        message = f"there is no variable `{name}`, so this has no effect"
        place = Place(command.source, word.offset)
        state.scope.diagnostics.warn("unknown variables", name, place, message, hint)
        return
    if name in _SWITCHES or name in _FIXED:
        if value not in _VALUES:
            raise Mistake(given.offset, f"`{name}` is either ON or OFF")
        value = _VALUES[value]
    if _FIXED.get(name, value) != value:
        raise Mistake(given.offset, f"twolevel works only with `{name}` {_FIXED[name]}")
    state.variables[name] = value
    if state.is_on("flag-is-epsilon"):
        state.scope.flags = "epsilon"
    elif state.is_on("harmonize-flags"):
        state.scope.flags = "harmonized"
    else:
        is_off = state.variables.get("xerox-composition") == "OFF"
        state.scope.flags = "unmatched" if is_off else "symbols"
