"""Times every public call on long chains, repeats and digits.

    python benchmarks/long_inputs.py [CALL...]

Prints the slowest shape for each call and length, in milliseconds of processor time. A `*` marks a
`LimitError`. The status is 1 if any call takes a second.
"""

import sys
import time
import warnings

import twolevel

LENGTHS = 30, 60, 100, 200, 1_000, 3_000, 10_000


def repeated(unit, end="", start=""):
    return lambda n: start + unit * max(1, (n - len(start) - len(end)) // len(unit)) + end


SHAPES = {
    "plain chain": repeated("Gurken-", "Salat"),
    "ambiguous chain": repeated("Ost-West-", "Konflikt"),
    "mixed chain": repeated("Gurken-", "Ost-West-" * 2 + "Konflikt"),
    "chain in capitals": repeated("OST-WEST-", "STRASSE"),
    "chain of adjectives": repeated("rot-grün-", "blau"),
    "chain with an unknown end": repeated("Ost-West-", "Xqzy"),
    "chain in another spelling": repeated("Fuss-Muell-", "Strasse"),
    "chain of compounds": repeated("Staubecken-", "Wachstube"),
    "plain compound": repeated("gurken", "salat", "Gurken"),
    "ambiguous compound": repeated("staubecken", "", "Staubecken"),
    "compound in small letters": repeated("wachstube"),
    "compound with an unknown end": repeated("staubecken", "xqzy", "Staubecken"),
    "prefixes": repeated("ur", "großmutter", "Ur"),
    "particles": repeated("wieder", "aufbauen"),
    "suffixes": repeated("lichkeits", "lehre", "Freund"),
    "number words": repeated("einundzwanzig"),
    "one letter": repeated("a"),
    "one syllable": repeated("ei", "", "Ei"),
    "digits": repeated("1234567890"),
    "digits with points": repeated("1.000."),
    "digits with hyphens": repeated("1-", "jährig"),
    "hyphens": repeated("-"),
    "combining marks": repeated("a\u0308"),
}


def calls(de):
    """Each takes a word. Analysis strings come from the word's best reading."""

    def text_of(word):
        return next((analysis.text for analysis in de.analyze(word)), word)

    return {
        "analyze": de.analyze,
        "guess": lambda word: de.analyze(word, guess=True),
        "parts": lambda word: [analysis.parts for analysis in de.analyze(word)],
        "lemmatize": de.lemmatize,
        "split": de.split,
        "generate": lambda word: de.generate(text_of(word)),
        "inflect": lambda word: de.inflect(word, Number="Plur"),
        "paradigms": lambda word: list(map(str, de.paradigms(word))),
        "in": de.__contains__,
        "suggest": de.suggest,
        "hyphenate": de.hyphenate,
        "tag": lambda word: de.tag(["Das", word]),
        "annotate": lambda word: de.annotate(f"Das ist {word}."),
        "explain": de.explain,
        "up": de.transducer.up,
        "down": lambda word: de.transducer.down(text_of(word)),
    }


def timed(call, word):
    start = time.process_time()
    try:
        call(word)
    except twolevel.LimitError:
        return time.process_time() - start, "*"
    return time.process_time() - start, ""


def main():
    warnings.simplefilter("ignore")
    all_calls, slowest = calls(twolevel.load("de")), 0.0
    print(f"{'':10}" + "".join(f"{length:>8,}" for length in LENGTHS) + "  slowest shape")
    for name in sys.argv[1:] or all_calls:
        all_calls[name]("Gurkensalatt")  # The first call loads what it needs.
        worst = [
            max((*timed(all_calls[name], make(length)), shape) for shape, make in SHAPES.items())
            for length in LENGTHS
        ]
        cells = "".join(f"{seconds * 1000:7.0f}{mark:1}" for seconds, mark, _ in worst)
        print(f"{name:10}{cells}  {max(worst)[2]}", flush=True)
        slowest = max(slowest, max(worst)[0])
    return int(slowest >= 1)


if __name__ == "__main__":
    sys.exit(main())
