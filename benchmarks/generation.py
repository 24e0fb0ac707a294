"""Paradigms and single forms, beside ablaut's table of a verb.

Needs PyPI's ablaut and wordfreq. twolevel is asked for no word twice.
"""

import argparse
import random
from collections import Counter
from collections.abc import Callable
from pathlib import Path

import ablaut
import wordfreq
from measure import loop_seconds, report

import twolevel
from twolevel.api.morphology import dictionary_of

WARM_UP = 50
WORDS = 1000
FORMED = 100
CELLS = {
    "VERB": {"Mood": "Ind", "Tense": "Past", "Person": 3, "Number": "Sing"},
    "NOUN": {"Case": "Dat", "Number": "Plur"},
    "ADJ": {"Degree": "Pos", "Case": "Dat", "Number": "Plur", "Declension": "Strong"},
}


def microseconds(call: Callable[[str], object], words: list[str]) -> float:
    loop_seconds(call, words[:WARM_UP])
    return 1e6 * loop_seconds(call, words[WARM_UP:]) / len(words[WARM_UP:])


def german_lemmas(de: twolevel.Morphology, pos: str, *, listed: bool = True) -> list[str]:
    def fits(word: str) -> bool:
        readings = [a for a in de.analyze(word) if (a.lemma, a.pos) == (word, pos)]
        return any(a.weight < FORMED if listed else len(a.parts) > 1 for a in readings)

    words = [w.capitalize() if pos == "NOUN" else w for w in wordfreq.top_n_list("de", 150_000)]
    return random.Random(0).sample(list(filter(fits, words)), 2 * WORDS)


def compare(
    what: str, morphology: twolevel.Morphology, lemmas: list[str], pos: str, verbs: list[str]
) -> None:
    sizes = []

    def paradigm(lemma: str) -> None:
        sizes.append(len([form.form for form in morphology.paradigm(lemma, pos)]))

    ours = microseconds(paradigm, lemmas[:WORDS])
    title = f"{what}, paradigm of {sum(sizes) / len(sizes):.0f} forms"
    report(title, "ablaut", ours, microseconds(ablaut.conjugate, verbs[:WORDS]), "µs")
    if cell := CELLS.get(pos):
        ours = microseconds(lambda lemma: morphology.inflect(lemma, pos, **cell), lemmas[WORDS:])
        theirs = microseconds(ablaut.conjugate, verbs[WORDS:])
        report(f"{what}, inflect", "ablaut", ours, theirs, "µs")


def own_lemmas(morphology: twolevel.Morphology, lexicon: str, tag: str) -> list[str]:
    """Without homographs, for a verb may have more forms than the limit."""
    store = dictionary_of(morphology).grammar.entries
    counts = Counter("".join(e.upper) for name in store.blocks for e in store.entries(name))
    lemmas = ["".join(entry.upper) for entry in store.entries(lexicon)]
    plain = [lemma for lemma in lemmas if lemma.isalpha() and counts[lemma] == 1]
    random.Random(0).shuffle(plain)
    return [w for w in plain[: 2 * WORDS] if any(tag in a.tags for a in morphology.analyze(w))]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sources", nargs="*", type=Path, help="another grammar's lexc and twolc")
    parser.add_argument("--lexicon", default="Nouns", help="where its lemmas are listed")
    parser.add_argument("--tag", default="<n>", help="the tag of their word class")
    arguments = parser.parse_args()
    de = twolevel.load("de")
    verbs = german_lemmas(de, "VERB")
    for pos in CELLS:
        compare(f"German {pos}", de, german_lemmas(de, pos), pos, verbs)
    compare("German compounds", de, german_lemmas(de, "NOUN", listed=False), "NOUN", verbs)
    if arguments.sources:
        other = twolevel.compile(*arguments.sources)
        lemmas = own_lemmas(other, arguments.lexicon, arguments.tag)
        compare(arguments.sources[0].name, other, lemmas, arguments.tag, verbs)


if __name__ == "__main__":
    main()
