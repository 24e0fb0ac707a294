"""The readings of any token at all: known, guessed, or judged by its characters."""

from __future__ import annotations

from unicodedata import normalize

import regex

from twolevel.errors import LimitError
from twolevel.grammar.tagset import FrozenFeatures
from twolevel.morphology.analysis import Analysis, FixedOrigin
from twolevel.morphology.words import Core
from twolevel.text.tagging.rules.rule_data import FALLBACK_CLASSES

LONGEST_WORD = 100
"""A longer token is not looked up: it is no word, and could take a long time."""

_BEAM = 3.0
"""Guesses further behind the best one cost time, and context hardly ever prefers them."""
_INVISIBLE = regex.compile(r"[\xad\u200b\u200e\u200f\u2060\ufeff]")
_SHAPES = [
    ("PUNCT", regex.compile(r"\p{P}+").fullmatch),
    ("NUM", regex.compile(r"[\p{P}\p{S}]*\p{N}[\p{N}\p{P}\p{S} ]*").fullmatch),
    ("SYM", regex.compile(r"[^\p{L}\p{N}]*\p{S}[^\p{L}\p{N}]*|.*(://|@).*|www\..*").fullmatch),
]
_FEATURES = {pos: FrozenFeatures() for pos in (*FALLBACK_CLASSES, None)}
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
    if len(word) > LONGEST_WORD:
        return []
    try:
        found = morphology.analyze(word)
        if found or word.isalpha():
            return found or (_guessed(morphology, word) if guess else [])
        plain = word.translate(_PLAIN_MARKS)
        found = morphology.analyze(plain) if plain != word else []
        return found or (_guessed(morphology, plain) if guess else [])
    except LimitError:
        return []


def with_capital(morphology: Core, word: str, added: float = 0.0) -> list[Analysis]:
    """The listed readings of a word in small letters, if it had a capital."""
    if not word.islower() or morphology._settings.sentence_initial is None:
        return []
    return [
        respelt(analysis, word, added)
        for analysis in known(morphology, word.title())
        if analysis.weight <= morphology._analyzer.ceiling and analysis.lemma[:1].isupper()
    ]


def _guessed(morphology: Core, word: str) -> list[Analysis]:
    """A listed word without its capital is likelier than any guess."""
    guesser = morphology._guesser
    return with_capital(morphology, word) or (guesser.analyses(word, _BEAM) if guesser else [])


def readings(morphology: Core, word: str) -> list[Analysis]:
    """Never empty."""
    if found := known(morphology, word, guess=True):
        return found
    pos = None
    if morphology._tagset.classes:
        pos = next((pos for pos, fits in _SHAPES if fits(word)), "X")
    return [Analysis(word, word, 0.0, word, pos, _FEATURES[pos], FixedOrigin(True, (word,), ()))]


def respelt(a: Analysis, word: str, added: float = 0.0) -> Analysis:
    """The same reading, for a word that is written otherwise."""
    return Analysis(word, a.text, a.weight + added, a.lemma, a.pos, a.features, a._origin)


def is_lowered(analysis: Analysis) -> bool:
    """Whether a capitalised word is read as one that has a small letter."""
    return analysis.word[:1].isupper() and analysis.lemma[:1].islower()
