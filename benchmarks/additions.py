"""Words with an added stem, beside the same words with the stem's model in the compiled grammar."""

import random
import time
from itertools import product

from measure import loop_seconds, report

import twolevel

PIECES = "Bl Kn Schr Pf Gr Tr Zw Qu Fl Sp", "a e i o u", "ln rm nt lp sk mb", "a e i o u"
PIECES += ("bl kn schr pf gr tr zw fl sp", "orf")
FRONTS = ["Gurken", "Haus", "Kinder", "Arbeits", "Wasser", "Quanten", "Winter", "Feuer", "Bauern"]
ASKED = 500


def words_of(stems: list[str]) -> dict[str, list[str]]:
    chance = random.Random(0)
    return {
        "analyze": [stem.removesuffix("orf") + "örfern" for stem in stems],
        "analyze compounds": [chance.choice(FRONTS) + stem.lower() for stem in stems],
        "paradigm": stems,
    }


def main() -> None:
    de = twolevel.load("de")
    stems = ["".join(pieces) for pieces in product(*map(str.split, PIECES))]
    random.Random(0).shuffle(stems)
    for count in 1, 10_000:
        started = time.process_time()
        more = de.extend([twolevel.Word(stem, like="Dorf") for stem in stems[:count]])
        print(f"extend by {count}: {time.process_time() - started:.2f} s")
        more.paradigm("Haus"), de.paradigm("Haus")
        models = words_of(["Dorf"] * ASKED)
        for what, words in words_of((stems[:count] * ASKED)[:ASKED]).items():
            call = what.split()[0]
            for title in f"{what}, first", f"{what}, again":
                ours = loop_seconds(getattr(more, call), words)
                theirs = loop_seconds(getattr(de, call), models[what])
                report(title, "its model", 1e6 * ours / ASKED, 1e6 * theirs / ASKED, "µs")


if __name__ == "__main__":
    main()
