"""The classes that a verb may have, by its letters."""

from __future__ import annotations

import re
from typing import NamedTuple

from twolevel.entries.patterns import Pattern

from ..classes import WEAK_VERBS
from ..grammar import Grammar

PREFIXES = "be|ge|er|ver|zer|ent|emp|miss"
TWO_WAY_PARTICLES = ("durch", "hinter", "über", "um", "unter", "voll", "wider", "wieder")
INFINITIVE = re.compile(r"[a-zäöüß]*[aeiouyäöüéè][a-zäöüß]*(en|eln|ern)|[a-zäöüß]*(tun|sein)")
BOUND_BASES = {"deihen", "derben", "drießen", "gessen", "kiesen", "lingen", "schehen"}

_INSEPARABLE = re.compile(f"({PREFIXES}|{'|'.join(TWO_WAY_PARTICLES)})+")
_TAKES_NO_GE = re.compile(
    rf"{_INSEPARABLE.pattern}(?=tun$|.*[aeiouäöüy].*(en|eln|ern)$)|.{{3,}}ieren$"
)
_UNSTRESSED_BASES = {"beginnen", "befehlen", "bewegen", "empfehlen", "gebären", "genesen"}
_UNSTRESSED_BASES |= {"genießen", "gewinnen", "verlieren", "verwenden"}


class Reading(NamedTuple):
    """One verb among those that share an infinitive."""

    particles: tuple[str, ...]
    base: str
    pattern: Pattern
    is_fixed: bool = False
    """Its particle takes ge- and zu after it, but never parts from it: notgelandet."""
    style: str = ""

    @property
    def kind(self) -> str:
        return "strong" if is_strong(self.pattern) else "weak"


def is_strong(pattern: Pattern) -> bool:
    return "+VERB" in pattern.upper_end


def lacks_ge(pattern: Pattern) -> bool:
    return pattern.continuation.endswith("_no-ge")


def weak_pattern(base: str, no_ge: bool) -> Pattern:
    kind, ending = "weak", "en"
    if base.endswith(("eln", "ern")):
        kind, ending = base[-3:], "n"
    elif re.search("(kni|[bcdfgkpt]l|e)en$", base):
        kind, ending = "n", "n"  # knien, googlen
    elif re.search("(sign|align)en$", base):
        kind = "plain"
    elif re.search("(ch|ck|ff)nen$", base):
        kind, ending = "nen", "nen"
    return Pattern("VerbStems", ending, "", _class_name(kind, no_ge))


def _class_name(kind: str, no_ge: bool) -> str:
    return f"V_{kind}_no-ge" if no_ge else f"V_{kind}"


class Patterns:
    def __init__(self, grammar: Grammar) -> None:
        names = (re.fullmatch(r"V_([^_]+)", name) for name in grammar.classes)
        bases = [name[1] for name in names if name and name[1] not in WEAK_VERBS]
        self.strong_bases = sorted(bases, key=len, reverse=True)

    def strong(self, base: str, no_ge: bool) -> list[Pattern]:
        """One for each strong verb that it ends in, the longest first."""
        return [
            Pattern("VerbStems", strong + "+VERB+Haben", "", _class_name(strong, no_ge))
            for strong in self.strong_bases
            if base.endswith(strong)
        ]

    def looks_unstressed(self, base: str) -> bool:
        """Whether its letters suggest a participle without ge-."""
        if base in self.strong_bases:
            return base in _UNSTRESSED_BASES
        return bool(_TAKES_NO_GE.match(base))

    def likeliest(self, base: str, no_ge: bool) -> Pattern:
        """Strong if it is a strong verb, with or without prefixes."""
        for pattern in self.strong(base, no_ge):
            prefix = base.removesuffix(pattern.upper_end.partition("+")[0])
            if not prefix or _INSEPARABLE.fullmatch(prefix):
                return pattern
        return weak_pattern(base, no_ge)
