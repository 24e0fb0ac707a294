"""What grammar.toml says about a grammar, checked. docs/grammar-toml.md is the reference."""

import math
import re
from collections.abc import Collection, Mapping
from typing import NamedTuple

from twolevel.grammar.toml_table import NEVER, Complain, Replacements, Table

SPELLING = "Spelling"
FORMAT = 2
_BUILT_INTO_FORMAT_1 = {
    "language": "de",
    "ordinals": r"\d{1,3}|[IVXL]{1,7}|\d\d?\.\d\d?",
    "confusions": [p.split(":") for p in ("ss:ß", "ae:ä", "oe:ö", "ue:ü", "ii:ü", "ß:B", "ß:s")],
}
"""Every grammar had these before they were settings, and one without `format` keeps them."""

Features = Mapping[str, str]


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


class Settings(NamedTuple):
    lexicons: list[str]
    rules: str
    resolve: bool
    tagger: str
    hyphenation: str
    hyphenation_exceptions: str
    format: int
    language: str
    ordinals: re.Pattern[str]
    confusions: list[tuple[str, str]]
    tags: dict[str, str]
    sentence_initial: float | None
    all_caps: float | None
    lowercase: dict[str, str]
    lost_capital: dict[str, str]
    neutral: list[str]
    last: list[str]
    on_request: list[str]
    classes: dict[str, WordClass]
    joint: str
    derivation: list[str]
    formation_weight: float
    beam: float
    links: list[str]
    splits: str
    slip_margin: float | None
    slips: Replacements
    spellings: list[Spelling]
    guessed_lexicons: list[str]
    kept_lexicons: list[str]
    head_classes: list[str]
    back_off: float
    stand_ins: list[StandIn]
    hints: list[Hint]


def features_in(meaning: str) -> dict[str, str]:
    """The `Name=Value` items of a text; spaces or bars part them."""
    return dict(item.split("=", 1) for item in meaning.replace("|", " ").split() if "=" in item)


def word_class_in(meaning: str) -> str | None:
    return next((item for item in meaning.replace("|", " ").split() if "=" not in item), None)


def read_settings(values: object, complain: Complain) -> Settings:
    if isinstance(values, dict) and values.get("format", 1) == 1:
        values = _BUILT_INTO_FORMAT_1 | values
    top = Table(values, (), complain).only(
        *("lexicons", "rules", "resolve", "tagger", "tags", "case", "features", "classes"),
        *("word_formation", "spellings", "guesser", "hyphenation", "hyphenation_exceptions"),
        *("format", "language", "ordinals", "confusions"),
    )
    if (format := top.values.get("format", 1)) not in (1, FORMAT):
        top.complain("format", f"must be 1 or {FORMAT}; a later one needs a newer twolevel")
    if not all(map(all, confusions := top.pairs("confusions"))):
        top.complain("confusions", "must not hold an empty string")
    spellings = [_spelling(top.table("spellings"), name) for name in top.table("spellings").values]
    tags = _tags(top.table("tags")) | {s.tag: f"{SPELLING}={s.name}" for s in spellings}
    features = dict.fromkeys(name for meaning in tags.values() for name in features_in(meaning))
    word_classes = dict.fromkeys(filter(None, map(word_class_in, tags.values())))
    case = top.table("case").only("sentence_initial", "all_caps", "lowercase", "lost_capital")
    lost = case.table("lost_capital")
    lost_capital = {formed: lost.text(formed) for formed in lost.values}
    case.check_names("lost_capital", [*lost_capital, *lost_capital.values()], word_classes)
    lowercase = case.table("lowercase")
    ranking = top.table("features").only("neutral", "last", "on_request")
    formation = top.table("word_formation").only(
        "joint", "derivation", "weight", "beam", "links", "splits", "slip_margin", "slips"
    )
    guesser = top.table("guesser").only(
        "lexicons", "keep", "heads", "back_off", "stand_ins", "hints"
    )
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
        hyphenation_exceptions=top.text("hyphenation_exceptions"),
        format=format,
        language=top.text("language"),
        ordinals=top.pattern("ordinals", NEVER),
        confusions=confusions,
        tags=tags,
        sentence_initial=case.optional_weight("sentence_initial"),
        all_caps=case.optional_weight("all_caps"),
        lowercase={capital: lowercase.text(capital) for capital in lowercase.values},
        lost_capital=lost_capital,
        neutral=ranking.names("neutral", features),
        last=ranking.names("last", features),
        on_request=ranking.names("on_request", features),
        classes={name: _word_class(classes.table(name), features) for name in classes.values},
        joint=formation.text("joint"),
        derivation=formation.texts("derivation"),
        formation_weight=formation.weight("weight", math.inf),
        beam=formation.weight("beam", 10),
        links=formation.texts("links"),
        splits=formation.text("splits"),
        slip_margin=formation.optional_weight("slip_margin"),
        slips=formation.replacements("slips"),
        spellings=spellings,
        guessed_lexicons=guesser.texts("lexicons"),
        kept_lexicons=guesser.texts("keep"),
        head_classes=guesser.names("heads", word_classes),
        back_off=guesser.weight("back_off", 0),
        stand_ins=[_stand_in(table, word_classes) for table in guesser.tables("stand_ins")],
        hints=[_hint(table) for table in guesser.tables("hints")],
    )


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
    return Spelling(
        name,
        table.text("tag") or f"+{name}",
        table.weight("weight", 30),
        table.replacements("read"),
        table.replacements("write"),
    )


def _word_class(table: Table, features: Collection[str]) -> WordClass:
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
