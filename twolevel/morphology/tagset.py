"""Reads the tags in an analysis string, by the grammar's tag table."""

from __future__ import annotations

import re
import sys
import unicodedata
from collections.abc import Collection, Iterable, Mapping
from typing import NamedTuple, NoReturn

from twolevel.errors import UsageError
from twolevel.model import FLAG_PATTERN, IDENTITY, UNKNOWN
from twolevel.morphology.settings import (
    SPELLING,
    Settings,
    did_you_mean,
    features_in,
    word_class_in,
)
from twolevel.runtime.walk import Results

_MOST_CACHED = 50_000
_NEVER = "(?!)"


class FrozenFeatures(dict[str, str]):
    """Many analyses share one, so it cannot change. As a dict, it goes into JSON and pandas."""

    def _refuse(self, *_: object, **__: object) -> NoReturn:
        raise TypeError("features cannot be changed; take a copy with dict(features)")

    __setitem__ = __delitem__ = __ior__ = _refuse
    clear = pop = popitem = setdefault = update = _refuse

    def __reduce__(self) -> tuple[type[FrozenFeatures], tuple[dict[str, str]]]:
        return FrozenFeatures, (dict(self),)


class Ending(NamedTuple):
    """The end of an analysis string, from its last word class on. reading.c knows this order."""

    pos: str | None
    features: FrozenFeatures
    cell: str
    """Word class and features, interned: the same string for endings that mean the same."""
    citations: tuple[str, ...]
    """The endings that may give the base form, in the order to try them."""
    tags: tuple[str, ...]
    lexical: str
    """The tags that belong to the word rather than to the cell: its class and inherent features."""


def format_features(features: Mapping[str, str]) -> str:
    """As in CoNLL-U."""
    return "|".join(f"{name}={features[name]}" for name in sorted(features, key=str.lower))


def has_values(features: Mapping[str, str], name: str, values: str) -> bool:
    """Whether a feature, which may list several values, has all of these."""
    own = features.get(name, "")
    return own == values or set(values.split(",")) <= set(own.split(","))


def find_tags(upper: Iterable[str], lower: Collection[str], settings: Settings) -> list[str]:
    """The upper symbols that are tags, not letters: `+Pl`, `<n>` and `PL`, but not `ch`."""

    def is_tag(symbol: str) -> bool:
        if len(symbol) < 2 or symbol in (UNKNOWN, IDENTITY) or re.fullmatch(FLAG_PATTERN, symbol):
            return False
        spells = all(unicodedata.category(character)[0] in "LM" for character in symbol)
        return not spells or (symbol != symbol.lower() and symbol not in lower)

    named = [*settings.tags, settings.joint, *settings.derivation]
    return list(dict.fromkeys(filter(None, [*named, *filter(is_tag, upper)])))


def _any_of(wanted: Iterable[str], tags: Iterable[str]) -> str:
    """A pattern for these tags that does not match the start of a longer one."""
    choices = []
    for tag in wanted:
        longer = [re.escape(t[len(tag) :]) for t in tags if t.startswith(tag) and t != tag]
        choices.append(re.escape(tag) + (f"(?!{'|'.join(longer)})" if longer else ""))
    return "|".join(choices) or _NEVER


class TagSet:
    def __init__(self, tags: list[str], settings: Settings) -> None:
        self.tags = frozenset(tags)
        self.order = {tag: number for number, tag in enumerate(tags)}
        self._settings = settings
        self._features = {tag: features_in(meaning) for tag, meaning in settings.tags.items()}
        self._classes = {
            tag: pos for tag, meaning in settings.tags.items() if (pos := word_class_in(meaning))
        }
        self.formation = frozenset(filter(None, [settings.joint, *settings.derivation]))
        self.values: dict[str, list[str]] = {}
        """The values of each feature, in the tag table's order."""
        for features in self._features.values():
            for name, values in features.items():
                known = self.values.setdefault(name, [])
                known += [value for value in values.split(",") if value not in known]
        by_length = sorted(tags, key=len, reverse=True)
        self._pieces = re.compile(f"({'|'.join(map(re.escape, by_length)) or _NEVER})").split
        self._last_class = re.compile(f".*(?={_any_of(self._classes, tags)})", re.DOTALL).match
        self._joint = re.compile(_any_of(filter(None, [settings.joint]), tags))
        self.is_formed = re.compile(_any_of(self.formation, tags)).search
        self._endings: dict[str, Ending] = {}
        self._citations: dict[str, tuple[str, ...]] = {}
        marks = {tag[0] for tag in tags}
        self.mark = marks.pop() if len(marks) == 1 else ""
        """The character that all tags begin with, if there is one."""
        self.endings_after_mark: dict[str, Ending] = {}
        """The endings seen so far that are certain to be whole, without their first character."""

    @property
    def has_word_classes(self) -> bool:
        return bool(self._classes)

    def split(self, text: str) -> tuple[str, Ending]:
        """An analysis string's front, and what its ending says."""
        if found := self._last_class(text):
            front = found[0]
        else:
            pieces = self._pieces(text)
            while len(pieces) > 1 and not pieces[-1]:
                del pieces[-2:]
            front = "".join(pieces)
        rest = text[len(front) :]
        return front, self._endings.get(rest) or self._read_ending(rest)

    def _read_ending(self, text: str) -> Ending:
        tags = self.tags_in(text)
        pos = self._classes.get(tags[0]) if tags else None
        features: dict[str, str] = {}
        for tag in tags:
            meaning = self._features.get(tag, {})
            if SPELLING in meaning and SPELLING in features:
                meaning = {SPELLING: ",".join(sorted([features[SPELLING], meaning[SPELLING]]))}
            features |= meaning
        inherent = self.inherent(pos)
        lexical, unseen = list(tags[: 1 if pos else 0]), set(inherent)
        for tag in tags[len(lexical) :]:
            if not (names := self._features.get(tag, {}).keys()) or not names <= unseen:
                break
            unseen -= names
            lexical.append(tag)
        cell = f"{pos} {format_features(features)}" if self._features else text
        own = "".join(lexical)
        citations = self._citations.setdefault(own, self._cited(pos, lexical))
        ending = Ending(pos, FrozenFeatures(features), sys.intern(cell), citations, tags, own)
        if len(self._endings) < _MOST_CACHED:
            self._endings[text] = ending
            if self.mark and pos:
                self.endings_after_mark[text[1:]] = ending
        return ending

    def _cited(self, pos: str | None, lexical: list[str]) -> tuple[str, ...]:
        word_class = self._settings.classes.get(pos or "")
        if not word_class or not word_class.citation:
            return ("".join(lexical),)
        own = "".join(word_class.cited_as.get(tag, tag) for tag in lexical)
        return tuple(own + citation for citation in word_class.citation)

    def inherent(self, pos: str | None) -> list[str]:
        word_class = self._settings.classes.get(pos or "")
        return word_class.inherent if word_class else []

    def tags_in(self, text: str) -> tuple[str, ...]:
        return tuple(self._pieces(text)[1::2])

    def letters(self, text: str) -> str:
        """The text without its tags, and without what Apertium joins on with a `+`."""
        if self.mark and self.mark not in text:
            return text
        first, *runs = self._pieces(text)[::2]
        for run in runs:
            if first and run.startswith("+"):
                break
            first += run
        return str(first)

    def last_letters(self, text: str) -> str:
        """What follows the last tag."""
        return str(self._pieces(text)[-1])

    def parts(self, text: str) -> list[str]:
        return self._joint.split(text)

    def check_pos(self, pos: str | None) -> None:
        if pos is None:
            return
        valid = dict.fromkeys(self._classes.values())
        if not valid and any(_names_tag(pos, tag) for tag in self.tags):
            return
        if pos not in valid:
            choices = valid or sorted(self.tags)
            raise UsageError(f"unknown word class {pos!r}; {did_you_mean(str(pos), choices)}")

    def is_of_class(self, text: str, pos: str | None) -> bool:
        """Without word classes in the tag table, any tag may stand for one: `+N`, or just `N`."""
        if pos is None:
            return True
        if self._classes:
            return self.split(text)[1].pos == pos
        return any(_names_tag(pos, tag) for tag in self.tags_in(text))

    def of_class(self, results: Results, pos: str | None) -> Results:
        return results if pos is None else [r for r in results if self.is_of_class(r[0], pos)]

    def check_features(self, features: Mapping[str, object]) -> dict[str, str]:
        for name, wanted in features.items():
            if not self.values:
                raise UsageError(
                    f"unknown feature {name!r}: this grammar has none. "
                    "Say what its tags mean under [tags] in a grammar.toml"
                )
            if name not in self.values:
                raise UsageError(f"unknown feature {name!r}; {did_you_mean(name, self.values)}")
            for value in str(wanted).split(","):
                if value not in self.values[name]:
                    valid = did_you_mean(value, self.values[name])
                    raise UsageError(f"unknown value {value!r} for {name}; {valid}")
        return {name: str(value) for name, value in features.items()}


def _names_tag(name: str, tag: str) -> bool:
    return name in (tag, tag.strip("+<>[]"))
