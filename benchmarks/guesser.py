"""How often German entries that were left out of the grammar get their whole paradigm guessed."""

from __future__ import annotations

import random
import re
import shutil
import tempfile
import warnings
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

import twolevel
from twolevel.api.morphology import dictionary_of
from twolevel.morphology.inflecting.inflector import Inflector

ROOT = Path(__file__).resolve().parent.parent
LEFT_OUT = {"NOUN": ("nouns", 1000), "VERB": ("verbs", 500), "ADJ": ("adjectives", 500)}
LEMMA = re.compile(r"^([^\W\d_]+)(?=[ +:])(?<!LEXICON)", re.M)


def cells(paradigm: twolevel.Paradigm) -> set[tuple[object, ...]]:
    """Every form with its features, gender included. The perfect auxiliary is no part of a form."""
    return {
        (form.form, *sorted(item for item in form.features.items() if item[0] != "Auxiliary"))
        for form in paradigm
    }


def grammar_without(lemmas: set[str]) -> twolevel.Morphology:
    with tempfile.TemporaryDirectory() as name:
        for part in "grammars", "lexc":
            shutil.copytree(ROOT / part, Path(name, part))
        for file in Path(name).glob("lexc/de/stems/*.lexc"):
            lines = file.read_text(encoding="utf-8").splitlines(keepends=True)
            kept = (line for line in lines if not (f := LEMMA.match(line)) or f[1] not in lemmas)
            file.write_text("".join(kept), encoding="utf-8")
        with warnings.catch_warnings(action="ignore"):
            return twolevel.compile(Path(name, "grammars", "de"))


def is_right(found: Iterable[twolevel.Paradigm], listed: list[twolevel.Paradigm]) -> bool:
    first = next(iter(found), None)
    return first is not None and cells(first) in map(cells, listed)


def main() -> None:
    de, chance = twolevel.load("de"), random.Random(0)
    sample = []
    for pos, (name, count) in LEFT_OUT.items():
        text = (ROOT / "lexc/de/stems" / f"{name}.lexc").read_text(encoding="utf-8")
        sample += [(lemma, pos) for lemma in chance.sample(sorted(set(LEMMA.findall(text))), count)]
    reduced = grammar_without({lemma for lemma, _ in sample})
    guessed = Inflector(dictionary_of(reduced)).guessed
    right: Counter[tuple[str, str]] = Counter()
    for lemma, pos in sample:
        listed = de.paradigms(lemma, pos)
        right[pos, "guesser"] += is_right(guessed(lemma, pos), listed)
        right[pos, "paradigm"] += is_right(reduced.paradigms(lemma, pos), listed)
    for pos, (_, count) in LEFT_OUT.items():
        guesser, whole = (100 * right[pos, way] / count for way in ("guesser", "paradigm"))
        print(f"{pos}: {count} left out; guesser {guesser:.1f}%, with word formation {whole:.1f}%")


if __name__ == "__main__":
    main()
