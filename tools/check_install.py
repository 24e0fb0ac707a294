"""Checks the twolevel that is installed from a wheel: its grammars, its kernel and its compiler.

Run it with that Python, and with no checkout on the path.
"""

import gc
import os
import sys
from itertools import cycle, islice

import twolevel
from twolevel.api.bundled import COMPILED_FOLDER, bundled_sources
from twolevel.native import has_kernel

LOOKUPS = 100_000
LEMMAS = {"Häusern": "Haus", "gab": "geben", "Haustüren": "Haustür", "schönsten": "schön"}


def expect(what: str, found: object, wanted: object) -> None:
    if found != wanted:
        sys.exit(f"{what}: found {found!a}, not {wanted!a}")


def use_the_kernel(de: twolevel.Morphology, lookups: int) -> None:
    """Reaches each of its parts, also with words that it hands back to Python."""
    extended = de.extend([twolevel.Word("Blorf", like="Tisch")])
    for number, word in enumerate(islice(cycle(LEMMAS), lookups)):
        expect(word, de.analyze(word)[0].lemma, LEMMAS[word])
        if number % 100 == 0:
            expect("an unknown word", bool(de.analyze(f"xq{number}x")), False)
            expect("capitals", de.lemmatize("HÄUSERN"), "Haus")
            expect("a form", de.inflect("geben", Mood="Imp", Number="Sing"), ["gib"])
            expect("an added word", extended.lemmatize("Blorfen"), "Blorf")
            expect("a sentence", de.tag(["Er", "gab", "nach"])[0].analysis.pos, "PRON")
            expect("a suggestion", "Fenster" in de.suggest("Fenstr"), True)


def constant_references() -> list[int]:
    gc.collect()
    return [sys.getrefcount(constant) for constant in (None, True, False)]


def main() -> None:
    expect("the C kernel", has_kernel(), True)
    compiled = sorted(os.listdir(COMPILED_FOLDER))
    expect("the compiled grammars", compiled, [f"{name}.tlfst" for name in bundled_sources()])
    de = twolevel.load("de")
    use_the_kernel(de, 100)
    before = constant_references()
    use_the_kernel(de, LOOKUPS)
    # Python 3.11 aborts once a constant has lost all its references.
    lost = max(old - new for old, new in zip(before, constant_references(), strict=True))
    expect(f"whether {lost} references to a constant were lost", lost > 100, False)

    rules = 'Alphabet s p y e y:i ;\nRules\n"y" y:i <=> _ e ;'
    spies = twolevel.compile_text("LEXICON Root\nspyes # ;", rules)
    expect("a new grammar", spies.generate("spyes"), ["spies"])
    print(f"{LOOKUPS:,} lookups on Python {sys.version.split()[0]}: the install works")


if __name__ == "__main__":
    main()
