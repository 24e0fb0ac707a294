"""Where foma reads an expression otherwise than hfst-xfst."""

from twolevel.syntax import plans
from twolevel.syntax.decoding import Source
from twolevel.syntax.diagnostics import Mistake
from twolevel.syntax.script import derived
from twolevel.syntax.script.expressions import ScriptParser
from twolevel.syntax.script.scope import Scope
from twolevel.syntax.tree import Node, Token
from twolevel.syntax.xerox.expressions import Parser, Replacement, ReplaceRule
from twolevel.syntax.xerox.tokens import (
    ARROWS,
    BOOLEAN,
    FOMA_ARROWS,
    IGNORING,
    LOGIC,
)

_SKIPPED = frozenset(".@^}≤≥⁻")
_DOTTED = "dotted"
_FROM_THE_RIGHT = {"->@": "@->", ">@": "@>", "@<-": "<-@", "@<": "<@"}
_DOWNWARD = {"<-": "->", "<-@": "@->", "<@": "@>"}
_OTHER_SIDES = {"||": "\\/", "\\/": "||", "//": "\\\\", "\\\\": "//"}
"""Unlike HFST, foma reads the contexts of `a <- b || c _` on the upper side."""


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

    def atom(self) -> Node:
        if self.next.kind != "[.":
            return super().atom()
        return Node("sequence", super().atom(), value=_DOTTED)

    def rules(self) -> Node:
        tree = super().rules()
        while token := self.accept(",,"):
            self.ordering()
            message = "as in foma, what follows this `,,` is ignored"
            self.warn("ignored rules", token, message, "remove the brackets around each rule")
        return tree

    def rule(self, target: Node) -> ReplaceRule:
        return Parser.rule(self, target)

    def replacement(self, target: Node) -> Replacement:
        arrow, following = self.next, self.tokens[min(self.position + 1, len(self.tokens) - 1)]
        if arrow.kind in self.arrows and following.kind not in {*self.starts, "..."}:
            # `a:b -> || _ c` applies a transducer, which is a markup with nothing around it.
            each = Replacement(target, self.take().kind, Node("sequence"), Node("sequence"))
        else:
            each = super().replacement(target)
        kind = each.arrow.strip("()")
        if kind in _FROM_THE_RIGHT:
            message = f"as in foma, `{kind}` works from the left, like `{_FROM_THE_RIGHT[kind]}`"
            hint = "a script named .xfscript applies it from the right"
            self.warn("rules from the right", arrow, message, hint)
            each = each._replace(arrow=each.arrow.replace(kind, _FROM_THE_RIGHT[kind]))
        is_dotted = _DOTTED in (target.value, each.result.value)
        return each._replace(inserts_once=is_dotted, competes=False)

    def check_arrows(self, arrows: set[str], first: Token) -> None:
        if not arrows <= set(_DOWNWARD.values()):
            super().check_arrows(arrows, first)

    def replace_node(self, rules: list[ReplaceRule], arrow: Token) -> Node:
        if any(each.arrow.strip("()") not in _DOWNWARD for r in rules for each in r.replacements):
            return super().replace_node(rules, arrow)
        inverse = [
            ReplaceRule(list(map(_inverse, replacements)), _OTHER_SIDES[mark], contexts)
            for replacements, mark, contexts in rules
        ]
        return Node(".i", super().replace_node(inverse, arrow))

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


def _inverse(each: Replacement) -> Replacement:
    kind = each.arrow.strip("()")
    arrow = each.arrow.replace(kind, _DOWNWARD[kind])
    return each._replace(target=each.result, arrow=arrow, result=each.target)
