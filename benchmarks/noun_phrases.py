"""Puts a treebank's noun phrases into the nominative and back. Needs PyPI's conllu.

A phrase is a noun with a determiner and any adjectives, which depend on it and stand before it.
"""

import argparse
import time
from collections.abc import Iterator
from pathlib import Path

import conllu

import twolevel


def phrases(path: Path) -> Iterator[tuple[str, str, str]]:
    """Each with its case and number."""
    for sentence in conllu.parse(path.read_text(encoding="utf-8")):
        words = [word for word in sentence if isinstance(word["id"], int)]
        for end, noun in enumerate(words):
            features, start = noun["feats"] or {}, end
            if noun["upos"] != "NOUN" or not {"Case", "Number"} <= features.keys():
                continue
            while start and words[start - 1]["head"] == noun["id"]:
                if words[start - 1]["upos"] not in ("DET", "ADJ"):
                    break
                start -= 1
            if words[start]["upos"] == "DET":
                text = " ".join(word["form"] for word in words[start : end + 1])
                yield text, features["Case"], features["Number"]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("treebank", type=Path, help="a CoNLL-U file of German")
    parser.add_argument("--misses", action="store_true", help="list the phrases that change")
    arguments = parser.parse_args()
    de, found, first, among = twolevel.load("de"), list(phrases(arguments.treebank)), 0, 0
    started = time.process_time()
    for text, case, number in found:
        cited = de.inflect(text, "NOUN", Case="Nom", Number=number)[:1]
        back = de.inflect(cited[0], "NOUN", Case=case, Number=number) if cited else []
        first, among = first + (back[:1] == [text]), among + (text in back)
        if arguments.misses and back[:1] != [text]:
            print(text, case, number, cited, back, sep="\t")
    each = 1e6 * (time.process_time() - started) / (2 * len(found))
    print(f"{len(found)} phrases, {each:.0f} µs a call")
    print(f"unchanged {first / len(found):.1%}; among the variants {among / len(found):.1%}")


if __name__ == "__main__":
    main()
