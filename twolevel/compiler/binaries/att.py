"""Reads AT&T text, as HFST, foma, OpenFst, lexd and `lt-print` write it."""

import math
from itertools import pairwise

import numpy as np

from twolevel.compiler.arrays import distinct
from twolevel.compiler.binaries.att_dialects import Dialect, dialect_of
from twolevel.compiler.binaries.att_lines import NO_STATE, cut_lines
from twolevel.compiler.binaries.parts import FIRST_SYMBOL, HEAVIEST, Part, check_part_count
from twolevel.compiler.network import Labels
from twolevel.compiler.openfst.graph import Array, Graph
from twolevel.errors import GrammarError, Problem
from twolevel.interchange import IDENTITY, reachable
from twolevel.syntax.decoding import Report, Source

_SPELLED = {"@_SPACE_@": " ", "@_TAB_@": "\t", "@_COLON_@": ":"}
_MOST_ERRORS = 20
_BLANK, _FINAL, _ARC, _BREAK, _FAULT = range(5)
_ROW = np.dtype(
    [
        ("kind", "i1"),
        ("source", "i8"),
        ("target", "i8"),
        ("upper", "i4"),
        ("lower", "i4"),
        ("weight", "f4"),
    ]
)
_HINT = "a line is `source target upper lower [weight]` or `state [weight]`, parted by tabs"


def _symbol(text: str, dialect: Dialect) -> str:
    if not text:
        raise ValueError("a symbol is empty; the empty string is written `@0@`")
    if "@" in text:
        for spelling, character in _SPELLED.items():
            text = text.replace(spelling, character)
    return dialect.spellings.get(text, text)


def _state(text: str) -> int:
    if not (text.strip().isdecimal() and len(text) < 19):
        raise ValueError(f"`{text[:40]}` is not the number of a state")
    return int(text)


def _weight(fields: list[str]) -> float:
    """The weight in the only field, if there is one. Infinity stands for no path."""
    try:
        weight = float(fields[0]) if fields else 0.0
    except ValueError:
        weight = math.nan
    if not (abs(weight) < HEAVIEST or weight == math.inf):
        raise ValueError(f"`{fields[0][:40]}` is not a usable weight")
    return weight


def _row(fields: list[str], dialect: Dialect, labels: Labels) -> tuple[float, ...]:
    if not fields or fields == ["--"]:
        return _BREAK if fields else _BLANK, 0, 0, 0, 0, 0
    if len(fields) > 5:
        raise ValueError(f"this line has {len(fields)} fields")
    state = _state(fields[0])
    if len(fields) < 3:
        return _FINAL, state, state, 0, 0, _weight(fields[1:])
    if dialect.is_acceptor:
        fields = [*fields[:3], *fields[2:]]
    elif len(fields) == 3:
        raise ValueError("this arc has one symbol, but others have two")
    upper, lower = _symbol(fields[2], dialect), _symbol(fields[3], dialect)
    if (upper == IDENTITY) != (lower == IDENTITY):
        raise ValueError(f"{IDENTITY} must stand on both sides")
    return _ARC, state, _state(fields[1]), labels[upper], labels[lower], _weight(fields[4:])


def _rows(source: Source, labels: Labels, report: Report) -> Array:
    """One for each line. Each shape of line is parsed only once."""
    lines = cut_lines(source.text)
    in_order = sorted(enumerate(lines.shapes), key=lambda entry: entry[1].number)
    dialect = dialect_of([shape for _, shape in in_order if shape.fields[2:]], source, report)
    rows, faults = np.zeros(len(in_order), _ROW), {}
    for number, shape in in_order:
        try:
            rows[number] = _row(shape.fields, dialect, labels)
        except ValueError as error:
            rows["kind"][number], faults[number] = _FAULT, str(error)
            if len(faults) == _MOST_ERRORS:
                break
    rows = rows[lines.shape]
    if faults:
        faulty = np.flatnonzero(rows["kind"] == _FAULT)[:_MOST_ERRORS].tolist()
        raise GrammarError(source.problem(faults[lines.shape[n]], n + 1, 1, _HINT) for n in faulty)
    for name, states in ("source", lines.source), ("target", lines.target):
        np.copyto(rows[name], states, where=states != NO_STATE)
    return rows


def read_sections(source: Source, report: Report) -> list[Part]:
    """Lines of `--` part them. Each has its own states, and as its alphabet the symbols it uses."""
    labels = Labels()
    rows = _rows(source, labels, report)
    lines = np.flatnonzero((rows["kind"] == _ARC) | (rows["kind"] == _FINAL))
    if not len(lines):
        raise GrammarError([Problem("the file is empty", source.path, hint=_HINT)])
    breaks = np.searchsorted(lines, np.flatnonzero(rows["kind"] == _BREAK))
    bounds = distinct(np.concatenate([[0], breaks, [len(lines)]])).tolist()
    check_part_count(len(bounds) - 1)
    symbols, parts, is_told = list(labels), [], False
    for first, end in pairwise(bounds):
        section = rows[lines[first:end]]
        start = int(section["source"][0])
        if start and _begins_at_zero(section):
            message = f"the start is taken to be state 0, for no path from state {start} reaches it"
            hint = "put a line of the start state first"
            if not is_told:
                report(source.problem(message, int(lines[first]) + 1, 1, hint, "warning"))
            start, is_told = 0, True
        parts.append(_part(section, start, symbols))
    return parts


def _begins_at_zero(rows: Array) -> bool:
    """HFST starts at 0, and not at the first line's state. It is meant if only it reaches both."""
    first = str(rows["source"][0])
    arcs = rows[rows["kind"] == _ARC]
    links = {(str(a), str(b)) for a, b in zip(arcs["source"], arcs["target"], strict=True)}
    return "0" not in reachable({first}, links) and first in reachable({"0"}, links)


def _part(rows: Array, start: int, symbols: list[str]) -> Part:
    arcs, finals = rows[rows["kind"] == _ARC], rows[rows["kind"] == _FINAL]
    states = distinct(np.concatenate([[start], rows["source"], arcs["target"]]))
    used = distinct(np.concatenate([np.arange(FIRST_SYMBOL), arcs["upper"], arcs["lower"]]))
    arcs = arcs[arcs["weight"] < np.inf]
    final = np.full(len(states), np.inf, np.float32)
    final[states.searchsorted(finals["source"])] = finals["weight"]
    source, target = (states.searchsorted(arcs[n]).astype(np.int32) for n in ("source", "target"))
    upper, lower = (used.searchsorted(arcs[n]).astype(np.int32) for n in ("upper", "lower"))
    graph = Graph(
        int(states.searchsorted(start)), final, source, upper, lower, arcs["weight"], target
    )
    return Part([symbols[label] for label in used.tolist()], graph)
