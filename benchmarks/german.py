"""German analysis, lemmas and start-up, beside DWDSmor, simplemma and HanTa.

Needs PyPI's dwdsmor 0.18 (Python 3.12), simplemma, HanTa and wordfreq.
"""

from __future__ import annotations

import argparse
import random
import re
import shlex
import sys
from pathlib import Path

import dwdsmor
import simplemma
import wordfreq
from HanTa.HanoverTagger import HanoverTagger
from measure import distinct_lines, loop_seconds, report, run

import twolevel
from twolevel.api.morphology import dictionary_of

MOST_FOR_HANTA = 100_000


def fresh_german() -> twolevel.Morphology:
    """One that has cached nothing."""
    return twolevel.Morphology(dictionary_of(twolevel.load("de")).grammar.container)


def common_words(count: int) -> list[str]:
    """wordfreq has no letter case, so a word is capitalised unless it is known as it stands."""
    de = twolevel.load("de")
    words = filter(str.isalpha, wordfreq.top_n_list("de", count))
    return [word if de.analyze(word) else word.capitalize() for word in words]


def sampled_text(count: int) -> list[str]:
    """Tokens drawn by their frequency, as a stand-in for a long text."""
    words = common_words(300_000)
    frequencies = wordfreq.get_frequency_dict("de")
    weights = [frequencies.get(word.casefold(), 0) for word in words]
    return random.Random(0).choices(words, weights, k=count)


def compare_analysis(words: list[str]) -> None:
    analyze, peer = fresh_german().analyze, dwdsmor.analyzer().analyze
    for first in analyze, peer:  # This loads what each needs.
        list(first("Häusern"))
    ours = loop_seconds(lambda word: [(a.lemma, a.pos) for a in analyze(word)], words)
    theirs = loop_seconds(lambda word: [(t.analysis, t.pos) for t in peer(word)], words)
    report(f"analyze, {len(words)} distinct words", "DWDSmor", ours, theirs)


def compare_lemmas(tokens: list[str]) -> None:
    """Each has loaded its data before the clock starts, and has seen no token."""
    lemmatizers = {
        "twolevel": fresh_german().lemmatize,
        "simplemma": lambda word: simplemma.lemmatize(word, lang="de"),
    }
    if len(tokens) <= MOST_FOR_HANTA:
        tagger = HanoverTagger("morphmodel_ger.pgz")
        lemmatizers["HanTa"] = lambda word: tagger.analyze(word)[0]
    seconds = {}
    for name, lemmatize in lemmatizers.items():
        lemmatize("Blorfungen")
        seconds[name] = loop_seconds(lemmatize, tokens)
    ours = seconds.pop("twolevel")
    for name, theirs in seconds.items():
        report(f"lemmatize, {len(tokens)} running tokens", name, ours, theirs)


def compare_start() -> None:
    ours, theirs = (
        run(shlex.join([sys.executable, "-c", script]), repeats=5).seconds
        for script in (
            "import twolevel; twolevel.load('de').lemmatize('Häusern')",
            "import simplemma; simplemma.lemmatize('Häusern', lang='de')",
        )
    )
    report("a new process up to the first lemma", "simplemma", ours, theirs)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--text", type=Path, help="running text (default: a million sampled words)")
    parser.add_argument("--words", type=Path, help="a word list (default: wordfreq's first 50,000)")
    arguments = parser.parse_args()
    compare_start()
    if arguments.text:
        compare_lemmas(re.findall(r"\w+(?:-\w+)*|\S", arguments.text.read_text(encoding="utf-8")))
    else:
        compare_lemmas(sampled_text(1_000_000))
    compare_analysis(distinct_lines(arguments.words) if arguments.words else common_words(50_000))


if __name__ == "__main__":
    main()
