"""Reads the tags in an analysis string, by the grammar's tag table."""

from __future__ import annotations

import re
import sys
import unicodedata
from collections.abc import Callable, Collection, Iterable, Mapping
from functools import cached_property, lru_cache
from typing import NamedTuple, NoReturn

from twolevel.errors import UsageError
from twolevel.grammar.conditions import features_in, value_order
from twolevel.grammar.settings import SPELLING, Settings, word_class_in
from twolevel.hints import valid_names
from twolevel.interchange import IDENTITY, UNKNOWN, is_flag
from twolevel.runtime.results import Results
from twolevel.runtime.symbols import longest_of

_MOST_CACHED = 50_000


class FrozenFeatures(dict[str, str]):
    """Many analyses share one, so it cannot change. As a dict, it goes into JSON and pandas."""

    def _refuse(self, *_: object, **__: object) -> NoReturn:
        raise TypeError("features cannot be changed; take a copy with dict(features)")

    __setitem__ = __delitem__ = __ior__ = _refuse
    clear = pop = popitem = setdefault = update = _refuse

    def __reduce__(self) -> tuple[type[FrozenFeatures], tuple[dict[str, str]]]:
        return FrozenFeatures, (dict(self),)


class Ending(NamedTuple):
    """The end of an analysis string, from its last word class on. stems.h knows this order."""

    pos: str | None
    features: FrozenFeatures
    cell: str
    """Stands for word class and features: the very same string for endings that mean the same."""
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
        if len(symbol) < 2 or symbol in (UNKNOWN, IDENTITY) or is_flag(symbol):
            return False
        spells = all(unicodedata.category(character)[0] in "LM" for character in symbol)
        return not spells or (symbol != symbol.lower() and symbol not in lower)

    named = [*settings.tags, settings.joint, *settings.derivation]
    return list(dict.fromkeys(filter(None, [*named, *filter(is_tag, upper)])))


def _any_of(wanted: Collection[str], tags: Iterable[str]) -> str:
    """A pattern for these tags that does not match the start of another one."""
    others = [tag for tag in tags if tag.startswith(tuple(wanted)) and tag not in wanted]
    return (f"(?!{longest_of(others)})" if others else "") + longest_of(wanted)


class TagSet:
    def __init__(self, tags: list[str], settings: Settings) -> None:
        self.tags = frozenset(tags)
        self.order = {tag: number for number, tag in enumerate(tags)}
        self._settings = settings
        self.features = {tag: features_in(meaning) for tag, meaning in settings.tags.items()}
        meanings = settings.tags.items()
        self.classes = {tag: pos for tag, meaning in meanings if (pos := word_class_in(meaning))}
        self.formation = frozenset(filter(None, [settings.joint, *settings.derivation]))
        self.inflectional = self.tags - self.formation
        self.values = value_order(self.features.values())
        """The values of each feature, in the tag table's order."""
        marks = {tag[0] for tag in tags}
        self._mark = marks.pop() if len(marks) == 1 else ""
        # A literal before the lookahead lets `re` skip from one such character to the next.
        skip = len(self._mark)
        classes = _any_of([tag[skip:] for tag in self.classes], [tag[skip:] for tag in tags])
        self._last_class = re.compile(f"(.*){re.escape(self._mark)}{classes}", re.DOTALL).match
        self.is_formed = re.compile(_any_of(self.formation, tags)).search
        self._endings: dict[str, Ending] = {}
        self._cells: dict[object, str] = {}
        self._lexicals: dict[tuple[str, ...], tuple[str, tuple[str, ...]]] = {}
        self._citations: dict[str, tuple[str, ...]] = {}

    @cached_property
    def pieces(self) -> Callable[[str], list[str]]:
        """Cuts a text into runs of letters, with a tag between each two."""
        return re.compile(f"({longest_of(self.tags)})").split

    @cached_property
    def parts(self) -> Callable[[str], list[str]]:
        """Cuts a text at each joint."""
        joint = self._settings.joint
        return re.compile(_any_of([joint] if joint else [], self.tags)).split

    def split(self, text: str) -> tuple[str, Ending]:
        """An analysis string's front, and what its ending says."""
        if found := self._last_class(text):
            front = found[1]
        else:
            pieces = self.pieces(text)
            while len(pieces) > 1 and not pieces[-1]:
                del pieces[-2:]
            front = "".join(pieces)
        return front, self.ending(text[len(front) :])

    def ending(self, text: str) -> Ending:
        if known := self._endings.get(text):
            return known
        tags = self.tags_in(text)
        pos = self.classes.get(tags[0]) if tags else None
        features: dict[str, str] = {}
        for tag in tags:
            if meaning := self.features.get(tag):
                if SPELLING in meaning and SPELLING in features:
                    meaning = {SPELLING: ",".join(sorted([features[SPELLING], meaning[SPELLING]]))}
                features.update(meaning)
        leading = tags[: 1 + len(self.inherent(pos))]
        if leading not in self._lexicals:
            self._lexicals[leading] = self._lexical(pos, leading)
        lexical, citations = self._lexicals[leading]
        meaning_of_cell = pos, frozenset(features.items())
        cell = self._cells.setdefault(meaning_of_cell, text) if self.features else sys.intern(text)
        ending = Ending(pos, FrozenFeatures(features), cell, citations, tags, lexical)
        if len(self._endings) < _MOST_CACHED:
            self._endings[text] = ending
        return ending

    def _lexical(self, pos: str | None, tags: tuple[str, ...]) -> tuple[str, tuple[str, ...]]:
        """The word's own tags, and the endings that may give its base form."""
        word_class = self._settings.classes.get(pos or "")
        count = 1 if pos else 0
        unseen = set(word_class.inherent if word_class else ())
        for tag in tags[count:]:
            if not (names := self.features.get(tag)) or not unseen.issuperset(names):
                break
            unseen.difference_update(names)
            count += 1
        lexical = "".join(tags[:count])
        if lexical not in self._citations:
            cited_as = word_class.cited_as if word_class else {}
            own = "".join(cited_as.get(tag, tag) for tag in tags[:count])
            cells = (word_class.citation if word_class else None) or [""]
            self._citations[lexical] = tuple(own + cell for cell in cells)
        return lexical, self._citations[lexical]

    def with_late_tags(self, text: str) -> list[str]:
        """The text with each tag before its cell that only makes a form rank last, like +Rare."""
        front, ending = self.split(text)
        stem = front + ending.lexical
        settings = self._settings
        late = [tag for tag, meaning in settings.tags.items() if meaning in settings.last]
        return [stem + tag + text[len(stem) :] for tag in late]

    def inherent(self, pos: str | None) -> list[str]:
        word_class = self._settings.classes.get(pos or "")
        return word_class.inherent if word_class else []

    def tags_in(self, text: str) -> tuple[str, ...]:
        return tuple(self.pieces(text)[1::2])

    def letters(self, text: str) -> str:
        """The text without its tags, and without what Apertium joins on with a `+`."""
        if self._mark and self._mark not in text:
            return text
        first, *runs = self.pieces(text)[::2]
        for run in runs:
            if first and run.startswith("+"):
                break
            first += run
        return first

    def runs(self, text: str) -> list[str]:
        """The letters between the tags."""
        return list(filter(None, self.pieces(text)[::2]))

    def last_letters(self, text: str) -> str:
        """What follows the last tag."""
        return self.pieces(text)[-1]

    def check_pos(self, pos: str | None) -> None:
        if pos is None:
            return
        valid = dict.fromkeys(self.classes.values())
        if not valid and any(map(_tag_named(pos, self.tags).fullmatch, self.tags)):
            return
        if pos not in valid:
            choices = valid or sorted(self.tags)
            raise UsageError(f"unknown word class {pos!r}; {valid_names(str(pos), choices)}")

    def is_of_class(self, text: str, pos: str | None) -> bool:
        """Without word classes in the tag table, any tag may stand for one: `+N`, or just `N`."""
        if pos is None:
            return True
        if self.classes:
            return self.split(text)[1].pos == pos
        return bool(_tag_named(pos, self.tags).search(text))

    def of_class(self, results: Results, pos: str | None) -> Results:
        return results if pos is None else [r for r in results if self.is_of_class(r[0], pos)]


@lru_cache(100)
def _tag_named(name: str, tags: frozenset[str]) -> re.Pattern[str]:
    return re.compile(_any_of([tag for tag in tags if name in (tag, tag.strip("+<>[]"))], tags))
