"""One word's readings in the stream formats of HFST, foma, Apertium and Constraint Grammar."""

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from twolevel.grammar.tagset import TagSet
from twolevel.morphology.analysis import Analysis

_BREAKS = {"\t": "\\t", "\n": "\\n", "\r": "\\r"}
_ONE_FIELD = str.maketrans(_BREAKS)
_CG_TEXT = str.maketrans(
    {**_BREAKS, "\\": "\\\\", **{c: f"\\u{ord(c):04x}" for c in "\0\v\f\x85\u2028\u2029"}}
)
_APERTIUM_RESERVED = re.compile(r"[\^$/\\<>@\[\]{}*#+]")
_BRACKETS = ("<>", "[]")


class Part(NamedTuple):
    lemma: str
    tags: tuple[str, ...]
    """Without their `+` or brackets."""


class Reading(NamedTuple):
    text: str
    weight: float
    parts: Callable[[], list[Part]]


def reading_of_text(text: str, weight: float, tagset: TagSet) -> Reading:
    """Letters that follow a tag begin a new part, as in Apertium's `a<n>+b<cop>`."""

    def parts() -> list[Part]:
        first, *rest = tagset.pieces(text)
        found = [Part(first, ())]
        for tag, letters in zip(rest[::2], rest[1::2], strict=True):
            lemma, tags = found.pop()
            tags += (_bare(tag),)
            if not letters or not lemma:
                found.append(Part(lemma + letters, tags))
            elif letters.startswith("# "):  # Apertium's multiword `take<vblex># out`
                found.append(Part(lemma + letters[1:], tags))
            else:
                found += [Part(lemma, tags), Part(letters.removeprefix("+") or letters, ())]
        return found

    return Reading(text, weight, parts)


def reading_of_analysis(analysis: Analysis, tagset: TagSet) -> Reading:
    """With a word class, a reading is its lemma and the tags from that class on."""
    if not (analysis.pos or analysis.guessed):
        return reading_of_text(analysis.text, analysis.weight, tagset)

    def parts() -> list[Part]:
        tags = tuple(map(_bare, tagset.split(analysis.text)[1].tags))
        return [Part(analysis.lemma, tags + ("guessed",) * analysis.guessed)]

    return Reading(analysis.text, analysis.weight, parts)


def _bare(tag: str) -> str:
    return (tag[1:-1] if tag[0] + tag[-1] in _BRACKETS else tag.strip("+")) or tag


def hfst(word: str, readings: Sequence[Reading]) -> str:
    word = word.translate(_ONE_FIELD)
    lines = [f"{word}\t{r.text.translate(_ONE_FIELD)}\t{r.weight:z.6f}\n" for r in readings]
    return "".join(lines or [f"{word}\t{word}+?\tinf\n"]) + "\n"


def foma(word: str, readings: Sequence[Reading]) -> str:
    word = word.translate(_ONE_FIELD)
    texts = [reading.text.translate(_ONE_FIELD) for reading in readings] or ["+?"]
    return "".join(f"{word}\t{text}\n" for text in texts) + "\n"


def _apertium_text(text: str) -> str:
    return _APERTIUM_RESERVED.sub(r"\\\g<0>", text)


def apertium(word: str, readings: Sequence[Reading]) -> str:
    def written(part: Part) -> str:
        return _apertium_text(part.lemma) + "".join(f"<{_apertium_text(t)}>" for t in part.tags)

    word = _apertium_text(word)
    texts = dict.fromkeys("+".join(map(written, reading.parts())) for reading in readings)
    return f"^{word}/{'/'.join(texts) if texts else '*' + word}$\n"


def _cg_lemma(lemma: str) -> str:
    """vislcg3 keeps a backslash, so a sign is escaped only where it would be misread."""
    lemma = lemma.translate(_CG_TEXT)
    if any(character.isspace() for character in lemma):
        lemma = lemma.replace('"', '\\"')
    return f'"\\{lemma}"' if lemma.startswith("<") and lemma.endswith(">") else f'"{lemma}"'


def cg(word: str, readings: Sequence[Reading]) -> str:
    """The last part is the reading, and the parts before it are its subreadings."""
    blocks: dict[tuple[str, ...], float] = {}
    for reading in readings:
        lines = [
            " ".join(["\t" * depth + _cg_lemma(lemma), *(re.sub(r'[\s"]', "_", t) for t in tags)])
            for depth, (lemma, tags) in enumerate(reversed(reading.parts()), 1)
        ]
        blocks.setdefault(tuple(lines), reading.weight)
    shown = [
        line
        for (first, *others), weight in blocks.items()
        for line in [f"{first} <W:{weight:g}>" if weight else first, *others]
    ]
    form = word.translate(_CG_TEXT)
    form = form.replace('"', '\\"') if any(character.isspace() for character in form) else form
    return "\n".join([f'"<{form}>"', *(shown or [f"\t{_cg_lemma(word)} ?"])]) + "\n"


STREAM_FORMATS = {"hfst": hfst, "foma": foma, "apertium": apertium, "cg": cg}
