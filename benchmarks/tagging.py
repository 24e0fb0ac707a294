"""Tagging speed beside HanTa, on the words of a CoNLL-U file. Needs PyPI's HanTa."""

from __future__ import annotations

import argparse
import gc
import time
from collections.abc import Callable

from HanTa.HanoverTagger import HanoverTagger
from measure import report

import twolevel
from twolevel.api.morphology import dictionary_of
from twolevel.formats.treebank import read_treebank
from twolevel.syntax.lines import file_lines


def seconds(tag: Callable[[list[str]], object], sentences: list[list[str]]) -> float:
    started = time.process_time()
    for words in sentences:
        tag(words)
    return time.process_time() - started


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("treebank")
    parser.add_argument("--repeats", type=int, default=5)
    arguments = parser.parse_args()
    treebank = read_treebank(file_lines(arguments.treebank), arguments.treebank)
    sentences = [[word.form for word in sentence] for sentence in treebank]
    runs = []
    for _ in range(arguments.repeats):
        taggers = (
            twolevel.Morphology(
                dictionary_of(twolevel.load("de")).grammar.container
            ).tag,  # It has cached nothing.
            HanoverTagger("morphmodel_ger.pgz").tag_sent,
        )
        for tag in taggers:
            tag(["Los"])  # Reading the rules belongs to loading, which is not timed.
        gc.collect()
        runs.append([seconds(tag, sentences) for tag in taggers for _ in range(2)])
        del taggers
    first, second, their_first, their_second = map(min, zip(*runs, strict=True))
    print(f"{sum(map(len, sentences))} words in {len(sentences)} sentences")
    report("first pass", "HanTa", first, their_first)
    report("second pass", "HanTa", second, their_second)


if __name__ == "__main__":
    main()
