"""Compiles any grammar with twolevel and with HFST, and looks up the same distinct words.

Needs HFST's and foma's commands, and PyPI's hfst-optimized-lookup.
"""

from __future__ import annotations

import argparse
import random
import shlex
import sys
import tempfile
from functools import cache
from pathlib import Path

from hfst_optimized_lookup import TransducerFile
from measure import TWOLEVEL, distinct_lines, loop_seconds, report, run

import twolevel
from twolevel.api.morphology import dictionary_of
from twolevel.runtime import layout
from twolevel.runtime.flags import after_flag
from twolevel.runtime.index import Action, Index

LONGEST_PATH = 80


@cache
def arcs_of(index: Index, state: int) -> list[tuple[int | None, Action, int]]:
    return list(index.arcs(state))


def random_word(index: Index, chance: random.Random) -> str:
    """A random path's surface string; empty if a flag blocks the path."""
    state, word, settings = index.start, "", list(index.unset)
    for _ in range(LONGEST_PATH):
        symbol, action, state = chance.choice(arcs_of(index, state))
        if symbol == layout.END_OF_INPUT:
            return word
        word += index.symbols[symbol or 0]
        if action.operation:
            setting = after_flag(action.operation, action.value, settings[action.feature])
            if setting is None:
                break
            settings[action.feature] = setting
    return ""


def sample_words(grammar: Path, count: int) -> list[str]:
    """Random paths, and a misspelling of every third."""
    index, chance = dictionary_of(twolevel.load(grammar)).grammar.upward.index, random.Random(0)
    words: dict[str, None] = {}
    for attempt in range(count * 20):
        if len(words) >= count:
            break
        if word := random_word(index, chance).strip():
            words[word] = None
            if attempt % 3 == 0:
                at = chance.randrange(len(word))
                words[word[:at] + chance.choice(word) + word[at + 1 :]] = None
    return list(words)


def compare_compiling(lexicons: list[Path], rules: Path, folder: Path) -> None:
    sources = shlex.join(str(path.resolve()) for path in [*lexicons, rules])
    ours = run(f"{TWOLEVEL} compile {sources} -o grammar.tlfst", folder)
    (folder / "all.lexc").write_bytes(b"\n".join(path.read_bytes() for path in lexicons))
    theirs = run(
        f"hfst-lexc -q all.lexc -o lexicon.hfst\n"
        f"hfst-twolc -q -i {shlex.quote(str(rules.resolve()))} -o rules.hfst\n"
        "hfst-compose-intersect -1 lexicon.hfst -2 rules.hfst | hfst-minimize -o down.hfst\n"
        "hfst-invert down.hfst | hfst-fst2fst -w -o weighted.hfstol",
        folder,
    )
    footprint = run(f"{shlex.quote(sys.executable)} -c 'import pynini'").megabytes
    report("compile", "HFST", ours.seconds, theirs.seconds)
    report("memory beyond pynini's", "HFST", ours.megabytes - footprint, theirs.megabytes, "MB")


def compare_lookup(words: list[str], folder: Path) -> None:
    (folder / "words").write_text("".join(f"{word}\n" for word in words), encoding="utf-8")
    run(
        "hfst-invert down.hfst | hfst-fst2fst -O -o unweighted.hfstol\n"
        "hfst-fst2fst -b -F down.hfst | gzip > grammar.foma",
        folder,
    )
    ours = run(f"{TWOLEVEL} lookup grammar.tlfst <words >out", folder, 3).seconds
    for peer in "hfst-optimized-lookup weighted.hfstol", "flookup grammar.foma":
        theirs = run(f"{peer} <words >out", folder, 2).seconds
        report(f"lookup of {len(words)} words", peer.split()[0], ours, theirs)
    up = twolevel.load(folder / "grammar.tlfst").transducer.up
    binding = TransducerFile(folder / "unweighted.hfstol").lookup
    seconds = (min(loop_seconds(look_up, words) for _ in range(2)) for look_up in (up, binding))
    report("Python loop", "the hfst-optimized-lookup binding", *seconds)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("lexicons", nargs="+", type=Path)
    parser.add_argument("rules", type=Path)
    parser.add_argument("--words", type=Path, help="a word list (default: 200,000 random paths)")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        compare_compiling(arguments.lexicons, arguments.rules, folder)
        if arguments.words:
            compare_lookup(distinct_lines(arguments.words), folder)
        else:
            compare_lookup(sample_words(folder / "grammar.tlfst", 200_000), folder)


if __name__ == "__main__":
    main()
