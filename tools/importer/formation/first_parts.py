"""The shapes that a word may have at the start of a compound."""

from __future__ import annotations

import re
from collections.abc import Iterator

from ..grammar import Grammar
from ..nouns.fitting import gender_of, noun_pattern
from ..stems import Stem

VERB_LINK = "verb"
_PLURAL_LINKS = {"e", "en", "er", "nen", "ien", "cut-en", "cut-a"}
_PLURAL_LINKS |= {"umlaut", "umlaut-e", "umlaut-er"}
_NEEDS_S = re.compile(r"fem .*[aeiouäöüy].*(ung|heit|keit|schaft|ion|tät)|masc .{3,}ling|.*.{4}tum")


def link_forms(noun: Stem, grammar: Grammar) -> Iterator[tuple[str, str]]:
    """Each linking element that the noun's inflection allows, and the first part that it gives."""
    lemma = noun.lemma
    if gender_of(noun) == "adjectival":
        return
    yield "none", lemma
    if lemma[-1] not in "sßxzaiouy":  # Eis- is never Ei with an s.
        yield "s", lemma + "s"
    if re.search("[^aeiou]e$", lemma):
        yield "cut", lemma[:-1]
        if lemma[-2] not in "sßxz":
            yield "cut-s", lemma[:-1] + "s"
    if "_es" in noun.class_name or "/es" in noun.class_name:
        yield "es", lemma + "es"
    if re.search("_e?ns_", noun.class_name) or lemma.endswith("erz"):
        yield "ens", lemma.removesuffix("e") + "ens"
    plurals = {pattern.continuation.rpartition("_")[2] for pattern in noun.patterns}
    if "e" in plurals or lemma.endswith("e"):
        plurals.add("en")  # Sternenhimmel, Schwanensee
    for link in sorted(plurals & _PLURAL_LINKS):
        pattern = noun_pattern(f"N_masc_no-singular_{link}")
        for form in grammar.forms(lemma, pattern, "+Nom+Pl"):
            if form != lemma:
                yield link, form


def needs_s(noun: Stem) -> bool:
    return (
        bool(_NEEDS_S.fullmatch(f"{gender_of(noun)} {noun.lemma}")) and "sprung" not in noun.lemma
    )


def regular_links(noun: Stem) -> set[str]:
    """Those that any noun of its class may take in a new compound."""
    if needs_s(noun):
        return {"s"}
    _, gender, singular, plural = [*noun.class_name.split("_"), "", ""][:4]
    links = {plural} & _PLURAL_LINKS
    if singular in ("en", "n", "ns") or plural == "nen":  # Menschen-, Lehrerinnen-
        return links
    if not (gender == "fem" and plural == "en" and re.search("[^aeiou]e$", noun.lemma)):
        links.add("none")
    if gender in ("masc", "neut") and re.search("(?<!sc)[bdfghkpt]$|(?<!e)[lmnr]$", noun.lemma):
        links.add("s")
    return links


def verb_forms(verb: Stem) -> list[str]:
    """Näh-, Lade-, Rechen-"""
    stem = re.sub("e?n$", "", verb.lemma)
    if verb.class_name.startswith("V_nen"):
        return [stem[:-1] + "en"]
    return [stem, stem + "e"] if re.search("[bdgst]$", stem) else [stem]
