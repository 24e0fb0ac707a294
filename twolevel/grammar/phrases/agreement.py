"""The `[agreement]` of grammar.toml: how the words of a noun phrase go together."""

from twolevel.grammar.conditions import Features
from twolevel.grammar.phrases.checker import CLASS, LEMMA, Checker
from twolevel.grammar.toml_table import Table


class Agreement:
    def __init__(self, table: Table, plain: Checker) -> None:
        table.only(
            *("heads", "modifiers", "features", "fixed", "barriers", "chains", "keeps"),
            *("ungoverned", "governs", "replaced"),
        )
        check = plain._replace(facts=(LEMMA, CLASS))
        self.heads = table.names("heads", check.classes)
        self.modifiers = table.names("modifiers", check.classes)
        self.features = table.names("features", check.order)
        for key in ("heads", "features") if table.values else ():
            if not table.values.get(key):
                table.complain(key, "is missing: a phrase needs a head, and features to agree in")
        self.fixed, self.barriers = check.each(table, "fixed"), check.each(table, "barriers")
        self.chains = check.choices(table.table("chains"), lambda t, key: t.names(key, self.heads))
        self.keeps = check.choices(table.table("keeps"), lambda t, key: t.names(key, self.features))

        def features(own: Table, key: str) -> Features:
            return plain.features(own, key, own.text(key))

        self.ungoverned = features(table, "ungoverned")
        self.governs = check.choices(table.table("governs"), features)
        self.replaced = check.choices(table.table("replaced"), Table.text)
