"""Writes one lexical unit: `^cats/cat<n><pl>$`."""

from collections.abc import Sequence

from twolevel.formats.readings import Part, Reading

RESERVED = "^$/\\<>@[]{}"
_IN_FORMS = str.maketrans({sign: f"\\{sign}" for sign in RESERVED})
_IN_LEMMAS = _IN_FORMS | str.maketrans({sign: f"\\{sign}" for sign in "+#*"})


def escaped(text: str) -> str:
    return text.translate(_IN_FORMS)


def unit(word: str, readings: Sequence[Reading], written: str = "", most: int | None = None) -> str:
    """`written` is the word as a stream had it, with its escapes."""
    texts = [*dict.fromkeys(map(_text, readings))][:most] or ["*" + escaped(word)]
    return f"^{written or escaped(word)}/{'/'.join(texts)}$"


def _text(reading: Reading) -> str:
    """In a grammar with Apertium's tags, `+` and `#` are the grammar's own business."""
    if pieces := reading.apertium_pieces:
        return "".join(p if number % 2 else escaped(p) for number, p in enumerate(pieces))
    return "+".join(map(_part, reading.parts()))


def _part(part: Part) -> str:
    prefixes, tags = (
        "".join(f"<{tag.translate(_IN_LEMMAS)}>" for tag in own)
        for own in (part.prefixes, part.tags)
    )
    return prefixes + part.lemma.translate(_IN_LEMMAS) + tags + escaped(part.queue)
