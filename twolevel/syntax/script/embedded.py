"""The expressions that `compile-replace` finds in a network, long after the script was read."""

from dataclasses import replace

from twolevel.errors import GrammarError
from twolevel.syntax.decoding import Source
from twolevel.syntax.diagnostics import Diagnostics, Place
from twolevel.syntax.script.expressions import ScriptParser
from twolevel.syntax.script.scope import Scope
from twolevel.syntax.tree import Node
from twolevel.syntax.xerox.tokens import scan


class EmbeddedExpressions:
    """They are HFST's, since foma lacks the command, and see what was defined before it."""

    def __init__(self, scope: Scope, place: Place) -> None:
        self._place = place
        self._scope = replace(
            scope,
            dialect="hfst",
            diagnostics=Diagnostics(),
            definitions=dict(scope.definitions),
            functions=dict(scope.functions),
            lists=dict(scope.lists),
            bare_symbols={},
            open_files=[],
        )

    def parse(self, text: str) -> Node:
        tokens = list(scan(text, 0, "hfst"))
        if not tokens:
            return Node("sequence")
        self._scope.expansions = 0
        tree = ScriptParser(Source("", text), tokens, len(text), self._scope).recorded()
        if errors := self._scope.diagnostics.errors:
            raise self.error(f"in `{text[:80]}`: {errors[0].message}", errors[0].hint)
        return tree

    def error(self, message: str, hint: str = "") -> GrammarError:
        return GrammarError([Diagnostics().problem(self._place, message, hint)])
