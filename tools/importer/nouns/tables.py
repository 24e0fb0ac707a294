"""Brings the nouns of all sources into one shape."""

from __future__ import annotations

import re
from collections.abc import Container, Iterator, Mapping
from typing import Any, NamedTuple

from ..sources import labelled

GENDERS = {"m": "masc", "f": "fem", "n": "neut"}
NAME_KINDS = {"Toponym", "Vorname", "Nachname", "Eigenname", "Straßenname"}
_NOT_NOUNS = {"Affix", "Gebundenes Lexem", "Deklinierte Form", "Wortverbindung", "Symbol"}
_STYLES = {"?": "rare", "†": "obsolete", "°": "regional"}
_NUMBERS = ("", " 1", " 2", " 3", " 4")


class NounTable(NamedTuple):
    lemma: str
    gender: str
    """Empty for a noun without a singular."""
    genitives: list[str]
    plurals: list[str]
    dative_plurals: list[str]
    adjectival: bool = False
    labelled: bool = False
    style: str = ""
    """Of the whole word: rare, obsolete or regional."""
    genitive_styles: Mapping[str, str] = {}
    plural_styles: Mapping[str, str] = {}
    is_second_gender: bool = False
    """Whether it is the same word as the table before it, and not just spelled alike."""


def cells(row: Mapping[str, str], name: str, numbers: tuple[str, ...] = _NUMBERS) -> list[str]:
    found = (row.get(name + number + star, "") for number in numbers for star in ("", "*"))
    return list(dict.fromkeys(form for form in found if form and " " not in form))


def from_wiktionary(rows: list[dict[str, str]]) -> Iterator[NounTable]:
    for row in rows:
        lemma, kinds = row["lemma"], set(row["pos"].split(","))
        # A name's row may hold the table of a common noun spelled like it: Atlas, Atlanten.
        has_plurals = bool(row["nominativ plural 1"]) and row["genus"] in ("m", "f")
        if kinds & _NOT_NOUNS or (kinds & NAME_KINDS and not has_plurals):
            continue
        plurals, datives = cells(row, "nominativ plural"), cells(row, "dativ plural")
        if "adjektivische Deklination" in kinds:
            if row["genus"] in GENDERS and row["nominativ singular stark"] == lemma:
                yield NounTable(lemma, GENDERS[row["genus"]], [], [], [], adjectival=True)
        elif cells(row, "nominativ singular"):
            for number, (gender, genitives) in enumerate(_singulars(row).items()):
                yield NounTable(
                    lemma, gender, genitives, plurals, datives, is_second_gender=number > 0
                )
        elif lemma in plurals:
            yield NounTable(lemma, "", [], [lemma], datives)
        elif not plurals and lemma.endswith(("isch", "deutsch")):  # Languages have no table.
            yield NounTable(lemma, "neut", [lemma + "s", lemma], [], [])


def _singulars(row: Mapping[str, str]) -> dict[str, list[str]]:
    """The genitives by gender. A table numbers its singulars, and may number their genders."""
    genitives: dict[str, list[str]] = {}
    for number in _NUMBERS:
        if row[f"nominativ singular{number}"] == row["lemma"]:
            own = row[f"genus{number}"] or row["genus"]
            forms = cells(row, "genitiv singular", (number,)) or cells(row, "genitiv singular")
            for gender in [own] if own else cells(row, "genus"):
                if gender in GENDERS:
                    genitives.setdefault(GENDERS[gender], []).extend(forms)
    return genitives


def from_pos_dictionary(words: Mapping[str, Any], verbs: Container[str]) -> Iterator[NounTable]:
    """Without its nominalised adjectives and infinitives, which the grammar makes by rule."""
    for lemma, table in words.items():
        nominative, genitive = table.get("NOM", {}), table.get("GEN", {})
        gender = GENDERS.get(table.get("G", "").lower(), "")
        plurals = [nominative["PLU"]] if "PLU" in nominative else []
        datives = [table["DAT"]["PLU"]] if "PLU" in table.get("DAT", {}) else []
        is_adjective = lemma.endswith("e") and genitive.get("SIN") == lemma + "n"
        is_adjective &= gender != "masc"
        is_infinitive = gender == "neut" and (
            lemma.lower() in verbs or (not plurals and bool(re.search("(en|eln|ern)$", lemma)))
        )
        if is_adjective or is_infinitive or nominative.get("SIN", lemma) != lemma:
            continue
        if gender and "SIN" in genitive:
            yield NounTable(lemma, gender, [genitive["SIN"]], plurals, datives)
        elif plurals == [lemma]:
            yield NounTable(lemma, "", [], plurals, datives)


def from_labelled() -> Iterator[NounTable]:
    for lemma, marked_gender, genitive, plural in labelled.rows("nouns", 4, 4):
        if marked_gender == "-":
            continue
        ((gender, style),) = _marked(marked_gender).items()
        genitives, plurals = _marked(genitive, lemma), _marked(plural, lemma)
        if gender == "pl":
            yield NounTable(lemma, "", [], [lemma], [], labelled=True)
        else:
            adjectival = lemma.endswith("er") and genitive == lemma[:-1] + "n"
            yield NounTable(
                *(lemma, GENDERS[gender], list(genitives), list(plurals), [], adjectival, True),
                *(style, genitives, plurals),
            )


def _marked(cell: str, lemma: str = "") -> dict[str, str]:
    """The forms of a labelled cell, each with its style."""
    forms = [] if cell == "-" else cell.replace("~", lemma).split(",")
    return {form.rstrip("".join(_STYLES)): _STYLES.get(form[-1], "") for form in forms}


def with_corrected_genders(tables: list[NounTable]) -> list[NounTable]:
    genders = labelled.pairs("genders")
    return [
        table._replace(gender=GENDERS[genders[table.lemma]]) if table.lemma in genders else table
        for table in tables
    ]
