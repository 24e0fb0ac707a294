"""The regular expressions of twolc, which have fewer operators than lexc's and bind otherwise."""

from twolevel.syntax.diagnostics import Mistake
from twolevel.syntax.tree import Node, Token, TokenReader, repetition_count

_CLOSING = {"[": "]", "{": "}", "(": ")"}
_PREFIX = ("~", "\\", "$", "$.")
_BOOLEAN = ("|", "&", "-")
_STARTS = {"symbol", "pair", *_CLOSING, *_PREFIX}


class ExpressionReader(TokenReader):
    def at_new_name(self) -> bool:
        return self.next.kind == "symbol" and self.tokens[self.position + 1].kind == "="

    def expression(self) -> Node:
        return self.chain(_BOOLEAN, self.sequence)

    def sequence(self) -> Node:
        items = []
        while self.next.kind in _STARTS and not self.at_new_name():
            items.append(self.chain(("/",), self.unary))
        if not items and self.previous.kind in _BOOLEAN:
            raise self.dangling(self.previous)
        if not items and self.next.kind in (*_BOOLEAN, "/", "*", "+", "power"):
            raise self.dangling(self.next, "before")
        return items[0] if len(items) == 1 else Node("sequence", *items)

    def unary(self) -> Node:
        prefixes = []
        while token := self.accept(*_PREFIX):
            prefixes.append(token.kind)
        tree = self.atom()
        # `^` binds tighter than the prefixes, and they bind tighter than `*` and `+`.
        while token := self.accept("power"):
            tree = _power(tree, token)
        for prefix in reversed(prefixes):
            tree = Node(prefix, tree)
        while token := self.accept("*", "+", "power"):
            tree = _power(tree, token) if token.kind == "power" else Node(token.kind, tree)
        return tree

    def atom(self) -> Node:
        if token := self.accept("symbol", "pair"):
            if self.next.offset == token.end and self.next.text.startswith(":"):
                raise Mistake(token.end, "a second `:` in one pair", "write `%:` for the character")
            return Node("pair", value=token)
        if self.next.kind not in _CLOSING:
            raise self.dangling(self.previous)
        opening = self.open_bracket()
        inner = self.expression()
        self.close_bracket(opening, _CLOSING[opening.kind])
        return Node("^", inner, value=(0, 1)) if opening.kind == "(" else inner


def _power(tree: Node, token: Token) -> Node:
    counts = [repetition_count(digits.strip()) for digits in token.text[1:].split(",")]
    return Node("^", tree, value=(counts[0], counts[-1]))
