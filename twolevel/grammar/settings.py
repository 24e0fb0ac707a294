"""What grammar.toml says about a grammar, checked. docs/grammar-toml.md is the reference."""

import math
import re
from collections.abc import Collection
from functools import cache, partial
from typing import NamedTuple

from twolevel.grammar.conditions import Features, features_in
from twolevel.grammar.toml_table import NEVER, Complain, Replacements, Table

SPELLING = "Spelling"
FORMAT = 2
_GERMAN_OF_FORMAT_1 = {
    "language": "de",
    "ordinals": r"\d{1,3}|[IVXL]{1,7}|\d\d?\.\d\d?",
    "confusions": [p.split(":") for p in ("ss:ß", "ae:ä", "oe:ö", "ue:ü", "ii:ü", "ß:B", "ß:s")],
}
"""Every grammar had these before they were settings. One without `format` keeps them, unless it
names another language."""
_GERMAN_OF_ANY_FORMAT = {
    "marked_suffixes": [mark + end for mark in ("*", ":", "/", "/-") for end in ("in", "innen")],
    "price_dash": True,
    "domains": ["de", "at", "ch"],
}
"""German files of both formats were saved before these were settings."""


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


class StandIn(NamedTuple):
    letters: str
    tag: str
    when: re.Pattern[str]
    front_classes: list[str]


class Hint(NamedTuple):
    classes: re.Pattern[str]
    when: re.Pattern[str]
    unless: re.Pattern[str]
    weight: float


def word_class_in(meaning: str) -> str | None:
    return next((item for item in meaning.replace("|", " ").split() if "=" not in item), None)


def primary_language(code: str) -> str:
    """`de` for `de-CH`."""
    return re.split("[-_]", code)[0].lower()


class Settings:
    """`slips`, `stand_ins` and `hints` are read when called: their patterns would slow a start."""

    def __init__(self, values: object, complain: Complain) -> None:
        self.names_language = isinstance(values, dict) and "language" in values
        """Without it, `language` is German in format 1, whatever the grammar's words are."""
        if isinstance(values, dict):
            values = _with_german_defaults(values)
        top = Table(values, (), complain).only(
            *("lexicons", "rules", "resolve", "tagger", "tags", "case", "features", "classes"),
            *("word_formation", "spellings", "guesser", "hyphenation", "hyphenation_exceptions"),
            *("format", "language", "ordinals", "confusions", "marked_suffixes", "price_dash"),
            *("abbreviations", "domains", "conllu", "labels", "patterns", "agreement", "valency"),
            *("stages", "directions", "align"),
        )
        self.top = top
        """For the settings that only some calls need."""
        self.format: int = top.values.get("format", 1)
        if self.format not in (1, FORMAT):
            top.complain("format", f"must be 1 or {FORMAT}; a later one needs a newer twolevel")
        self.lexicons, self.rules = top.texts("lexicons"), top.text("rules")
        self.resolve, self.tagger = top.switch("resolve"), top.text("tagger")
        self.align = top.switch("align")
        self.hyphenation = top.text("hyphenation")
        if top.values.get("hyphenation", "German") != "German":
            top.complain("hyphenation", 'must be "German", the only rules that there are')
        self.hyphenation_exceptions = top.text("hyphenation_exceptions")
        self.language, self.ordinals = top.text("language"), top.pattern("ordinals", NEVER)
        self.confusions = top.pairs("confusions")
        if not all(map(all, self.confusions)):
            top.complain("confusions", "must not hold an empty string")
        self.marked_suffixes = _shaped(top, "marked_suffixes", r"[^\w\s]+[^\W_]+", "*in")
        self.abbreviations = frozenset(_shaped(top, "abbreviations", r"([^\W_]+\.)+", "Mr."))
        self.domains = _shaped(top, "domains", r"[^\W_]+", "uk")
        self.price_dash = top.switch("price_dash")

        spellings = top.table("spellings")
        self.spellings = [_spelling(spellings, name) for name in spellings.values]
        self.tags = _tags(top.table("tags"))
        self.tags |= {spelling.tag: f"{SPELLING}={spelling.name}" for spelling in self.spellings}
        features = dict.fromkeys(name for tag in self.tags.values() for name in features_in(tag))
        word_classes = dict.fromkeys(filter(None, map(word_class_in, self.tags.values())))
        self.word_classes = list(word_classes)
        ranking = top.table("features").only("neutral", "last", "on_request")
        self.neutral = ranking.names("neutral", features)
        self.last = ranking.names("last", features)
        self.on_request = ranking.names("on_request", features)
        classes = top.table("classes")
        top.check_names("classes", classes.values, word_classes)
        self.classes = {name: _word_class(classes.table(name), features) for name in classes.values}
        self._read_case(top.table("case"), word_classes)
        self._read_formation(top.table("word_formation"))
        self._read_guesser(top.table("guesser"), word_classes)
        self._read_conllu(top.table("conllu"), word_classes, features)
        self.valency_files = top.table("valency").only("files", "dummies").texts("files")
        labels = top.table("labels")
        self.labels = {language: labels.mapping(language) for language in labels.values}

    def _read_conllu(
        self, table: Table, word_classes: Collection[str], features: Collection[str]
    ) -> None:
        table.only("no_spaces", "features")
        self.conllu_has_spaces = not table.switch("no_spaces")
        by_class = table.table("features")
        table.check_names("features", by_class.values, word_classes)
        self.conllu_features = {pos: by_class.names(pos, features) for pos in by_class.values}
        """For each word class, `Name` or `Name=Value,Value`; empty if the grammar does not say."""

    def _read_case(self, table: Table, word_classes: Collection[str]) -> None:
        table.only("sentence_initial", "all_caps", "lowercase", "lost_capital")
        self.sentence_initial = table.optional_weight("sentence_initial")
        self.all_caps = table.optional_weight("all_caps")
        self.lowercase = table.mapping("lowercase")
        self.lost_capital = lost = table.mapping("lost_capital")
        table.check_names("lost_capital", [*lost, *lost.values()], word_classes)

    def _read_formation(self, table: Table) -> None:
        table.only(
            "joint", "derivation", "weight", "beam", "links", "splits", "slip_margin", "slips"
        )
        self.joint, self.derivation = table.text("joint"), table.texts("derivation")
        self.formation_weight = table.weight("weight", math.inf)
        self.beam = table.weight("beam", 10)
        self.links, self.splits = table.texts("links"), table.text("splits")
        self.slip_margin = table.optional_weight("slip_margin")
        self.slips = cache(partial(table.replacements, "slips"))

    def _read_guesser(self, table: Table, word_classes: Collection[str]) -> None:
        table.only("lexicons", "keep", "heads", "back_off", "stand_ins", "hints")
        self.guessed_lexicons, self.kept_lexicons = table.texts("lexicons"), table.texts("keep")
        self.head_classes = table.names("heads", word_classes)
        self.back_off = table.weight("back_off", 0)
        stand_ins = table.tables("stand_ins")
        self.stand_ins = cache(lambda: [_stand_in(own, word_classes) for own in stand_ins])
        self.hints = cache(lambda: list(map(_hint, table.tables("hints"))))


def _with_german_defaults(values: dict[str, object]) -> dict[str, object]:
    if values.get("format", 1) == 1 and primary_language(str(values.get("language", "de"))) == "de":
        values = _GERMAN_OF_FORMAT_1 | values
    return _GERMAN_OF_ANY_FORMAT | values if values.get("language") == "de" else values


def _shaped(table: Table, key: str, pattern: str, example: str) -> list[str]:
    texts = table.texts(key)
    for text in texts:
        if not re.fullmatch(pattern, text):
            table.complain(key, f'has "{text}", but each must be written like "{example}"')
    return texts


def _stand_in(table: Table, word_classes: Collection[str]) -> StandIn:
    table.only("letters", "tag", "when", "front")
    for key in "letters", "tag":
        if not table.text(key):
            table.complain(key, "is missing: a stand-in is letters and the tag that follows them")
    fronts = table.names("front", word_classes)
    return StandIn(table.text("letters"), table.text("tag"), table.pattern("when", ""), fronts)


def _hint(table: Table) -> Hint:
    table.only("classes", "when", "unless", "weight")
    patterns = table.pattern("classes", ".*"), table.pattern("when", "")
    return Hint(*patterns, table.pattern("unless", NEVER), table.weight("weight", 10))


def _tags(table: Table) -> dict[str, str]:
    tags = {tag: table.text(tag) for tag in table.values if tag}
    for tag, meaning in tags.items():
        items = meaning.replace("|", " ").split()
        if sum("=" not in item for item in items) > 1 or not all(
            part for item in items for part in item.split("=")
        ):
            table.complain(tag, 'must be a word class, features, or both: "NOUN Number=Plur"')
    return tags


def _spelling(spellings: Table, name: str) -> Spelling:
    table = spellings.table(name).only("tag", "weight", "read", "write")
    tag, weight = table.text("tag") or f"+{name}", table.weight("weight", 30)
    return Spelling(name, tag, weight, table.replacements("read"), table.replacements("write"))


def _word_class(table: Table, features: Collection[str]) -> WordClass:
    table.only("inherent", "citation", "cited_as", "tables")
    layouts, cited_as = table_layouts(table, features), table.mapping("cited_as")
    return WordClass(table.names("inherent", features), table.texts("citation"), layouts, cited_as)


def table_layouts(table: Table, features: Collection[str]) -> list[TableLayout]:
    layouts = []
    for layout in table.tables("tables"):
        layout.only("title", "where", "split", "rows", "columns")
        where = features_in(layout.text("where"))
        layout.check_names("where", where, features)
        axes = (layout.names(key, features) for key in ("split", "rows", "columns"))
        names = ([item.partition("=")[0] for item in axis] for axis in axes)
        layouts.append(TableLayout(layout.text("title"), where, *names))
    return layouts
