"""The `[patterns]` of grammar.toml: cells of several words, and the full table."""

from collections.abc import Collection
from itertools import chain
from typing import NamedTuple

from twolevel.errors import UsageError
from twolevel.grammar.conditions import Choices, Features, features_in
from twolevel.grammar.phrases.checker import CLASS, LEMMA
from twolevel.grammar.phrases.valency import FrameReader, Use
from twolevel.grammar.settings import table_layouts
from twolevel.grammar.toml_table import Table
from twolevel.hints import valid_names

FRAME, WITH, OBJECT, REFLEXIVE, IMPERSONAL = "frame", "with", "object", "reflexive", "impersonal"
FIRST, REST, OTHERS, PRONOUN, FORM = "{first}", "{rest}", "{others}", "{pronoun}", "{}"
_FACTS = LEMMA, CLASS, FRAME, WITH, OBJECT, REFLEXIVE, IMPERSONAL


class Part(NamedTuple):
    """A cell of the word itself if it has no `lemma`; fixed text if it has no `features`."""

    lemma: str
    """`$Name` stands for the value of that feature of the word."""
    pos: str | None
    features: Features | None


NOTHING = Part("", None, None)


class Pattern(NamedTuple):
    features: Features
    words: list[str]


def declared_features(table: Table) -> list[Features]:
    """Those of a group's cells. They may have values that no tag has."""
    cells = table.values.get("cells")
    return list(
        map(features_in, [*table.texts("unmarked"), *(cells if type(cells) is dict else ())])
    )


class Patterns:
    """One group, for some word classes."""

    def __init__(self, name: str, table: Table, frames: FrameReader) -> None:
        table.only(
            *("classes", "agree", "unmarked", "on_request", "each", "parts", "cells", "orders"),
            *("shown", "tables", "head", "reflexive", "assumed", "preferred", "frames"),
        )
        self.name, self._frames = name, frames
        self._plain = plain = frames.checker
        self._checker = check = plain._replace(facts=_FACTS)
        self.classes = table.names("classes", check.classes)
        if not self.classes:
            table.complain("classes", 'is missing: name word classes, as in classes = ["VERB"]')
        self.agree = table.names("agree", check.order)
        self.unmarked = plain.features(table, "unmarked", " ".join(table.texts("unmarked")))
        self.on_request = [item for own in plain.each(table, "on_request") for item in own.items()]
        self.each = check.choices(table.table("each"), plain.each)
        parts = table.table("parts")
        self.parts = {f"{{{name}}}": self._part_choices(parts, name) for name in parts.values}
        cells = plain.choices(table.table("cells"), self._pattern)
        self.cells = [Pattern(features, words) for features, words in cells]
        self.orders = check.choices(table.table("orders"), self._order)
        self.shown = check.choices(table.table("shown"), self._shown)
        self.tables = table_layouts(table, check.order)
        self.head, self.reflexive = table.text("head"), table.text("reflexive")
        if self.head not in ("", "first", "last"):
            table.complain("head", 'must be "first" or "last"')
        if self.reflexive and PRONOUN not in self.parts:
            table.complain("reflexive", "needs a part with the name pronoun")
        self.assumed = check.choices(table.table("assumed"), self._use)
        self.preferred = check.choices(table.table("preferred"), self._use)
        self.frames = check.choices(table.table("frames"), check.each)

    def named(self, fact: str, without: Collection[str] = ()) -> set[str]:
        """The values of a fact that some condition asks for, if it needs none of `without`."""
        uses = [*self.assumed, *self.preferred, *self.frames]
        conditions = [*self.wording_conditions(), *(condition for condition, _ in uses)]
        asking = [own for own in conditions if fact in own and own.keys().isdisjoint(without)]
        return {value for own in asking for value in own[fact].split(",")}

    def wording_conditions(self) -> list[Features]:
        """Those that bear on the words of a cell and their order."""
        return [own for own, _ in chain(self.each, self.orders, *self.parts.values())]

    def _part_choices(self, parts: Table, name: str) -> Choices[Part]:
        if isinstance(parts.values[name], dict):
            return self._checker.choices(parts.table(name), self._part)
        return [({}, self._part(parts, name))]

    def _part(self, table: Table, key: str) -> Part:
        items = table.text(key).split()
        words = [item for item in items if "=" not in item]
        features = self._plain.features(table, key, " ".join(i for i in items if "=" in i))
        pos = words.pop() if words[1:] and words[-1] in self._plain.classes else None
        lemma = " ".join(words)
        if lemma.startswith("$"):
            table.check_names(key, [lemma[1:]], self._plain.order)
        return Part(lemma, pos, features if features or pos or lemma[:1] == "$" else None)

    def _words(self, table: Table, key: str, text: str, valid: Collection[str]) -> list[str]:
        for word in (words := text.split()):
            if word not in valid and ("{" in word or "}" in word):
                table.complain(key, f"has {word}, which is no part; {valid_names(word, valid)}")
                return []
        return words

    def _pattern(self, table: Table, key: str) -> list[str]:
        words = self._words(table, key, table.text(key), self.parts)
        if sum(any(map(_is_own, self.parts.get(word, ()))) for word in words) != 1 and words:
            table.complain(key, "must have exactly one part that is a form of the word itself")
        elif not table.text(key).strip():
            table.complain(key, "is empty")
        return words

    def _order(self, table: Table, key: str) -> list[str]:
        words = self._words(table, key, table.text(key), [FIRST, REST, OTHERS, PRONOUN])
        if words.count(FIRST) != 1 or words.count(REST) != 1:
            table.complain(key, f"must have {FIRST} and {REST}, once each")
        return words

    def _shown(self, table: Table, key: str) -> tuple[list[str], str]:
        """The words before the form, and the text after it."""
        before, form, after = table.text(key).partition(FORM)
        if not form:
            table.complain(key, f"must have {FORM}, which stands for the form")
        self._words(table, key, after, [])
        return self._words(table, key, before, self.parts), after

    def _use(self, table: Table, key: str) -> Use:
        items = table.text(key).split()
        features = self._plain.features(table, key, " ".join(i for i in items if "=" in i))
        try:
            frames = self._frames.frames(" ".join(item for item in items if "=" not in item))
        except UsageError as error:
            table.complain(key, f"is no frame: {error}")
            return Use("", (), features)
        if len(frames) != 1:
            table.complain(key, "must be one frame")
        return Use("", next(iter(frames), ()), features)


def _is_own(choice: tuple[Features, Part]) -> bool:
    return not choice[1].lemma and choice[1].features is not None
