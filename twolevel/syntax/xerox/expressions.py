"""Xerox regular expressions, as lexc's `<...>` entries and Definitions hold them."""

import re
from collections.abc import Callable, Mapping
from typing import NamedTuple

from twolevel.syntax.diagnostics import Mistake
from twolevel.syntax.tree import Node, Token, TokenReader, repetition_count, unescape
from twolevel.syntax.xerox.tokens import (
    ARROWS,
    BOOLEAN,
    CONTEXT_MARKS,
    IGNORING,
    OPERATORS,
    OUTER,
    POSTFIX,
    PREFIX,
    unquote,
)


class Replacement(NamedTuple):
    """`target -> result`, or with `after`, the markup `target -> result ... after`."""

    target: Node
    arrow: str
    result: Node
    after: Node | None
    inserts_once: bool = True
    """Whether an empty match is replaced once in each place, or any number of times."""
    competes: bool = True
    """Whether a directed match yields to those of parallel replacements. In foma it does not."""


class ReplaceRule(NamedTuple):
    """Replacements that share their contexts. `mark` says on which sides those are read."""

    replacements: list[Replacement]
    mark: str
    contexts: list[tuple[Node, Node]]


def parse_expression(tokens: list[Token], end: int, definitions: Mapping[str, Node]) -> Node:
    """Parse all of `tokens`, which stop at offset `end`."""
    return Parser(tokens, end, definitions).whole()


class Parser(TokenReader):
    """The operators that every dialect has. Scripts add to them."""

    SUBSTITUTION_USAGE = "a substitution reads `[ expression, symbol, symbols ]"

    starts = frozenset(
        {"symbol", "quoted", "braces", "?", ".#.", "[", "[.", "(", "\\", "`", *PREFIX}
    )
    arrows: tuple[str, ...] = ARROWS
    ignoring: tuple[str, ...] = IGNORING

    def __init__(self, tokens: list[Token], end: int, definitions: Mapping[str, Node]) -> None:
        super().__init__([*tokens, Token("end", "", end)])
        self.definitions = definitions

    def whole(self) -> Node:
        for position, token in enumerate(self.tokens):
            if token.kind == '"':
                self.position = position
                raise self.unexpected()
        tree = self.expression()
        if self.next.kind != "end":
            raise self.unexpected()
        return tree

    def expression(self) -> Node:
        return self.chain(OUTER, self.rules)

    def rules(self) -> Node:
        first = self.ordering()
        if self.accept("=>"):
            return Node("=>", first, *(side for sides in self.contexts() for side in sides))
        if self.next.kind not in self.arrows:
            return first
        arrow = self.next
        rules = [self.rule(first)]
        while self.accept(",,"):
            self.parallel_rule(rules)
        return self.replace_node(rules, arrow)

    def check_arrows(self, arrows: set[str], first: Token) -> None:
        if len(arrows) > 1:
            hint = "use one kind of arrow, or compose the rules with `.o.`"
            raise Mistake(first.offset, "parallel replacements have different arrows", hint)

    def replace_node(self, rules: list[ReplaceRule], arrow: Token) -> Node:
        replacements = [each for rule in rules for each in rule.replacements]
        self.check_arrows({each.arrow.strip("()") for each in replacements}, arrow)
        parts = [part for each in replacements for part in each if isinstance(part, Node)]
        parts += [side for rule in rules for sides in rule.contexts for side in sides]
        return Node("replace", *parts, value=rules)

    def parallel_rule(self, rules: list[ReplaceRule]) -> None:
        rules.append(self.rule(self.ordering()))

    def rule(self, target: Node) -> ReplaceRule:
        replacements = [self.replacement(target)]
        while self.accept(","):
            replacements.append(self.replacement(self.ordering()))
        if mark := self.accept(*CONTEXT_MARKS):
            return ReplaceRule(replacements, mark.kind, self.contexts())
        return ReplaceRule(replacements, "||", [(Node("sequence"), Node("sequence"))])

    def replacement(self, target: Node) -> Replacement:
        arrow = self.accept(*self.arrows)
        if not arrow:
            raise self.unexpected("a replacement needs an arrow such as `->`")
        result = self.optional() if self.next.kind == "..." else self.ordering()
        after = self.optional() if self.accept("...") else None
        if after and "<" in arrow.kind:
            raise Mistake(arrow.offset, f"`...` does not go with `{arrow.text}`", "use `->`")
        return Replacement(target, arrow.kind, result, after)

    def contexts(self, first: Node | None = None) -> list[tuple[Node, Node]]:
        contexts: list[tuple[Node, Node]] = []
        while not contexts or self.accept(","):
            left = first if first and not contexts else self.optional()
            if not self.accept("_"):
                raise Mistake(self.previous.end, "this context has no `_`", "write `left _ right`")
            while self.accept("_"):
                pass
            contexts.append((left, self.optional()))
        return contexts

    def optional(self) -> Node:
        return self.ordering() if self.next.kind in self.starts else Node("sequence")

    def ordering(self) -> Node:
        return self.chain(("<>", "<", ">"), self.boolean)

    def boolean(self) -> Node:
        return self.chain(BOOLEAN, self.sequence)

    def sequence(self) -> Node:
        items = [self.chain(self.ignoring, self.unary)]
        while self.next.kind in self.starts:
            items.append(self.chain(self.ignoring, self.unary))
        return Node("sequence", *items) if len(items) > 1 else items[0]

    def unary(self) -> Node:
        prefixes = []
        while token := self.accept(*PREFIX):
            prefixes.append(token.kind)
        tree = self.suffixed()
        for prefix in reversed(prefixes):
            tree = Node(prefix, tree)
        return tree

    def suffixed(self) -> Node:
        complements = 0
        while self.accept("\\"):
            complements += 1
        tree = self.atom()
        if self.accept(":"):
            tree = Node(".x.", tree, self.atom())
        for _ in range(complements):
            tree = Node("\\", tree)
        return self.suffixes(tree)

    def suffixes(self, tree: Node) -> Node:
        while token := self.accept(*POSTFIX, "power", "weight"):
            if token.kind == "weight":
                tree = Node("weight", tree, value=float(token.text[2:]))
            elif token.kind == "power":
                tree = self.power(tree, token)
            else:
                tree = Node({".1": ".u", ".2": ".l"}.get(token.kind, token.kind), tree)
        return tree

    def power(self, tree: Node, token: Token) -> Node:
        counts = [repetition_count(digits) for digits in re.findall("[0-9]+", token.text)]
        if ">" in token.text:
            return Node("sequence", Node("^", tree, value=(counts[0],) * 2), Node("+", tree))
        bounds = (0, counts[0] - 1) if "<" in token.text else (counts[0], counts[-1])
        return Node("^", tree, value=bounds)

    def atom(self) -> Node:
        token = self.next
        if token.kind in ("[", "[.", "("):
            self.open_bracket()
            closing = {"[": "]", "[.": ".]", "(": ")"}[token.kind]
            inner = Node("sequence") if self.next.kind in (closing, "end") else self.expression()
            self.close_bracket(token, closing)
            return Node("^", inner, value=(0, 1)) if token.kind == "(" else inner
        if token.kind == "`":
            return self.substitution()
        if self.accept("?", ".#."):
            return Node(token.kind)
        if self.accept("braces"):
            return Node("sequence", *(Node("symbol", value=c) for c in token.text[1:-1]))
        if token.kind == "symbol" and token.text in self.definitions:
            return self.definitions[self.take().text]
        name = self.symbol()
        return Node("symbol", value=name) if name else Node("sequence")

    def symbol(self) -> str:
        if token := self.accept("symbol"):
            return "" if token.text == "0" else unescape(token.text)
        if token := self.accept("quoted"):
            return unquote(token.text)
        if self.position and self.previous.kind in (*OPERATORS, ":", "\\", "<", ">", ","):
            raise self.dangling(self.previous)
        if self.next.kind in OPERATORS:
            raise self.dangling(self.next, "before")
        if self.next.kind == "{":
            raise Mistake(self.next.offset, "this `{` is never closed", "add `}` on the same line")
        if len(self.tokens) == 1:
            raise Mistake(self.next.offset, "the expression is empty", "the empty string is `0`")
        raise self.unexpected()

    def substitution_start(self, operand: Callable[[], Node]) -> tuple[Token, Node]:
        """Reads as far as the first comma. Gives the open bracket and the expression."""
        self.take()
        if self.next.kind != "[":
            raise self.unexpected(self.SUBSTITUTION_USAGE)
        opening, tree = self.open_bracket(), operand()
        if not self.accept(","):
            raise self.unexpected(self.SUBSTITUTION_USAGE)
        return opening, tree

    def substitution(self) -> Node:
        opening, tree = self.substitution_start(self.ordering)
        old = self.symbol()
        if not old or not self.accept(","):
            raise self.unexpected(self.SUBSTITUTION_USAGE)
        new = []
        while self.next.kind in ("symbol", "quoted"):
            new.append(self.symbol())
        self.close_bracket(opening, "]")
        return Node("`", tree, *(Node("symbol", value=name) for name in (old, *new)))
