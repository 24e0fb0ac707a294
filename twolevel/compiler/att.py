"""Reads a transducer in AT&T text format, as HFST, foma, OpenFst and `lt-print` write it."""

import math
import re
from collections import defaultdict
from collections.abc import Iterator
from itertools import count

import numpy as np

from twolevel.compiler.att_dialects import Dialect, Line, dialect_of
from twolevel.compiler.lexicon.entries import NEGATIVE_CYCLE, NEGATIVE_CYCLE_HINT
from twolevel.compiler.network import Labels, minimal_network
from twolevel.compiler.openfst.graph import Graph
from twolevel.compiler.openfst.optimizing import NegativeCycle
from twolevel.errors import GrammarError, Problem
from twolevel.interchange import IDENTITY, Network, reachable
from twolevel.syntax.decoding import Report, Source, warn

_SPELLED = {"@_SPACE_@": " ", "@_TAB_@": "\t", "@_COLON_@": ":"}
_SPACE_SYMBOL = re.compile(r"\d+\t\d+\t([^\t]+\t)? +")
_MOST_ERRORS = 20
_HINT = "a line is `source target upper lower [weight]` or `state [weight]`, parted by tabs"


def _symbol(text: str, dialect: Dialect) -> str:
    if not text:
        raise ValueError("a symbol is empty; the empty string is written `@0@`")
    if "@" in text:
        for spelling, character in _SPELLED.items():
            text = text.replace(spelling, character)
    return dialect.spellings.get(text, text)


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


def _lines(source: Source) -> Iterator[Line]:
    for number, text in enumerate(source.text.split("\n"), 1):
        if not text.strip():
            continue
        # Spaces at the line's end are stray, but foma's ` ` stays.
        text = text.rstrip(" ") + " " * bool(_SPACE_SYMBOL.fullmatch(text))
        fields = text.rstrip("\t").split("\t") if "\t" in text else text.split()
        # Tabs at the end are stray too, unless an arc's symbols should stand between them.
        is_arc = len(fields) == 3 or (len(fields) == 2 and fields[1].isdecimal())
        if is_arc and text.count("\t") >= 3:
            fields += [""] * (4 - len(fields))
        yield Line(number, fields, text.endswith("\t"))


def _start(lines: list[Line], source: Source, report: Report) -> int:
    """The first line's state. HFST starts at state 0, which is meant if only that reaches both."""
    first = int(lines[0].fields[0])
    if first:
        links = [(str(int(f[0])), str(int(f[1]))) for _, f, _ in lines if f[2:]]
        if "0" not in reachable({str(first)}, links) and str(first) in reachable({"0"}, links):
            message = f"the start is taken to be state 0, for no path from state {first} reaches it"
            hint = "put a line of the start state first"
            report(source.problem(message, lines[0].number, 1, hint, "warning"))
            return 0
    return first


def read_att(source: Source, report: Report = warn) -> Network:
    lines = list(_lines(source))
    dialect = dialect_of([line for line in lines if line.fields[2:]], source, report)
    labels = Labels()
    states: defaultdict[int, int] = defaultdict(count().__next__)
    arcs: list[tuple[int, int, int, float, int]] = []
    finals: dict[int, float] = {}
    problems: list[Problem] = []
    for number, fields, _ in lines:
        try:
            if fields == ["--"]:
                raise ValueError("a second transducer starts here, and only one can be read")
            if len(fields) > 5:
                raise ValueError(f"this line has {len(fields)} fields")
            state = states[_state(fields[0])]
            if len(fields) < 3:
                finals[state] = _weight(fields[1:])
                continue
            if dialect.is_acceptor:
                fields = [*fields[:3], *fields[2:]]
            elif len(fields) == 3:
                raise ValueError("this arc has one symbol, but others have two")
            upper, lower = _symbol(fields[2], dialect), _symbol(fields[3], dialect)
            if (upper == IDENTITY) != (lower == IDENTITY):
                raise ValueError(f"{IDENTITY} must stand on both sides")
            pair = labels[upper], labels[lower]
            arc = state, *pair, _weight(fields[4:]), states[_state(fields[1])]
            if arc[3] < math.inf:
                arcs.append(arc)
        except ValueError as error:
            problems.append(source.problem(str(error), number, 1, _HINT))
            if len(problems) == _MOST_ERRORS:
                break
    if problems or not states:
        raise GrammarError(problems or [Problem("the file is empty", source.path, hint=_HINT)])
    final = np.full(len(states), np.inf, np.float32)
    final[list(finals)] = list(finals.values())
    table = np.array(arcs).reshape(-1, 5)
    columns = (table[:, n].astype(np.float32 if n == 3 else np.int32) for n in range(5))
    start = states[_start(lines, source, report)]
    try:
        return minimal_network(Graph(start, final, *columns), labels)
    except NegativeCycle:
        problem = Problem(NEGATIVE_CYCLE, source.path, hint=NEGATIVE_CYCLE_HINT)
        raise GrammarError([problem]) from None
