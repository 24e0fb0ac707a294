"""Checks words against the outputs that apertium-regtest has recorded."""

import base64
import hashlib
import re
from collections.abc import Callable, Iterator
from math import inf
from unicodedata import normalize

from twolevel.errors import LimitError
from twolevel.grammar.record import Grammar
from twolevel.runtime.results import Within
from twolevel.syntax.decoding import Source
from twolevel.workbench.testing.outcome import Outcome, Report

_RECORD = re.compile(r"\[([\w-]+)(?:#\d*)?\] ?(.*)").fullmatch
_UNIT = re.compile(r"\\.|\^((?:\\.|[^\\^$])*)\$")
_FIELD = re.compile(r"(?:\\.|[^\\/])+")


def _fields(text: str) -> list[str]:
    return [re.sub(r"\\(.)", r"\1", field) for field in _FIELD.findall(text)]


def _records(source: Source) -> Iterator[tuple[int, str, str]]:
    """Each one's line, the hash of its input, and its output."""
    for number, line in enumerate(source.text.split("\n"), 1):
        if record := _RECORD(line):
            yield number, record[1], record[2]


def _hash(line: str) -> str:
    return base64.urlsafe_b64encode(hashlib.sha256(line.encode()).digest())[:12].decode()


def _outcome(line: int, text: str, expected: list[str], look_up: Within) -> Outcome:
    """lt-proc reads a capital as a small letter too, and may write either."""

    def by_key(results: Iterator[str] | list[str]) -> dict[str, str]:
        return {normalize("NFC", result).lower(): result for result in results}

    word, mark, tags = text.partition("<")
    changes: list[Callable[[str], str]] = [str, str.lower, lambda w: w[:1] + w[1:].lower()]
    spellings = dict.fromkeys(change(word) + mark + tags for change in changes)
    try:
        found = by_key(result for each in spellings for result, _ in look_up(each, inf, inf))
    except LimitError as error:
        return Outcome(line, text, [str(error)])
    wanted = by_key(expected)
    faults = [f"- {result}  (missing)" for key, result in wanted.items() if key not in found]
    faults += [f"+ {result}  (unexpected)" for key, result in found.items() if key not in wanted]
    return Outcome(line, text, faults)


def run_recorded_analyses(expected: Source, grammar: Grammar) -> Report:
    """Each word as it was cut from its text; `*` marks one that is unknown."""
    outcomes = []
    for line, _, output in _records(expected):
        for unit in filter(None, _UNIT.findall(output)):
            word, *analyses = _fields(unit) or [""]
            known = [analysis for analysis in analyses if analysis != f"*{word}"]
            outcomes.append(_outcome(line, word, known, grammar.up))
    return Report(outcomes, [])


def run_recorded_generations(expected: Source, inputs: Source, grammar: Grammar) -> Report:
    """Of the inputs that are one word, and did not fail with `#` when they were recorded."""
    lines = (re.sub(r"(?<!\\)#.*", "", line).strip() for line in inputs.text.split("\n"))
    units = {_hash(line): unit[1] for line in lines if (unit := _UNIT.fullmatch(line))}
    outcomes = []
    for line, key, output in _records(expected):
        if (analysis := units.get(key)) and not output.startswith("#"):
            forms = _fields(output)
            outcomes.append(_outcome(line, "/".join(_fields(analysis)), forms, grammar.down))
    return Report(outcomes, [])
