"""Tokens beside SoMaJo's, on the sentences of CoNLL-U files. Needs PyPI's SoMaJo."""

from __future__ import annotations

import argparse
import time
from collections.abc import Callable
from pathlib import Path

from measure import report
from somajo import SoMaJo

import twolevel
from twolevel.api.morphology import dictionary_of
from twolevel.formats.treebank import written_tokens
from twolevel.syntax.lines import file_lines
from twolevel.text.tagging.tagger import Tagger

Sentences = list[list[str]]
Spans = set[tuple[int, int, int]]


def spans(sentences: Sentences) -> Spans:
    """White space is not counted, since SoMaJo gives no offsets unless it is slowed down."""
    found = set()
    for number, tokens in enumerate(sentences):
        end = 0
        for token in tokens:
            start, end = end, end + len("".join(token.split()))
            found.add((number, start, end))
    return found


def f1(one: Sentences, other: Sentences) -> str:
    ours, theirs = spans(one), spans(other)
    return f"{200 * len(ours & theirs) / (len(ours) + len(theirs)):.1f}"


def timed(cut: Callable[[list[str]], Sentences], texts: list[str]) -> tuple[float, Sentences]:
    cut(["Los, z. B. geht's."])  # Loading is not timed.
    started = time.process_time()
    sentences = cut(texts)
    return time.process_time() - started, sentences


def twolevel_tokens() -> Callable[[list[str]], Sentences]:
    """It has cached nothing."""
    tokenizer = Tagger(dictionary_of(twolevel.load("de"))).tokenizer
    return lambda texts: [[token.text for token in tokenizer.tokens([text])] for text in texts]


def somajo_tokens() -> Callable[[list[str]], Sentences]:
    tokenizer = SoMaJo("de_CMC", split_sentences=False)
    return lambda texts: [[token.text for token in cut] for cut in tokenizer.tokenize_text(texts)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("treebanks", nargs="+")
    parser.add_argument("--differences", action="store_true", help="also list the sentences")
    parser.add_argument("--repeats", type=int, default=5)
    arguments = parser.parse_args()
    for path in arguments.treebanks:
        gold = list(written_tokens(file_lines(path), path))
        texts = ["".join(tokens).strip() for tokens in gold]
        runs = [
            (timed(twolevel_tokens(), texts), timed(somajo_tokens(), texts))
            for _ in range(arguments.repeats)
        ]
        (our_time, ours), (their_time, theirs) = map(min, zip(*runs, strict=True))
        print(f"{Path(path).name}: {sum(map(len, gold))} tokens in {len(gold)} sentences")
        print(f"F1 against the file: twolevel {f1(ours, gold)}, SoMaJo {f1(theirs, gold)}")
        print(f"F1 against each other: {f1(ours, theirs)}")
        report("time", "SoMaJo", our_time, their_time)
        for cuts in zip(gold, ours, theirs, strict=True) if arguments.differences else ():
            if any(spans([cut]) != spans([cuts[0]]) for cut in cuts):
                for name, cut in zip(("file", "twolevel", "SoMaJo"), cuts, strict=True):
                    print(f"{name:>10}  {' | '.join(map(str.strip, cut))}")


if __name__ == "__main__":
    main()
