"""Damages a compiled file behind a repaired checksum, and uses it.

`python tests/damage.py FILE.tlfst SECONDS` goes on for that long; docs/development.md says how to
run it under AddressSanitizer.
"""

import json
import random
import sys
import time
import zlib
from collections import Counter

import twolevel
from twolevel.api.morphology import dictionary_of
from twolevel.runtime.batch import answer_blocks
from twolevel.runtime.container import Container, pack, pack_text

WORDS = ["Bänke", "Fußbällen", "sagten", "Blorfungen", "Tisch+N+M+Pl+Dat", "", "a b", "qλq"]
WORDS += ["kaini", "Knälle", "Fuß" + "ballfisch" * 25 + "e"]
ODD_VALUES = [None, -1, 0, 1, 2**31, 2**70, "", "x", "\ud800", [], {}, [[]], ["", ""], {"F": 1}]
ODD_VALUES += [True]
KINDS = "main", "g", "rules", "lexicon", "add", "stages"


def damaged(container, chance, kinds=KINDS):
    sections = {name: bytes(body) for name, body in container.sections.items()}
    name = chance.choice([name for name in sections if name.startswith(kinds)])
    body = bytearray(sections[name])
    if (
        name.endswith((".about", "grammar", "beginnings", "rules", "additions", "stages"))
        and chance.random() < 0.8
    ):
        body = pack_text(json.dumps(with_odd_value(container.json(name), chance)))
    elif name == "lexicon.entries":
        text = list(container.text(name))
        text[chance.randrange(len(text))] = chance.choice(["", *"\t\n=:-9x\ue001\U0010ffff"])
        body = pack_text("".join(text))
    elif name.startswith("stages.") and chance.random() < 0.9:
        body = bytearray(zlib.decompress(body))
        body[chance.randrange(len(body))] = chance.choice(
            [0, 1, 2, 127, 255, chance.randrange(256)]
        )
        body = zlib.compress(body)
    elif chance.random() < 0.1:
        body = body[: chance.randrange(len(body) + 1)]
    else:
        for _ in range(chance.choice([1, 1, 3, 30]) if body else 0):
            at = chance.randrange(len(body))
            body[at] = chance.choice(
                [0, 255, chance.randrange(256), body[at] ^ 1 << chance.randrange(8)]
            )
    return pack(sections | {name: bytes(body)})


def with_odd_value(value, chance):
    if not value or not isinstance(value, dict | list) or chance.random() < 0.15:
        return chance.choice(ODD_VALUES)
    key = chance.choice(list(value) if isinstance(value, dict) else range(len(value)))
    value[key] = with_odd_value(value[key], chance)
    return value


def use(data):
    """The name of our own error that the file ends in, or `answered`."""
    try:
        morphology = twolevel.Morphology(Container(data))
        grammar = dictionary_of(morphology).grammar
        for direction in grammar.upward, grammar.downward:
            list(answer_blocks(direction, ["".join(f"{word}\n" for word in WORDS).encode()]))
        for word in WORDS:
            morphology.transducer.up(word)
            morphology.generate(word)
            morphology.suggest(word)
            morphology.lemmatize(word)
            morphology.analyze(word, guess=True)
        morphology.paradigms("Tisch")
        morphology.paradigms("Knallbälle")
        morphology.inflect("Blorfung", Number="Plur")
    except twolevel.TwolevelError as error:
        return type(error).__name__
    return "answered"


if __name__ == "__main__":
    original, end = Container.open(sys.argv[1]), time.monotonic() + float(sys.argv[2])
    outcomes = Counter()
    while time.monotonic() < end:
        seed = outcomes.total()
        try:
            outcomes[use(damaged(original, random.Random(seed)))] += 1
        except Exception as error:
            error.add_note(f"seed {seed}")
            raise
    print(dict(outcomes))
