"""Reads the tags in an analysis string, by the grammar's tag table."""

from __future__ import annotations

import re
import sys
import unicodedata
from collections.abc import Callable, Collection, Iterable, Mapping
from functools import cached_property, lru_cache
from typing import NamedTuple, NoReturn, TypeVar

from twolevel.errors import UsageError
from twolevel.grammar import scope
from twolevel.grammar.conditions import features_in, value_order
from twolevel.grammar.settings import SPELLING, Settings, word_class_in
from twolevel.hints import valid_names
from twolevel.interchange import IDENTITY, UNKNOWN, is_flag
from twolevel.runtime.results import Results
from twolevel.runtime.symbols import longest_of

HEAD_TAG = "+Unknown"
"""Ends the part of a word that stands before a head which is known, or guessed by itself."""
PATTERN_TAG = re.compile(r"\+Guess\d+")

_MOST_CACHED = 50_000
_LONGEST_CACHED = 200

Traits = frozenset[tuple[str, str]]
_Key = TypeVar("_Key")
_Value = TypeVar("_Value")


class FrozenFeatures(dict[str, str]):
    """Many analyses share one, so it cannot change. As a dict, it goes into JSON and pandas."""

    def _refuse(self, *_: object, **__: object) -> NoReturn:
        raise TypeError("features cannot be changed; take a copy with dict(features)")

    __setitem__ = __delitem__ = __ior__ = _refuse
    clear = pop = popitem = setdefault = update = _refuse

    def __reduce__(self) -> tuple[type[FrozenFeatures], tuple[dict[str, str]]]:
        return FrozenFeatures, (dict(self),)


class Ending(NamedTuple):
    """What the tags of the whole word say. stems.h knows this order."""

    pos: str | None
    features: FrozenFeatures
    cell: str
    """Stands for word class and features: the very same string for endings that mean the same."""
    citations: tuple[str, ...]
    """The endings that may give the base form, in the order to try them."""
    tags: tuple[str, ...]
    lexical: str
    """The tags that belong to the word rather than to the cell: its class and inherent features."""
    early: tuple[str, ...]
    """Those of `tags` that stand before the class, or without one before the last letters."""
    closing_size: int
    """The length of the other tags. If more follows the front, it is letters."""


class Front(NamedTuple):
    """What stands before the last word class, or without one before the closing tags."""

    start: int
    """Where the earlier parts of the word end."""
    early: tuple[str, ...]
    bare: str
    """The text without the tags of the cell."""
    traits: Traits
    """The inherent features that those tags give beside others."""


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


def _kept(cache: dict[_Key, _Value], key: _Key, value: _Value) -> _Value:
    if len(cache) < _MOST_CACHED:
        cache[key] = value
    return value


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
        self.roles = {tag: self._role(tag) for tag in tags}
        """For scope.py and the kernel."""
        guesses = tags if settings.guessed_lexicons else ()
        self._guess_tags = {t for t in guesses if t == HEAD_TAG or PATTERN_TAG.fullmatch(t)}
        self.movable = frozenset(
            (tag for tag in tags if self.features.get(tag) and tag not in self.classes)
            if self.classes
            else self.inflectional - self._guess_tags
        )
        """The tags that count before the word class too."""
        marks = {tag[0] for tag in tags}
        self._mark = marks.pop() if len(marks) == 1 else ""
        # A literal before the lookahead lets `re` skip from one such character to the next.
        skip = len(self._mark)
        classes = _any_of([tag[skip:] for tag in self.classes], [tag[skip:] for tag in tags])
        # From the right, `N+` would be found in `GEN+`.
        overlaps = not self._mark or any(self._mark in tag[1:] for tag in tags)
        before = f"(?>{longest_of(tags)}|.)*" if overlaps and self.classes else ".*"
        pattern = f"({before}){re.escape(self._mark)}{classes}"
        self._last_class = re.compile(pattern, re.DOTALL).match
        self.is_formed = re.compile(_any_of(self.formation, tags)).search
        self._endings: dict[str, Ending] = {}
        self._meanings: dict[tuple[tuple[str, ...], tuple[str, ...]], Ending] = {}
        self._fronts: dict[tuple[str, tuple[str, ...]], Front] = {}
        self._cells: dict[object, str] = {}
        self._lexicals: dict[tuple[str, ...], tuple[str, tuple[str, ...]]] = {}
        self._citations: dict[str, tuple[str, ...]] = {}

    def _role(self, tag: str) -> int:
        if tag not in self.features and tag not in self.formation and tag[-1] != "#":
            return scope.IS_TAG
        is_joint = tag == self._settings.joint
        return (
            scope.IS_TAG
            | scope.HAS_FEATURES * bool(self.features.get(tag))
            | scope.IS_CLASS * (tag in self.classes)
            | scope.FORMS * (tag in self.formation)
            | scope.DERIVES * (tag in self.formation and not is_joint)
            | scope.ENDS_PART * (is_joint or tag.endswith("#"))  # GiellaLT declares `+Cmp#`.
        )

    @cached_property
    def _may_move(self) -> Callable[[str], object]:
        return re.compile(longest_of(self.movable)).search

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
        """An analysis string's front, and what the tags of the whole word say."""
        front = self._front_text(text)
        closing = text[len(front) :]
        if not (ending := self._endings.get(closing)):
            ending = _kept(self._endings, closing, self._meaning((), self.tags_in(closing)))
        if self._may_move(front) and (early := self.front(front, ending).early):
            return front, self._meaning(early, ending.tags)
        return front, ending

    def ending(self, text: str) -> Ending:
        """For a whole analysis string, or for what follows a front without `early` tags."""
        return self._endings.get(text) or _kept(self._endings, text, self.split(text)[1])

    def _front_text(self, text: str) -> str:
        if found := self._last_class(text):
            return found[1]
        pieces = self.pieces(text)
        while len(pieces) > 1 and not pieces[-1]:
            del pieces[-2:]
        return "".join(pieces)

    def front(self, text: str, ending: Ending) -> Front:
        """For the two that `split` gives."""
        class_tag = ending.tags[len(ending.early) :][: bool(ending.pos)]
        if known := self._fronts.get((text, class_tag)):
            return known
        pieces, inherent = self.pieces(text), set(self.inherent(ending.pos))
        within = scope.scope_of(pieces, self.roles, self.roles[class_tag[0]] if class_tag else 0)
        early, bare, traits, at = [], "", dict[str, str](), 0
        for number, piece in enumerate(pieces):
            is_of_cell = False
            if number % 2 and piece in self.movable and within.holds(at):
                early.append(piece)
                meaning = self.features.get(piece, {})
                is_inherent = bool(meaning) and inherent.issuperset(meaning)
                is_of_cell = not is_inherent and piece not in self.formation
                traits |= {n: v for n, v in meaning.items() if is_of_cell and n in inherent}
            bare += "" if is_of_cell else piece
            at += len(piece)
        front = Front(within.start, tuple(early), bare, frozenset(traits.items()))
        return front if at > _LONGEST_CACHED else _kept(self._fronts, (text, class_tag), front)

    def stem(self, text: str) -> tuple[str, Traits]:
        """An analysis string without the tags of its cell, and what the word loses with them."""
        front, ending = self.split(text)
        bare, traits = self._without_cell(front, ending)
        has_letters = len(text) > len(front) + ending.closing_size
        if not has_letters and self._guess_tags.isdisjoint(ending.tags):
            return bare + ending.lexical, traits
        pieces, lexical = self.pieces(text[len(front) :]), len(self.tags_in(ending.lexical))
        kept = ""
        # After a word class that leads, the lemma is still to come.
        for number, (tag, letters) in enumerate(zip(pieces[1::2], pieces[2::2], strict=True)):
            if number < lexical or tag in self._guess_tags:
                bare, kept = bare + kept + tag, ""
            elif tag in self.formation:
                kept += tag
            if letters.startswith(("+", "#")) and self.letters(bare):
                break
            if letters:
                bare, kept = bare + kept + letters, ""
        return bare, traits

    def word(self, text: str) -> object:
        """Equal for those analysis strings of a lemma that make one paradigm."""
        if not self.classes:
            return None
        front, ending = self.split(text)
        return self._without_cell(front, ending), ending.lexical

    def _without_cell(self, front: str, ending: Ending) -> tuple[str, Traits]:
        return self.front(front, ending)[2:] if ending.early else (front, frozenset())

    def _meaning(self, early: tuple[str, ...], closing: tuple[str, ...]) -> Ending:
        if known := self._meanings.get((early, closing)):
            return known
        tags = early + closing
        pos = self.classes.get(closing[0]) if closing else None
        features: dict[str, str] = {}
        for tag in tags:
            if meaning := self.features.get(tag):
                if SPELLING in meaning and SPELLING in features:
                    meaning = {SPELLING: ",".join(sorted([features[SPELLING], meaning[SPELLING]]))}
                features.update(meaning)
        leading = closing[: 1 + len(self.inherent(pos))]
        if leading not in self._lexicals:
            self._lexicals[leading] = self._lexical(pos, leading)
        lexical, citations = self._lexicals[leading]
        meaning_of_cell, text = (pos, frozenset(features.items())), "".join(tags)
        cell = self._cells.setdefault(meaning_of_cell, text) if self.features else sys.intern(text)
        size = sum(map(len, closing))
        ending = Ending(pos, FrozenFeatures(features), cell, citations, tags, lexical, early, size)
        return _kept(self._meanings, (early, closing), ending)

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
        suffixed = [stem + tag + text[len(stem) :] for tag in late if text.startswith(stem)]
        return suffixed + [tag + text for tag in late if not tag.startswith("+")]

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
