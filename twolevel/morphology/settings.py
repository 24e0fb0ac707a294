"""What grammar.toml says about a grammar, checked. docs/grammar-toml.md is the reference."""

from __future__ import annotations

import math
import re
from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple

SPELLING = "Spelling"

Features = Mapping[str, str]
Replacements = list[tuple[re.Pattern[str], str]]
Complain = Callable[[tuple[str, ...], str], None]
"""Takes the keys that lead to a wrong value, and what is wrong with it."""


class TableLayout(NamedTuple):
    title: str
    where: Features
    split: list[str]
    rows: list[str]
    columns: list[str]


class WordClass(NamedTuple):
    inherent: list[str]
    citation: list[str]
    tables: list[TableLayout]
    cited_as: dict[str, str]


class Spelling(NamedTuple):
    name: str
    tag: str
    weight: float
    read: Replacements
    write: Replacements


class Settings(NamedTuple):
    lexicons: list[str]
    rules: str
    resolve: bool
    tagger: str
    hyphenation: str
    tags: dict[str, str]
    sentence_initial: float | None
    all_caps: float | None
    lowercase: dict[str, str]
    neutral: list[str]
    last: list[str]
    on_request: list[str]
    classes: dict[str, WordClass]
    joint: str
    derivation: list[str]
    formation_weight: float
    beam: float
    spellings: list[Spelling]
    guessed_lexicons: list[str]
    kept_lexicons: list[str]
    head_classes: list[str]


def features_in(meaning: str) -> dict[str, str]:
    """The `Name=Value` items of a text; spaces or bars part them."""
    return dict(item.split("=", 1) for item in meaning.replace("|", " ").split() if "=" in item)


def word_class_in(meaning: str) -> str | None:
    return next((item for item in meaning.replace("|", " ").split() if "=" not in item), None)


def did_you_mean(name: str, valid: Iterable[str]) -> str:
    """The end of a message about a wrong name."""
    from difflib import get_close_matches

    folded = {choice.casefold(): choice for choice in valid}
    close = get_close_matches(name.casefold(), folded, n=1)
    guess = f"did you mean {folded[close[0]]}? " if close else ""
    return f"{guess}valid: {', '.join(folded.values()) or 'none'}"


class _Table:
    """Typed access to one TOML table; a wrong value is complained of and replaced by a default."""

    def __init__(self, values: object, keys: tuple[str, ...], complain: Complain) -> None:
        self._keys, self._complain = keys, complain
        if not isinstance(values, dict):
            complain(keys, "must be a table")
        self.values: dict[str, Any] = values if isinstance(values, dict) else {}

    def complain(self, key: str, message: str) -> None:
        self._complain((*self._keys, key), message)

    def only(self, *known: str) -> _Table:
        for key in self.values:
            if key not in known:
                self.complain(key, f"is not a setting; {did_you_mean(key, known)}")
        return self

    def _checked(self, key: str, default: Any, kind: str, holds: Callable[[Any], bool]) -> Any:
        if key in self.values and not holds(self.values[key]):
            self.complain(key, f"must be {kind}")
            return default
        return self.values.get(key, default)

    def table(self, key: str) -> _Table:
        return _Table(self.values.get(key, {}), (*self._keys, key), self._complain)

    def tables(self, key: str) -> list[_Table]:
        listed = self._checked(key, [], "a list of tables", lambda v: isinstance(v, list))
        return [_Table(values, (*self._keys, key), self._complain) for values in listed]

    def text(self, key: str) -> str:
        return str(self._checked(key, "", "a string", lambda v: isinstance(v, str)))

    def switch(self, key: str) -> bool:
        return bool(self._checked(key, False, "true or false", lambda v: isinstance(v, bool)))

    def weight(self, key: str, default: float) -> float:
        def holds(value: Any) -> bool:
            return type(value) in (int, float) and 0 <= value < 1e30

        return float(self._checked(key, default, "a number that is not negative", holds))

    def optional_weight(self, key: str) -> float | None:
        return self.weight(key, 0) if key in self.values else None

    def texts(self, key: str) -> list[str]:
        texts = self._checked(key, [], "a list of strings", lambda v: _texts([v]) or _texts(v))
        return [texts] if isinstance(texts, str) else list(texts)

    def names(self, key: str, valid: Iterable[str]) -> list[str]:
        """A list of `Name` or `Name=Value` with names among `valid`."""
        items = self.texts(key)
        self.check_names(key, (item.partition("=")[0] for item in items), valid)
        return items

    def check_names(self, key: str, names: Iterable[str], valid: Iterable[str]) -> None:
        for name in names:
            if name not in valid:
                self.complain(key, f"names {name}, which [tags] lacks; {did_you_mean(name, valid)}")

    def replacements(self, key: str) -> Replacements:
        def holds(pairs: Any) -> bool:
            return isinstance(pairs, list) and all(_texts(p) and len(p) == 2 for p in pairs)

        sound = []
        for pattern, replacement in self._checked(key, [], "[pattern, replacement] pairs", holds):
            try:
                re.sub(pattern, replacement, "")
                sound.append((re.compile(pattern), replacement))
            except (re.error, IndexError, OverflowError) as error:
                self.complain(key, f"has a wrong regular expression, {pattern!r}: {error}")
        return sound


def _texts(value: object) -> bool:
    return isinstance(value, list) and all(isinstance(item, str) for item in value)


def read_settings(values: object, complain: Complain) -> Settings:
    top = _Table(values, (), complain).only(
        *("lexicons", "rules", "resolve", "tagger", "tags", "case", "features", "classes"),
        *("word_formation", "spellings", "guesser", "hyphenation"),
    )
    spellings = [_spelling(top.table("spellings"), name) for name in top.table("spellings").values]
    tags = _tags(top.table("tags")) | {s.tag: f"{SPELLING}={s.name}" for s in spellings}
    features = dict.fromkeys(name for meaning in tags.values() for name in features_in(meaning))
    word_classes = dict.fromkeys(filter(None, map(word_class_in, tags.values())))
    case = top.table("case").only("sentence_initial", "all_caps", "lowercase")
    lowercase = case.table("lowercase")
    ranking = top.table("features").only("neutral", "last", "on_request")
    formation = top.table("word_formation").only("joint", "derivation", "weight", "beam")
    guesser = top.table("guesser").only("lexicons", "keep", "heads")
    classes = top.table("classes")
    top.check_names("classes", classes.values, word_classes)
    if top.values.get("hyphenation", "German") != "German":
        top.complain("hyphenation", 'must be "German", the only rules that there are')
    return Settings(
        lexicons=top.texts("lexicons"),
        rules=top.text("rules"),
        resolve=top.switch("resolve"),
        tagger=top.text("tagger"),
        hyphenation=top.text("hyphenation"),
        tags=tags,
        sentence_initial=case.optional_weight("sentence_initial"),
        all_caps=case.optional_weight("all_caps"),
        lowercase={capital: lowercase.text(capital) for capital in lowercase.values},
        neutral=ranking.names("neutral", features),
        last=ranking.names("last", features),
        on_request=ranking.names("on_request", features),
        classes={name: _word_class(classes.table(name), features) for name in classes.values},
        joint=formation.text("joint"),
        derivation=formation.texts("derivation"),
        formation_weight=formation.weight("weight", math.inf),
        beam=formation.weight("beam", 10),
        spellings=spellings,
        guessed_lexicons=guesser.texts("lexicons"),
        kept_lexicons=guesser.texts("keep"),
        head_classes=guesser.names("heads", word_classes),
    )


def _tags(table: _Table) -> dict[str, str]:
    tags = {tag: table.text(tag) for tag in table.values if tag}
    for tag, meaning in tags.items():
        items = meaning.replace("|", " ").split()
        if sum("=" not in item for item in items) > 1 or not all(
            part for item in items for part in item.split("=")
        ):
            table.complain(tag, 'must be a word class, features, or both: "NOUN Number=Plur"')
    return tags


def _spelling(spellings: _Table, name: str) -> Spelling:
    table = spellings.table(name).only("tag", "weight", "read", "write")
    return Spelling(
        name,
        table.text("tag") or f"+{name}",
        table.weight("weight", 30),
        table.replacements("read"),
        table.replacements("write"),
    )


def _word_class(table: _Table, features: Iterable[str]) -> WordClass:
    table.only("inherent", "citation", "cited_as", "tables")
    layouts = []
    for layout in table.tables("tables"):
        layout.only("title", "where", "split", "rows", "columns")
        where = features_in(layout.text("where"))
        layout.check_names("where", where, features)
        axes = (layout.names(key, features) for key in ("split", "rows", "columns"))
        layouts.append(TableLayout(layout.text("title"), where, *axes))
    replaced = table.table("cited_as")
    cited_as = {tag: replaced.text(tag) for tag in replaced.values}
    return WordClass(table.names("inherent", features), table.texts("citation"), layouts, cited_as)
