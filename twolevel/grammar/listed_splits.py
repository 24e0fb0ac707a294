"""The file that says which listed words are simple, and how others begin."""

from unicodedata import normalize

from twolevel.errors import GrammarError
from twolevel.syntax.decoding import Source


def read_splits(source: Source) -> dict[str, str]:
    """Each lemma with its first part; that is empty for a simple word."""
    firsts = {}
    for number, line in enumerate(normalize("NFC", source.text).split("\n"), 1):
        match line.partition("#")[0].split():
            case columns if any(sign in column for column in columns for sign in ',;"'):
                message = "part a lemma from its first part with a tab, without quotes"
                raise GrammarError([source.problem(message, number)])
            case [lemma]:
                firsts[lemma] = ""
            case [lemma, first]:
                firsts[lemma] = first
            case [_, _, *_]:
                message = "a line holds a lemma, and at most its first part"
                raise GrammarError([source.problem(message, number)])
    return firsts
