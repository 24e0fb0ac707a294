"""Where foma reads an expression otherwise than hfst-xfst."""

from twolevel.syntax import plans
from twolevel.syntax.decoding import Source
from twolevel.syntax.diagnostics import Mistake, Place
from twolevel.syntax.script import derived
from twolevel.syntax.script.expressions import ScriptParser
from twolevel.syntax.script.scope import Scope
from twolevel.syntax.tree import Node, Token
from twolevel.syntax.xerox.expressions import Replacement, ReplaceRule
from twolevel.syntax.xerox.tokens import (
    ARROWS,
    BOOLEAN,
    FOMA_ARROWS,
    IGNORING,
    LOGIC,
    UPWARD_ARROWS,
)

_SKIPPED = frozenset(".@^}≤≥⁻")


def parser_for(source: Source, tokens: list[Token], end: int, scope: Scope) -> ScriptParser:
    return (FomaParser if scope.dialect == "foma" else ScriptParser)(source, tokens, end, scope)


class FomaParser(ScriptParser):
    starts = ScriptParser.starts | {"ε", "∅"}
    arrows = (*ARROWS, *FOMA_ARROWS)
    ignoring = (*IGNORING, "/\\/")

    def whole(self) -> Node:
        for token in self.tokens:
            if token.kind in tuple(LOGIC):
                raise Mistake(token.offset, "twolevel does not read foma's first-order logic")
            if token.kind == "|||":
                raise Mistake(token.offset, "twolevel does not read `|||`", "use `apply twolc`")
            if token.kind in _SKIPPED:
                message = f"this `{token.text}` is ignored, as in foma"
                self.warn("ignored characters", token, message, f"write `%{token.text}` for it")
            if token.kind == "symbol" and "?" in token.text.replace("%?", ""):
                message = f"`{token.text}` is one symbol, as in foma"
                hint = "put spaces around `?` for any symbol, or write `%?`"
                self.warn("symbols with `?`", token, message, hint)
        self.tokens = [token for token in self.tokens if token.kind not in _SKIPPED]
        return super().whole()

    def warn(self, kind: str, token: Token, message: str, hint: str) -> None:
        place = Place(self.source, token.offset)
        self.scope.diagnostics.warn(
            kind, self.scope.diagnostics.describe(place), place, message, hint
        )

    def replacement(self, target: Node) -> Replacement:
        following = self.tokens[min(self.position + 1, len(self.tokens) - 1)]
        if self.next.kind in self.arrows and following.kind not in {*self.starts, "..."}:
            # `a:b -> || _ c` applies a transducer, which is a markup with nothing around it.
            return Replacement(target, self.take().kind, Node("sequence"), Node("sequence"))
        return super().replacement(target)

    def replace_node(self, rules: list[ReplaceRule]) -> Node:
        arrow = rules[0].replacements[0].arrow.strip("()")
        if arrow not in UPWARD_ARROWS:
            return super().replace_node(rules)
        for rule in rules:
            rule.replacements[:] = [
                Replacement(new, kind.replace(arrow, UPWARD_ARROWS[arrow]), old, None)
                for old, kind, new, _ in rule.replacements
            ]
        return Node(".i", super().replace_node(rules))

    def boolean(self) -> Node:
        return self.chain((*BOOLEAN, "→", "↔"), self.sequence)

    def joined(self, operator: str, operands: list[Node]) -> Node:
        if operator == "→":
            return derived.implication(*operands)
        if operator == "↔":
            return Node("&", derived.implication(*operands), derived.implication(*operands[::-1]))
        if operator == "/\\/":
            return derived.interleave_quotient(*operands)
        return super().joined(operator, operands)

    def suffixed(self) -> Node:
        """`:` binds as `*` does, and more loosely than `\\`."""
        tree = self.suffixes(self.term())
        while token := self.accept(":", ".f"):
            is_pair = token.kind == ":"
            tree = self.suffixes(
                Node(".x.", tree, self.term()) if is_pair else plans.without_flags(tree)
            )
        return tree

    def term(self) -> Node:
        complements = 0
        while self.accept("\\"):
            complements += 1
        if token := self.accept("ε", "∅"):
            tree = Node("sequence") if token.kind == "ε" else derived.nothing()
        else:
            tree = self.atom()
        for _ in range(complements):
            tree = Node("\\", tree)
        return tree
