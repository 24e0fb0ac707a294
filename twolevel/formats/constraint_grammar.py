"""Writes the cohorts of Constraint Grammar as `cg-conv` does."""

import re
from collections.abc import Sequence

from twolevel.formats.readings import Part, Reading

_TEXT = str.maketrans(
    {"\t": "\\t", "\n": "\\n", "\r": "\\r", "\\": "\\\\"}
    | {c: f"\\u{ord(c):04x}" for c in "\0\v\f\x85\u2028\u2029"}
)
_NOT_IN_TAGS = re.compile(r'[\s"]')
_INFINITE = 2**48 - 1
"""The weight that `cg-conv` makes of an unknown word's `inf`."""
_LIKE_A_READING = re.compile(r'^\s+(?=[";])')
_LIKE_A_COHORT_OR_COMMAND = re.compile(r'^("?)<')


def _escaped(text: str) -> str:
    """vislcg3 keeps a backslash, so a sign is escaped only where it would be misread."""
    text = text.translate(_TEXT)
    return text.replace('"', '\\"') if any(character.isspace() for character in text) else text


def _line(part: Part) -> str:
    lemma = _escaped(part.lemma + part.queue)
    lemma = f'"\\{lemma}"' if lemma.startswith("<") and lemma.endswith(">") else f'"{lemma}"'
    return " ".join([lemma, *(_NOT_IN_TAGS.sub("_", tag) for tag in part.tags + part.prefixes)])


def cohort(
    word: str, readings: Sequence[Reading], *, as_apertium: bool = False, most: int | None = None
) -> str:
    """The last part is the reading, and the parts before it are its subreadings.

    It is what `cg-conv` makes of the output of `hfst-lookup`, or `as_apertium` of `hfst-proc`.
    """
    weights: dict[tuple[Part, ...], float] = {}
    for reading in readings:
        if len(weights) == most:
            break
        parts = reading.parts()
        if not as_apertium:
            parts = [part if part.lemma else part._replace(lemma=word) for part in parts]
        weights.setdefault(tuple(reversed(parts)), reading.weight)
    if not weights:
        weights = {(Part(f"*{word}"),): 0} if as_apertium else {(Part(word, ("?",)),): _INFINITE}
    is_weighted = not as_apertium or any(weights.values())
    lines = [
        "\t" * depth + _line(part) + (f" <W:{weight:z.6f}>" if is_weighted else "")
        for reversed_parts, weight in weights.items()
        for depth, part in enumerate(reversed_parts, 1)
    ]
    return "\n".join([f'"<{_escaped(word)}>"', *lines]) + "\n"


def text_lines(blank: str) -> str:
    """What stands between two words, in lines that vislcg3 takes for text."""
    if not blank.strip(" \t"):
        return ""
    lines = (_LIKE_A_READING.sub("", line) for line in blank.splitlines())
    return "".join(_LIKE_A_COHORT_OR_COMMAND.sub(r"\1\\<", line) + "\n" for line in lines)
