"""Gives each verb the auxiliary of its perfect."""

from __future__ import annotations

import re
from collections.abc import Sequence

from twolevel.entries.patterns import Pattern

from ..sources import labelled
from .patterns import Reading, is_strong

_DIRECTIONS = re.compile(
    "her.|hin.|da[hvz]|empor|fort|umher|vor[abüw]|weg|weiter|zurück|r[aeuü]|entlang|entgegen|heim"
    "|los|drauf|hier|dort|.*wärts|.*einander"
)
_TAGS = {"haben": "+Haben", "sein": "+Sein", "haben,sein": "+HabenSein"}


class Auxiliaries:
    def __init__(self) -> None:
        rows = labelled.rows("auxiliaries", 2, 3)
        self._labels = {(verb, kind): auxiliary for verb, auxiliary, kind in rows}

    def of(self, verb: Reading, homographs: Sequence[Reading]) -> str:
        """Of homographs, the inseparable and the weak one are transitive, and so take haben."""
        marked = "|".join([*(verb.particles or [""]), verb.base])
        plain = marked.replace("|", "")
        for key in (marked, verb.kind), (plain, verb.kind), (marked, ""):
            if key in self._labels:
                return self._labels[key]
        if any(
            (other.particles and not verb.particles)
            or (other.base == verb.base and (other.kind, verb.kind) == ("strong", "weak"))
            for other in homographs
        ):
            return "haben"
        return self._labels.get((plain, "")) or self._inherited(verb)

    def _inherited(self, verb: Reading) -> str:
        """A verb of motion keeps its auxiliary after a particle of direction."""
        if len(verb.particles) > 1:
            return self._labels.get(("".join([*verb.particles[1:], verb.base]), ""), "haben")
        if verb.particles and _DIRECTIONS.match(verb.particles[0]):
            return self._labels.get((verb.base, ""), "haben")
        return "haben"


def with_auxiliary(pattern: Pattern, auxiliary: str) -> Pattern:
    if is_strong(pattern):
        return pattern._replace(upper_end=pattern.upper_end.replace("+Haben", _TAGS[auxiliary]))
    if auxiliary == "haben":
        return pattern
    name = re.sub("^V_[a-z]+", rf"\g<0>_{auxiliary.replace(',', '/')}", pattern.continuation)
    return pattern._replace(continuation=name)
