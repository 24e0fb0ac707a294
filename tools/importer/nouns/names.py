"""Names of people, places and things, and the adjectives of places that no rule makes."""

from __future__ import annotations

import re
from collections.abc import Iterator, Set

from twolevel.entries.patterns import Pattern

from ..sources import labelled
from ..stems import Stem
from .tables import GENDERS, NAME_KINDS, cells

_NAME = re.compile(r"[^\W\d_]{2,}(?:[-’' ][^\W\d_]+)*")


def _class_name(row: dict[str, str]) -> str:
    genders = [GENDERS[gender] for gender in cells(row, "genus") if gender in GENDERS]
    if row["lemma"] in cells(row, "nominativ plural") and not cells(row, "nominativ singular"):
        takes_n = row["lemma"] + "n" in cells(row, "dativ plural")
        return "Name_plural" if takes_n else "Name_plural_invariant"
    if "Toponym" in row["pos"] and genders in ([], ["neut"]):
        return "Name_place"
    is_person = "Vorname" in row["pos"] or "Nachname" in row["pos"]
    return f"Name_{genders[0]}" if genders and not is_person else "Name"


def name_stems(rows: list[dict[str, str]]) -> list[Stem]:
    found: dict[tuple[str, str], bool] = {}
    for row in rows:
        lemma = row["lemma"]
        is_name = NAME_KINDS & set(row["pos"].split(",")) and "adjektivisch" not in row["pos"]
        if is_name and _NAME.fullmatch(lemma) and lemma[0].isupper():
            found[lemma, _class_name(row)] = False
    listed = {lemma for lemma, _ in found}
    for name, kind in labelled.rows("names", 1, 2):
        if kind or name not in listed:
            found.setdefault((name, f"Name_{kind}" if kind else "Name"), True)
    return [
        Stem(lemma, [Pattern("NameStems", "", "", class_name)], is_labelled)
        for (lemma, class_name), is_labelled in found.items()
        if not (class_name == "Name_neut" and (lemma, "Name_place") in found)
    ]


def place_adjectives(names: list[Stem], nouns: Set[str], listed: Set[str]) -> list[Stem]:
    """Bremer, Münchner, Schweizer: each is also the noun for an inhabitant, or is `listed`."""
    regular = {name.lemma + "er" for name in names if name.class_name == "Name_place"}
    places = [name.lemma for name in names if name.class_name in ("Name_place", "Name_fem")]
    found = {word for place in places for word in _inhabitants(place) if word in nouns}
    pattern = Pattern("PlaceAdjectiveStems", "", "", "A_uninflected")
    return [Stem(word, [pattern]) for word in sorted((found | listed) - regular)]


def _inhabitants(place: str) -> Iterator[str]:
    if len(place) > 5:
        yield re.sub("en?$", "", place) + "er"
        yield re.sub("e([ln])$", r"\1", place) + "er"
        yield re.sub("land$", "länd", re.sub("stadt$", "städt", place)) + "er"
