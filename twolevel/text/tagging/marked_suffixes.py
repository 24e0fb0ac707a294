"""Words that have a mark before their ending: Lehrer*innen, Lehrer(in), jede*r."""

import re
from collections.abc import Iterator, Sequence
from functools import lru_cache

import regex

from twolevel.grammar.toml_table import NEVER

_LONG = 4
_MARK = regex.compile(r"^\W+")
_ANY_MARK = re.compile(r"\w[^\w\s-]+-?\w").search
_MARKED = regex.compile(r"(.*\p{L})([^\w\s-][^\w\s]?)(\p{L}+)\)?").fullmatch


@lru_cache(100)
def _letters(suffix: str) -> str:
    return _MARK.sub("", suffix)


def _may_go_on(suffix: str) -> bool:
    """Whether more of a compound may follow: Lehrer*innenzimmer. A slash parts words too often."""
    return len(_letters(suffix)) >= _LONG and "/" not in suffix


def marked_pattern(suffixes: Sequence[str]) -> str:
    """Only after a star is a capital sure not to begin another word."""
    patterns = (
        f"(?{'i' * ('*' in suffix)}:{regex.escape(suffix)})" + r"\b" * (not _may_go_on(suffix))
        for suffix in suffixes
    )
    return "|".join(patterns) or NEVER


def bracketed_pattern(suffixes: Sequence[str]) -> str:
    return "|".join(map(_letters, suffixes)) or NEVER


def respellings(word: str, suffixes: Sequence[str]) -> Iterator[str]:
    """The word with the first mark that the grammar names for its ending, and then with none."""
    if not (_ANY_MARK(word) and (found := _MARKED(word))):
        return
    front, mark, rest = found.groups()
    if mark == "*" and rest.istitle():
        rest = rest.lower()
    for suffix in suffixes:
        letters = _letters(suffix)
        ending = rest.lower() if mark == "*" else rest
        fits = ending.startswith(letters) if _may_go_on(mark + letters) else ending == letters
        if fits and (mark == "(" or mark + letters in suffixes):
            yield front + suffix.removesuffix(letters) + rest
            yield front + rest
            return
