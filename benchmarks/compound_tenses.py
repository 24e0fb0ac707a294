"""Compound tenses beside ablaut's, and the time of a full paradigm beside a simple one.

Needs PyPI's ablaut and wordfreq. Each verb whose forms differ is listed.
"""

from collections import Counter
from collections.abc import Callable
from functools import partial
from statistics import mean

import ablaut
import wordfreq
from measure import loop_seconds

import twolevel

VERBS = 2000
ROUND = 200
"""Verbs that are timed at once. The first round is not counted."""
TENSES = {
    "perfect": ("Ind", "Perf"),
    "pluperfect": ("Ind", "Pqp"),
    "future1": ("Ind", "Fut"),
    "future2": ("Ind", "FutPerf"),
    "konj1_perfect": ("Sub", "Perf"),
    "konj1_future": ("Sub", "Fut"),
    "konj2_pluperfect": ("Sub", "Pqp"),
    "wuerde": ("Cnd", "Pres"),
    "konj2_future2": ("Cnd", "Perf"),
}
PERSONS = [(number, person) for number in ("Sing", "Plur") for person in (1, 2, 3)]


def commonest_verbs(de: twolevel.Morphology, count: int) -> list[str]:
    """By the summed frequency of the forms whose likeliest reading is the verb."""
    sums: Counter[str] = Counter()
    for word in wordfreq.top_n_list("de", 150_000):
        readings = de.analyze(word) + de.analyze(word.capitalize())
        best = min(readings, key=lambda reading: reading.weight, default=None)
        if best and best.pos in ("VERB", "AUX") and best.weight < 100 and best.lemma.endswith("n"):
            sums[best.lemma] += wordfreq.word_frequency(word, "de")
    return [verb for verb, _ in sums.most_common(count)]


def compare(de: twolevel.Morphology, verbs: list[str]) -> None:
    kinds: dict[str, list[str]] = {}
    cells = Counter[bool]()
    for verb in verbs:
        theirs, missing = ablaut.conjugate(verb), []
        for name, (mood, tense) in TENSES.items():
            for (number, person), form in zip(PERSONS, getattr(theirs, name), strict=True):
                ours = de.inflect(
                    verb, "VERB", Mood=mood, Tense=tense, Number=number, Person=person
                )
                cells[form in ours] += 1
                missing += [] if form in ours else [(number, person)]
        perfect = de.inflect(verb, "VERB", Mood="Ind", Tense="Perf", Number="Sing", Person=3)
        if not missing:
            kind = "the same first" if perfect[0] == theirs.perfect[2] else "among ours"
        elif ("Sing", 3) not in missing:
            kind = "persons that the frames rule out"
        else:
            auxiliaries = {form.split()[0] for form in perfect}
            kind = "participle" if theirs.perfect[2].split()[0] in auxiliaries else "auxiliary"
        kinds.setdefault(kind, []).append(f"{verb} ({theirs.perfect[2]}; {perfect[0]})")
    print(f"cells among ours: {cells[True]} of {cells.total()}")
    for kind, found in sorted(kinds.items(), key=lambda item: -len(item[1])):
        print(f"{kind}: {len(found)} verbs", *found * (kind != "the same first"), sep="\n    ")


def time_tables(verbs: list[str]) -> None:
    de = twolevel.load("de")
    ways: dict[str, Callable[[twolevel.Paradigm], object]] = {
        "made": len,
        "made, and each form read": lambda paradigm: [form.form for form in paradigm],
        "printed": str,
        "as HTML with labels": lambda paradigm: paradigm.to_html(labels="de"),
    }

    def call(use: Callable[[twolevel.Paradigm], object], full: bool, verb: str) -> object:
        return use(de.paradigm(verb, "VERB", full=full))

    for name, use in ways.items():
        # In turns, so that the machine's changes of pace fall on both.
        rounds = [
            [loop_seconds(partial(call, use, full), verbs[n : n + ROUND]) for full in (False, True)]
            for n in range(0, len(verbs), ROUND)
        ]
        simple, whole = (1e6 * mean(times[1:]) / ROUND for times in zip(*rounds, strict=True))
        print(f"{name}: simple {simple:.0f} µs, full {whole:.0f} µs: {whole / simple:.2f}")


def main() -> None:
    de = twolevel.load("de")
    verbs = commonest_verbs(de, VERBS)
    time_tables(verbs)
    compare(de, verbs)


if __name__ == "__main__":
    main()
