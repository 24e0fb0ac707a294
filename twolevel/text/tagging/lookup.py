"""The readings of any token at all: known, guessed, or judged by its characters."""

import re
from collections.abc import Mapping, Sequence
from unicodedata import normalize

import regex

from twolevel.errors import LimitError
from twolevel.grammar.tagset import FrozenFeatures
from twolevel.morphology.analysis import Analysis, FixedOrigin, origin_of
from twolevel.morphology.dictionary import Dictionary
from twolevel.runtime.budget import BUDGET
from twolevel.text.tagging.marked_suffixes import respellings
from twolevel.text.tagging.rules.rule_data import FALLBACK_CLASSES
from twolevel.text.tokenising.shapes import class_by_shape

LONGEST_WORD = 100
"""A longer token is not looked up: it is no word, and could take a long time."""

HYPHENS = "-‐‑"

_LONGEST_ADDRESS = 2_000
_BEAM = 3.0
"""Guesses further behind the best one cost time, and context hardly ever prefers them."""
_INVISIBLE = regex.compile(r"[\xad\u200b\u200e\u200f\u2060\ufeff]")
_CONTROL = regex.compile(r"\p{Cc}")
is_punctuation = regex.compile(r"\p{P}+").fullmatch
_CLASSES_BY_CHARACTERS = [
    ("PUNCT", is_punctuation),
    ("NUM", regex.compile(r"[\p{P}\p{S}]*\p{N}[\p{N}\p{P}\p{S} ]*").fullmatch),
    ("SYM", regex.compile(r"[^\p{L}\p{N}]*\p{S}[^\p{L}\p{N}]*|.*(://|@).*|www\..*").fullmatch),
]
_FEATURES = {pos: FrozenFeatures() for pos in (*FALLBACK_CLASSES, "PROPN", None)}
_LOOK_ALIKES = "‐‑’´`ʼ‘"
_LOOK_ALIKE = re.compile(f"[{_LOOK_ALIKES}]").search
_PLAIN_MARKS = str.maketrans(_LOOK_ALIKES, "--'''''")


def cleaned(text: str) -> str:
    """A token as the grammar spells it: composed, with plain spaces and no soft hyphens."""
    if text.isascii() and text.isprintable():
        return text
    if not text.isalpha():
        text = " ".join((_INVISIBLE.sub("", text) or text).split()) or text
    return normalize("NFC", text)


def known(dictionary: Dictionary, word: str, guess: bool = False) -> list[Analysis]:
    """As `analyze`; but a word past a limit is unknown, and look-alike marks count as plain."""
    if len(word) > LONGEST_WORD:
        return []
    try:
        found = dictionary.analyze(word)
        if found or (word.isalpha() and not guess):
            return found
        with BUDGET:
            return _otherwise(dictionary, word, guess)
    except LimitError:
        return []


def _plain(word: str) -> str:
    return word.translate(_PLAIN_MARKS) if _LOOK_ALIKE(word) else word


def _otherwise(dictionary: Dictionary, word: str, guess: bool) -> list[Analysis]:
    if not word.isalpha():
        plain = _plain(word)
        if found := dictionary.analyze(plain) if plain != word else []:
            return found
        word = plain
        for other in respellings(word, dictionary.grammar.settings.marked_suffixes):
            if found := dictionary.analyze(other):
                return [respelt(analysis, word) for analysis in found]
    return _guessed(dictionary, word) if guess and not class_by_shape(word) else []


def is_known(dictionary: Dictionary, word: str) -> bool:
    """Whether `readings` would give more than a guess."""
    return bool(known(dictionary, word) or with_capital(dictionary, _plain(word)))


def may_be_listed(
    dictionary: Dictionary, word: str, in_other_case: bool = True, in_other_spelling: bool = True
) -> bool:
    """Quicker than `known`, which also searches for derivations and compounds."""
    analyzer, up = dictionary.analyzer, dictionary.grammar.up
    if len(word) > LONGEST_WORD or word.isupper() or _LOOK_ALIKE(word):
        return True
    if not (word.isascii() or analyzer.orthography.has_one_form(word)):
        return True
    forms = word, *(analyzer.orthography.other_cases(word) if in_other_case else ())
    try:
        for form in (*forms, *analyzer.other_spellings(word)) if in_other_spelling else forms:
            if up(form, analyzer.ceiling, 0):
                return True
    except LimitError:
        pass
    return False


def with_capital(dictionary: Dictionary, word: str, added: float = 0.0) -> list[Analysis]:
    """The listed readings of a word in small letters, if it had a capital."""
    if not word.islower() or dictionary.grammar.settings.sentence_initial is None:
        return []
    if word.isalpha() and not may_be_listed(dictionary, word.title(), in_other_case=False):
        return []
    return [
        respelt(analysis, word, added)
        for analysis in known(dictionary, word.title())
        if analysis.weight <= dictionary.analyzer.ceiling and analysis.lemma[:1].isupper()
    ]


def _guessed(dictionary: Dictionary, word: str) -> list[Analysis]:
    """A listed word without its capital is likelier than any guess."""
    guesser = dictionary.guesser
    return with_capital(dictionary, word) or (guesser.analyses(word, _BEAM) if guesser else [])


def readings(dictionary: Dictionary, word: str) -> list[Analysis]:
    """Never empty."""
    if found := known(dictionary, word, True):
        return found
    pos = None
    if classes := dictionary.grammar.tagset.classes:
        pos = class_by_shape(word) if len(word) <= _LONGEST_ADDRESS else None
        pos = pos or next((pos for pos, fits in _CLASSES_BY_CHARACTERS if fits(word)), "X")
        pos = pos if pos in FALLBACK_CLASSES or pos in classes.values() else "SYM"
    return [Analysis(word, word, 0.0, word, pos, _FEATURES[pos], FixedOrigin(True, (word,), ()))]


def is_guess(guessed: Analysis) -> bool:
    """If not, the rules do not hear that its class is a guess, and so offer no other."""
    text = guessed.word
    if guessed.pos != "X":
        return text[:1] != "@"
    return text[:1] != "#" and any(map(str.isalnum, text)) and not _CONTROL.search(text)


def is_truncated(word: str) -> bool:
    if len(word) < 2:
        return False
    if word[-1] in HYPHENS:
        return word[-2].isalnum()
    return word[0] in HYPHENS and word[1].isalpha()


def lacks_a_part(word: str, analyses: Sequence[Analysis]) -> bool:
    return not word.isalpha() and is_truncated(word) and analyses[0].guessed


def offered(a: Analysis, pos: str | None, features: Mapping[str, str]) -> Analysis:
    """An offered reading is a guess: another reading, under a new word class."""
    lemma, parts = (a.word, (a.word,)) if is_lowered(a) else (a.lemma, a.parts)
    return Analysis(
        a.word, a.text, a.weight, lemma, pos, features, FixedOrigin(True, parts, a.tags)
    )


def offered_lemma(word: str, lemma: str) -> str:
    return word if word[:1].isupper() and lemma[:1].islower() else lemma


def respelt(a: Analysis, word: str, added: float = 0.0) -> Analysis:
    """The same reading, for a word that is written otherwise."""
    if word == a.word and not added:
        return a
    return Analysis(word, a.text, a.weight + added, a.lemma, a.pos, a.features, origin_of(a))


def is_lowered(analysis: Analysis) -> bool:
    """Whether a capitalised word is read as one that has a small letter."""
    return analysis.word[:1].isupper() and analysis.lemma[:1].islower()
