"""Our safe breaks beside pyphen's, on common words and on new compounds.

Needs PyPI's wordfreq and pyphen, and Debian's wngerman.
"""

from __future__ import annotations

import argparse
import random
import re
import time
from collections.abc import Callable, Iterator
from itertools import islice
from pathlib import Path

import pyphen
import wordfreq

import twolevel

NOUNS = Path(__file__).parent.parent / "lexc/de/stems/nouns.lexc"
PATTERNS = pyphen.Pyphen(lang="de_DE")
de = twolevel.load("de")


def theirs(word: str) -> set[int]:
    return set(map(int, PATTERNS.positions(word)))


def ours(word: str, by: str = "origin") -> set[int]:
    return {item.position for item in de.hyphenate(word, by=by).breaks if item.safe}


def common_words() -> Iterator[str]:
    """wordfreq folds case and ß, so each word is given its likeliest correct spelling."""
    spellings: dict[str, list[str]] = {}
    for word in Path("/usr/share/dict/ngerman").read_text(encoding="utf-8").split():
        spellings.setdefault(word.casefold(), []).append(word)
    for folded in filter(str.isalpha, wordfreq.iter_wordlist("de")):
        known = [w for w in [*spellings.get(folded, []), folded, folded.capitalize()] if w in de]
        if known:
            yield min(known, key=lambda word: de.analyze(word)[0].weight)


def compare(words: list[str], by: str, show: int) -> None:
    started = time.perf_counter()
    found = [ours(word, by) for word in words]
    milliseconds = 1000 * (time.perf_counter() - started) / len(words)
    expected = list(map(theirs, words))
    shared = sum(len(a & b) for a, b in zip(found, expected, strict=True))
    own, other = sum(map(len, found)), sum(map(len, expected))
    print(
        f"by {by}: {100 * shared / own:.2f}% of our {own} safe breaks are pyphen's, "
        f"we find {100 * shared / other:.2f}% of its {other}; {milliseconds:.2f} ms a new word"
    )
    for title, differ in ("only ours", set.difference), ("only pyphen's", lambda a, b: b - a):
        rows = [
            (w, d) for w, a, b in zip(words, found, expected, strict=True) if (d := differ(a, b))
        ]
        print(f"  words with a break that is {title}: {len(rows)}")
        for word, positions in random.Random(0).sample(rows, min(show, len(rows))):
            print("   ", "".join("|" * (n in positions) + c for n, c in enumerate(word)))


def new_compounds(seed: int, linked: bool) -> Iterator[tuple[str, str]]:
    """Two nouns of the lexicon, the first with a link that the grammar takes, or with none."""
    entries = re.findall(r"^([A-ZÄÖÜ][a-zäöüß]{2,}) ", NOUNS.read_text(encoding="utf-8"), re.M)
    nouns, chance = sorted(set(entries)), random.Random(seed)
    while True:
        first, second = chance.sample(nouns, 2)
        for link in ("", "s", "n", "en", "es", "nen", "er") if linked else ("",):
            readings = de.analyze(first + link + second.lower())
            if not linked or any(
                reading.parts[-1].lower() in second.lower() for reading in readings
            ):
                if not any(len(reading.parts) == 1 for reading in readings):
                    yield first + link, second
                break


def is_wrong(breaks: Callable[[str], set[int]], first: str, second: str) -> bool:
    """Whether a break parts the joint from the vowel before it or after it."""
    before = len(re.sub("[^aeiouyäöü]*$", "", first.lower()))
    after = len(first) + len(second) - len(re.sub("^[^aeiouyäöü]*", "", second.lower()))
    return any(before <= at <= after for at in breaks(first + second.lower()) - {len(first)})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--skip", type=int, default=0, help="leave out the commonest words")
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--show", type=int, default=0, help="print a sample of the disagreements")
    arguments = parser.parse_args()
    words = list(islice(common_words(), arguments.skip, arguments.skip + 20_000))
    for by in "origin", "syllable":
        compare(words, by, arguments.show * (by == "origin"))
    for linked in True, False:
        pairs = list(islice(new_compounds(arguments.seed, linked), 2000))
        print(f"{len(pairs)} new compounds, {'with their links' if linked else 'merely joined'}:")
        for name, breaks in ("twolevel", ours), ("pyphen", theirs):
            wrong = [f"{a}+{b}" for a, b in pairs if is_wrong(breaks, a, b)]
            found = sum(len(a) in breaks(a + b.lower()) for a, b in pairs)
            print(
                f"  {name}: a wrong break at the joint in {100 * len(wrong) / len(pairs):.2f}%, "
                f"the joint found in {100 * found / len(pairs):.1f}%",
                *wrong[: arguments.show * (breaks is ours)],
            )


if __name__ == "__main__":
    main()
