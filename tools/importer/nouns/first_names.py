"""The gender of first names, which tells them from surnames and brands."""

from __future__ import annotations

import re
from collections.abc import Iterable
from dataclasses import replace

from ..sources import labelled
from ..sources.evidence import Evidence
from ..stems import Stem

_DEFINED = {
    "masc": re.compile(r"\bmännliche[rn] (\w+ )?Vorname"),
    "fem": re.compile(r"\bweibliche[rn] (\w+ )?Vorname"),
}
_SURNAME = re.compile("Nachname|Familienname")


def give_genders(names: Iterable[Stem], evidence: Evidence) -> list[Stem]:
    """Returns a second stem, without gender, for each that is a surname too: Frau Werner."""
    known = labelled.pairs("first_names")
    surnames = {row["lemma"] for row in evidence.noun_rows if "Nachname" in row["pos"]}
    added = []
    for name in (name for name in names if name.class_name == "Name"):
        senses = evidence.wiktionary.definitions.get(name.lemma, "")
        genders = [gender for gender, defined in _DEFINED.items() if defined.search(senses)]
        gender = known.get(name.lemma, genders[0] if len(genders) == 1 else "-")
        if gender != "-":
            if name.lemma in surnames or _SURNAME.search(senses):
                added.append(replace(name, weight=name.weight + 1))
            name.patterns = [name.patterns[0]._replace(continuation=f"Name_{gender}_person")]
    return added
