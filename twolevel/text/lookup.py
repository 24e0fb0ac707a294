"""The readings of any token at all: known, guessed, or judged by its characters."""

from __future__ import annotations

from unicodedata import normalize

import regex

from twolevel.errors import LimitError
from twolevel.morphology.analysis import Analysis, FixedOrigin
from twolevel.morphology.core import Core
from twolevel.morphology.tagset import FrozenFeatures

_INVISIBLE = regex.compile(r"[\xad\u200b\u200e\u200f\u2060\ufeff]")
_SHAPES = [
    ("PUNCT", regex.compile(r"\p{P}+").fullmatch),
    ("NUM", regex.compile(r"[\p{P}\p{S}]*\p{N}[\p{N}\p{P}\p{S} ]*").fullmatch),
    ("SYM", regex.compile(r"[^\p{L}\p{N}]*\p{S}[^\p{L}\p{N}]*|.*(://|@).*|www\..*").fullmatch),
]
_FEATURES = {pos: FrozenFeatures() for pos in ("PUNCT", "NUM", "SYM", "X", None)}
_PLAIN_MARKS = str.maketrans("‐‑’´`ʼ‘", "--'''''")


def cleaned(text: str) -> str:
    """A token as the grammar spells it: composed, with plain spaces and no soft hyphens."""
    if text.isascii() and text.isprintable():
        return text
    if not text.isalpha():
        text = " ".join((_INVISIBLE.sub("", text) or text).split()) or text
    return normalize("NFC", text)


def known(morphology: Core, word: str, guess: bool = False) -> list[Analysis]:
    """As `analyze`; but a word past a limit is unknown, and look-alike marks count as plain."""
    try:
        found = morphology.analyze(word)
        if found or word.isalpha():
            return found or (_guessed(morphology, word) if guess else [])
        plain = word.translate(_PLAIN_MARKS)
        found = morphology.analyze(plain) if plain != word else []
        return found or (_guessed(morphology, plain) if guess else [])
    except LimitError:
        return []


def _guessed(morphology: Core, word: str) -> list[Analysis]:
    """A listed word without its capital is likelier than any guess."""
    listed = []
    if word.islower() and morphology._settings.sentence_initial is not None:
        ceiling = morphology._analyzer.ceiling
        listed = [a for a in morphology.analyze(word.title()) if a.weight <= ceiling]
    guesser = morphology._guesser
    return [respelt(a, word) for a in listed] or (guesser.analyses(word) if guesser else [])


def readings(morphology: Core, word: str) -> list[Analysis]:
    """Never empty."""
    if found := known(morphology, word, guess=True):
        return found
    pos = None
    if morphology._tagset.classes:
        pos = next((pos for pos, fits in _SHAPES if fits(word)), "X")
    return [Analysis(word, word, 0.0, word, pos, _FEATURES[pos], FixedOrigin(True, (word,), ()))]


def respelt(a: Analysis, word: str) -> Analysis:
    """The same reading, for a word that is written otherwise."""
    return Analysis(word, a.text, a.weight, a.lemma, a.pos, a.features, a._origin)


def is_lowered(analysis: Analysis) -> bool:
    """Whether a capitalised word is read as one that has a small letter."""
    return analysis.word[:1].isupper() and analysis.lemma[:1].islower()
