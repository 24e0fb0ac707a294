"""The file that says which listed words are simple, and how others begin."""

from collections.abc import Callable
from unicodedata import normalize


def read_splits(text: str, complain: Callable[[int, str], None]) -> dict[str, str]:
    """Each lemma with its first part; that is empty for a simple word."""
    firsts = {}
    for number, line in enumerate(normalize("NFC", text).split("\n"), 1):
        match line.partition("#")[0].split():
            case columns if any(sign in column for column in columns for sign in ',;"'):
                complain(number, "part a lemma from its first part with a tab, without quotes")
            case [lemma]:
                firsts[lemma] = ""
            case [lemma, first]:
                firsts[lemma] = first
            case [_, _, *_]:
                complain(number, "a line holds a lemma, and at most its first part")
    return firsts
