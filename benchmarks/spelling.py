"""How often the right word is among the first three suggestions for a one-edit misspelling.

Needs PyPI's wordfreq, and Debian's hunspell, hunspell-de-de and wngerman.
"""

from __future__ import annotations

import argparse
import random
import subprocess
import time
from pathlib import Path

import wordfreq

import twolevel

LETTERS = "abcdefghijklmnopqrstuvwxyzäöüß"


def misspelt(word: str, chance: random.Random) -> str:
    """A letter dropped, added, replaced, or swapped with the next; each kind is as likely."""
    at, letter = chance.randrange(len(word) - 1), chance.choice(LETTERS)
    front, rest = word[: at + 1], word[at + 1 :]
    swapped = word[:at] + word[at + 1] + word[at] + word[at + 2 :]
    return chance.choice(
        [front + rest[1:], front + letter + rest, front + letter + rest[1:], swapped]
    )


def samples(count: int) -> list[tuple[str, str]]:
    """Words of four letters or more among the 10,000 commonest, and typos that spell no word."""
    spelled = Path("/usr/share/dict/ngerman").read_text(encoding="utf-8").split()
    by_folded = {word.casefold(): word for word in sorted(spelled)}
    words = [
        by_folded[w] for w in wordfreq.top_n_list("de", 10_000) if len(w) > 3 and w in by_folded
    ]
    chance = random.Random(0)
    pairs = [(misspelt(word, chance), word) for word in chance.sample(words, len(words))]
    return [(typo, word) for typo, word in pairs if typo.casefold() not in by_folded][:count]


def hunspell(typos: list[str]) -> list[list[str]]:
    command = ["hunspell", "-a", "-i", "utf-8", "-d", "de_DE"]
    lines = "".join(f"{typo}\n" for typo in typos)
    output = subprocess.check_output(
        command, input=lines, encoding="utf-8", env={"LC_ALL": "C.UTF-8"}
    )
    answers = output.partition("\n")[2].split("\n\n")[: len(typos)]
    return [answer.partition(": ")[2].split(", ") for answer in answers]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--count", type=int, default=2000)
    pairs = samples(parser.parse_args().count)
    de = twolevel.load("de")
    for name, suggest in {
        "twolevel": lambda typos: [de.suggest(typo) for typo in typos],
        "Hunspell": hunspell,
    }.items():
        started = time.perf_counter()
        answers = suggest([typo for typo, _ in pairs])
        milliseconds = 1000 * (time.perf_counter() - started) / len(pairs)
        first, three = (
            100
            * sum(word in found[:n] for (_, word), found in zip(pairs, answers, strict=True))
            / len(pairs)
            for n in (1, 3)
        )
        print(f"{name}: first {first:.1f}%, among three {three:.1f}%, {milliseconds:.1f} ms a word")


if __name__ == "__main__":
    main()
