"""The parts of a compound that someone might search for."""

from collections.abc import Iterator

from twolevel.errors import LimitError
from twolevel.grammar.tagset import HEAD_TAG
from twolevel.morphology.dictionary import Dictionary
from twolevel.text.tagging.lookup import LONGEST_WORD, known

_COMPOUNDING = {"NOUN", "ADJ", None}
_PARTICLES = {"ADP", "CCONJ", "DET", "PART", "PRON", "SCONJ"}
_SHORTEST = 2
_SHORTEST_STEM = 3
_DEEPEST = 6


def compound_parts(dictionary: Dictionary, lemma: str, pos: str | None) -> tuple[str, ...]:
    """Base forms, each followed by its own parts. A name is cut only at its hyphens."""
    if len(lemma) > LONGEST_WORD or pos in ("SYM", "X", "NUM", "PUNCT"):
        return ()
    try:
        return tuple(dict.fromkeys(_parts(dictionary, lemma, pos, _DEEPEST)))
    except LimitError:
        return ()


def _parts(dictionary: Dictionary, lemma: str, pos: str | None, depth: int) -> Iterator[str]:
    for part in _best_split(dictionary, lemma, pos) if depth else ():
        if len(part) >= _SHORTEST and part != lemma:
            yield part
            for best in known(dictionary, part)[:1]:
                yield from _parts(dictionary, part, best.pos, depth - 1)


def _best_split(dictionary: Dictionary, lemma: str, pos: str | None) -> tuple[str, ...]:
    pieces = tuple(filter(None, lemma.split("-")))
    if len(pieces) > 1:
        splits = dictionary.split(lemma) if pos in _COMPOUNDING else []
        return next((parts for parts in splits if len(parts) == len(pieces)), pieces)
    if pos not in _COMPOUNDING or not lemma.isalpha():
        return ()
    if parts := dictionary.best_split(lemma):
        return () if _is_prefix(dictionary, parts[0]) else parts
    return _known_head(dictionary, lemma)


def _known_head(dictionary: Dictionary, lemma: str) -> tuple[str, ...]:
    """For an unknown word that ends in a known one."""
    for guess in known(dictionary, lemma, guess=True)[:1]:
        front, tag, _ = guess.text.rpartition(HEAD_TAG)
        if tag and guess.lemma == lemma and lemma.startswith(front):
            head = lemma.removeprefix(front)
            return (head.capitalize() if lemma[0].isupper() else head,)
    return ()


def _is_prefix(dictionary: Dictionary, part: str) -> bool:
    """A word that begins with one seldom means what its parts do: Vorteil."""
    if part.islower() and len(part) < _SHORTEST_STEM:
        return True
    return any(best.pos in _PARTICLES for best in known(dictionary, part.lower())[:1])
