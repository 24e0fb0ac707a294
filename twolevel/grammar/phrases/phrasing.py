"""All the settings about several words, checked. They are read only when a call needs them."""

from twolevel.grammar.conditions import features_in, value_order
from twolevel.grammar.phrases.agreement import Agreement
from twolevel.grammar.phrases.checker import Checker
from twolevel.grammar.phrases.patterns import Patterns, declared_features
from twolevel.grammar.phrases.valency import FrameReader
from twolevel.grammar.settings import Settings
from twolevel.grammar.toml_table import Table
from twolevel.hints import valid_names


class Phrasing:
    def __init__(self, settings: Settings) -> None:
        table = settings.top.table("patterns")
        groups = {name: table.table(name) for name in table.values}
        declared = [features for group in groups.values() for features in declared_features(group)]
        tagged = list(map(features_in, settings.tags.values()))
        self.order = value_order([*tagged, *declared])
        """The values of each feature: those of the tags, and then those of the patterns."""
        checker = Checker(self.order, settings.word_classes)
        self.frames = FrameReader(checker, settings.top.table("valency").texts("dummies"))
        self.patterns: dict[str, Patterns] = {}
        """By word class."""
        for name, group in groups.items():
            patterns = Patterns(name, group, self.frames)
            for pos in patterns.classes:
                if (other := self.patterns.setdefault(pos, patterns)) is not patterns:
                    group.complain("classes", f"names {pos}, which patterns.{other.name} has")
        of_tags = checker._replace(order=value_order(tagged))
        self.agreement = Agreement(settings.top.table("agreement"), of_tags)
        for language in settings.labels:
            _check_labels(settings.top.table("labels").table(language), checker)


def _check_labels(table: Table, checker: Checker) -> None:
    words = [*checker.classes, "guessed"]
    for key in table.values:
        if "=" in key:
            checker.features(table, key, key)
        elif key not in words:
            table.complain(
                key, f"is neither Name=Value nor a word class; {valid_names(key, words)}"
            )
