"""`lemmas` and `annotate` beside simplemma, on each line of a text. Needs PyPI's simplemma."""

from __future__ import annotations

import argparse
from collections.abc import Callable
from pathlib import Path

import simplemma
from measure import loop_seconds, report

import twolevel
from twolevel.api.morphology import dictionary_of

LINES_IN_A_TURN = 2000
"""The two take turns, so that a busy machine slows both alike."""


def simplemma_lemmas() -> Callable[[str], object]:
    lemmatizer = simplemma.Lemmatizer()
    return lambda line: list(lemmatizer.get_lemmas_in_text(line, "de"))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("text", type=Path)
    lines = parser.parse_args().text.read_text(encoding="utf-8").splitlines(keepends=True)
    print(f"{sum(len(line.split()) for line in lines)} words in {len(lines)} lines")
    for name in "lemmas", "annotate":
        uncached = twolevel.Morphology(dictionary_of(twolevel.load("de")).grammar.container)
        calls = getattr(uncached, name), simplemma_lemmas()
        for call in calls:
            call("Die Xqzen.")  # Loading is not timed.
        for label in "first pass", "second pass":
            turns = (lines[n : n + LINES_IN_A_TURN] for n in range(0, len(lines), LINES_IN_A_TURN))
            seconds = [[loop_seconds(call, turn) for call in calls] for turn in turns]
            ours, theirs = map(sum, zip(*seconds, strict=True))
            report(f"{name}, {label}", "simplemma", ours, theirs)


if __name__ == "__main__":
    main()
