"""Reads the features and conditions in a setting, and complains of those that cannot hold."""

from collections.abc import Callable, Collection
from typing import NamedTuple

from twolevel.grammar.conditions import Features, Order, T, features_in
from twolevel.grammar.toml_table import Table
from twolevel.hints import valid_names

LEMMA, CLASS = "lemma", "class"


class Checker(NamedTuple):
    order: Order
    classes: Collection[str]
    facts: Collection[str] = ()
    """The names that a condition may have besides features. Their values are free."""

    def fault(self, text: str) -> str:
        """What is wrong with a text of `Name=Value` items; empty if nothing is."""
        for item in text.split():
            name, _, values = item.partition("=")
            if not (name and values):
                return f"has {item}, but a feature is written like Case=Dat"
            if name not in self.order and name not in self.facts:
                valid = valid_names(name, [*self.order, *self.facts])
                return f"names {name}, which is no feature; {valid}"
            known = self.classes if name == CLASS else self.order.get(name)
            for value in values.split(","):
                if known is not None and value not in known:
                    return (
                        f"names {value}, which is no value of {name}; {valid_names(value, known)}"
                    )
        return ""

    def features(self, table: Table, key: str, text: str) -> Features:
        if fault := self.fault(text):
            table.complain(key, fault)
        return {} if fault else features_in(text)

    def each(self, table: Table, key: str) -> list[Features]:
        return [self.features(table, key, text) for text in table.texts(key)]

    def choices(self, table: Table, read: Callable[[Table, str], T]) -> list[tuple[Features, T]]:
        """A table whose keys are conditions."""
        return [(self.features(table, key, key), read(table, key)) for key in table.values]
