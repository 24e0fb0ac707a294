"""Tells the dialects of AT&T text apart: those of HFST and foma, OpenFst, and `lt-print`."""

import re
from typing import NamedTuple

from twolevel.compiler.binaries.att_lines import Shape
from twolevel.errors import GrammarError
from twolevel.interchange import EPSILON
from twolevel.syntax.decoding import Report, Source

_HFST_EPSILONS = {"@0@", "@_EPSILON_SYMBOL_@"}
_OPENFST_EPSILONS = {"<eps>", "<epsilon>"}
_NUMBER = re.compile(r"-?\d+(\.\d*)?(e[-+]?\d+)?|Infinity")
_OTHER_GREEK = re.compile("[Α-δζ-ω]")

OPENFST_SPELLINGS = dict.fromkeys(_OPENFST_EPSILONS, EPSILON) | {"<SPACE>": " "}
is_byte = re.compile("<0x[89a-f][0-9a-f]>").fullmatch


class Dialect(NamedTuple):
    is_acceptor: bool
    """Its arcs have one symbol, and then perhaps a weight."""
    spellings: dict[str, str]


def dialect_of(arcs: list[Shape], source: Source, report: Report) -> Dialect:
    fourth = [line.fields[3] for line in arcs if line.fields[3:]]
    is_acceptor = (
        all(len(line.fields) < 5 for line in arcs)
        and all(map(_NUMBER.fullmatch, fourth))
        and (len(fourth) < len(arcs) or any("." in field for field in fourth))
    )
    first_line: dict[str, int] = {}
    for line in arcs:
        for symbol in line.fields[2 : 3 if is_acceptor else 4]:
            first_line.setdefault(symbol, line.number)

    def refuse(symbol: str, message: str, hint: str) -> None:
        raise GrammarError([source.problem(message, first_line[symbol], hint=hint)])

    spellings = dict.fromkeys(_HFST_EPSILONS | _OPENFST_EPSILONS, EPSILON)
    if _HFST_EPSILONS & first_line.keys():
        return Dialect(is_acceptor, spellings)
    if all(map(str.isdecimal, first_line)) and (long := [s for s in first_line if s[1:]]):
        hint = "print it with its symbols: `fstprint --isymbols=FILE --osymbols=FILE`"
        refuse(long[0], "the labels are numbers, not symbols", hint)
    if raw := list(filter(is_byte, first_line)):
        hint = 'in pynini, build it with `token_type="utf8"` and print it with such symbols'
        refuse(raw[0], f"`{raw[0]}` is a byte, not a symbol", hint)
    spellings |= OPENFST_SPELLINGS
    if "ε" in first_line and not _OPENFST_EPSILONS & first_line.keys():
        is_greek = any(map(_OTHER_GREEK.search, first_line))
        is_lt_print = all(line.ends_in_tab for line in arcs)
        if is_greek and is_lt_print:
            refuse("ε", "`ε` may be the letter or nothing here", "print it with `lt-print -H`")
        spellings["ε"] = "ε" if is_greek else EPSILON
        if not is_greek and not is_lt_print:
            message = "`ε` is read as the empty string"
            hint = "write `@0@` for that; in a file that has `@0@`, `ε` is the letter"
            report(source.problem(message, first_line["ε"], 1, hint, "warning"))
    return Dialect(is_acceptor, spellings)
