"""Reads a transducer in AT&T text format, as HFST and foma write it."""

import math
from collections import defaultdict
from itertools import count

import numpy as np

from twolevel.compiler.lexicon.entries import NEGATIVE_CYCLE, NEGATIVE_CYCLE_HINT
from twolevel.compiler.network import Labels, minimal_network
from twolevel.compiler.openfst import fst
from twolevel.errors import GrammarError, Problem
from twolevel.interchange import EPSILON, IDENTITY, Network
from twolevel.syntax.decoding import Source

_EPSILONS = ("@0@", "@_EPSILON_SYMBOL_@", "<eps>")
_SPELLED = {"@_SPACE_@": " ", "@_TAB_@": "\t", "@_COLON_@": ":"}
_MOST_ERRORS = 20
_HINT = "a line is `source target upper lower [weight]` or `state [weight]`, parted by tabs"


def _symbol(text: str) -> str:
    if not text:
        raise ValueError("a symbol is empty; the empty string is written `@0@`")
    if "@" in text:
        for spelling, character in _SPELLED.items():
            text = text.replace(spelling, character)
    return EPSILON if text in _EPSILONS else text


def _state(text: str) -> int:
    if not (text.strip().isdecimal() and len(text) < 20):
        raise ValueError(f"`{text[:40]}` is not the number of a state")
    return int(text)


def _weight(fields: list[str]) -> float:
    """The weight in the only field, if there is one. Infinity stands for no path."""
    try:
        weight = float(fields[0]) if fields else 0.0
    except ValueError:
        weight = math.nan
    if not (abs(weight) < 1e30 or weight == math.inf):
        raise ValueError(f"`{fields[0][:40]}` is not a usable weight")
    return weight


def read_att(source: Source) -> Network:
    """The start is state 0 or, if there is none, the first state named."""
    labels = Labels()
    states: defaultdict[int, int] = defaultdict(count().__next__)
    arcs: list[tuple[int, int, int, float, int]] = []
    finals: dict[int, float] = {}
    problems: list[Problem] = []
    for number, line in enumerate(source.text.split("\n"), 1):
        if not line.strip():
            continue
        fields = line.rstrip("\t").split("\t") if "\t" in line else line.split()
        # Spaces at the line's end are stray, but foma's ` ` stays.
        if fields[-2:-1] != fields[-1:]:
            fields[-1] = fields[-1].rstrip(" ") or " "
        try:
            if fields == ["--"]:
                raise ValueError("a second transducer starts here, and only one can be read")
            if len(fields) > 5:
                raise ValueError(f"this line has {len(fields)} fields")
            state = states[_state(fields[0])]
            if len(fields) < 3:
                finals[state] = _weight(fields[1:])
                continue
            upper, lower = _symbol(fields[2]), _symbol(fields[min(len(fields) - 1, 3)])
            if (upper == IDENTITY) != (lower == IDENTITY):
                raise ValueError(f"{IDENTITY} must stand on both sides")
            pair = labels[upper], labels[lower]
            arc = state, *pair, _weight(fields[4:]), states[_state(fields[1])]
            if arc[3] < math.inf:
                arcs.append(arc)
        except ValueError as error:
            problems.append(Problem(str(error), source.path, number, 1, line, _HINT))
            if len(problems) == _MOST_ERRORS:
                break
    if problems or not states:
        raise GrammarError(problems or [Problem("the file is empty", source.path, hint=_HINT)])
    final = np.full(len(states), np.inf, np.float32)
    final[list(finals)] = list(finals.values())
    table = np.array(arcs).reshape(-1, 5)
    columns = (table[:, n].astype(np.float32 if n == 3 else np.int32) for n in range(5))
    try:
        return minimal_network(fst.Graph(states.get(0, 0), final, *columns), labels)
    except fst.NegativeCycle:
        problem = Problem(NEGATIVE_CYCLE, source.path, hint=NEGATIVE_CYCLE_HINT)
        raise GrammarError([problem]) from None
