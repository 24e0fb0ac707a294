"""GNU make's functions on words, and its `%` patterns."""

import posixpath
from collections.abc import Callable, Iterable
from itertools import zip_longest

from twolevel.syntax.diagnostics import TooLarge

LONGEST_TEXT = 5_000_000


def check_length(length: int) -> None:
    if length > LONGEST_TEXT:
        raise TooLarge(f"it expands to more than {LONGEST_TEXT:,} characters")


def spaced(words: Iterable[str]) -> str:
    kept, length = [], 0
    for word in filter(None, words):
        kept.append(word)
        check_length(length := length + len(word) + 1)
    return " ".join(kept)


def stem_of(pattern: str, word: str) -> str | None:
    """What `%` stands for, if the word fits."""
    before, percent, after = pattern.partition("%")
    if not percent:
        return "" if word == pattern else None
    fits = len(word) >= len(pattern) - 1 and word.startswith(before) and word.endswith(after)
    return word[len(before) : len(word) - len(after)] if fits else None


def patsubst(pattern: str, result: str, text: str) -> str:
    def replaced(word: str) -> str:
        stem = stem_of(pattern, word)
        return word if stem is None else result.replace("%", stem, "%" in pattern)

    return spaced(map(replaced, text.split()))


def _subst(old: str, new: str, text: str) -> str:
    check_length(text.count(old) * len(new) if old else 0)
    return text.replace(old, new) if old else text + new


def _filter(patterns: str, text: str, *, keep: bool) -> str:
    plain = set(patterns.split())
    open_ended = [pattern for pattern in plain if "%" in pattern]
    words = text.split()
    check_length(len(open_ended) * len(words))
    return spaced(
        word
        for word in words
        if keep == (word in plain or any(stem_of(p, word) is not None for p in open_ended))
    )


def _word_list(first: str, last: str, text: str) -> str:
    first, last = first.strip(), last.strip()
    if not all(number.isdecimal() and len(number) < 10 for number in (first, last)):
        return ""
    return spaced(text.split()[max(int(first) - 1, 0) : int(last)])


def _suffix(word: str) -> str:
    name = posixpath.basename(word)
    return name[name.rindex(".") :] if "." in name else ""


def _each(change: Callable[[str], str]) -> Callable[[str], str]:
    return lambda text: spaced(map(change, text.split()))


ON_WORDS: dict[str, tuple[int, Callable[..., str]]] = {
    "subst": (3, _subst),
    "patsubst": (3, lambda pattern, result, text: patsubst(pattern.strip(), result, text)),
    "strip": (1, _each(str)),
    "findstring": (2, lambda part, text: part if part in text else ""),
    "filter": (2, lambda patterns, text: _filter(patterns, text, keep=True)),
    "filter-out": (2, lambda patterns, text: _filter(patterns, text, keep=False)),
    "sort": (1, lambda text: spaced(sorted(set(text.split())))),
    "word": (2, lambda number, text: _word_list(number, number, text)),
    "wordlist": (3, _word_list),
    "words": (1, lambda text: str(len(text.split()))),
    "firstword": (1, lambda text: spaced(text.split()[:1])),
    "lastword": (1, lambda text: spaced(text.split()[-1:])),
    "dir": (1, _each(lambda word: word[: word.rfind("/") + 1] or "./")),
    "notdir": (1, _each(posixpath.basename)),
    "suffix": (1, _each(_suffix)),
    "basename": (1, _each(lambda word: word.removesuffix(_suffix(word)))),
    "addprefix": (2, lambda start, text: spaced(start + word for word in text.split())),
    "addsuffix": (2, lambda end, text: spaced(word + end for word in text.split())),
    "join": (2, lambda a, b: spaced(map("".join, zip_longest(a.split(), b.split(), fillvalue="")))),
    "error": (1, lambda _: ""),
    "warning": (1, lambda _: ""),
    "info": (1, lambda _: ""),
}
"""Each with the number of its arguments. `error` mostly tells of tools that we do not need."""
