"""Tokens and expression trees, shared by the regular expressions of lexc and of twolc."""

from __future__ import annotations

import re
from collections.abc import Callable, Collection
from typing import Any, NamedTuple

from twolevel.syntax import limits
from twolevel.syntax.diagnostics import Mistake, TooLarge

_ESCAPE = re.compile("%(.)")
_ASSOCIATE_LEFT = {"|", "&", "-", ".o."}


class Token(NamedTuple):
    """`kind` is an operator's own text, or a word such as `symbol`. The last one is `end`."""

    kind: str
    text: str
    offset: int

    @property
    def end(self) -> int:
        return self.offset + len(self.text)


class Node:
    """An operator with its operands. Nodes compare by identity, so definitions can be shared."""

    __slots__ = ("depth", "operands", "operator", "value")

    def __init__(self, operator: str, *operands: Node, value: Any = None) -> None:
        self.operator, self.operands, self.value = operator, operands, value
        # A script may chain any number of definitions, so each is measured on its own.
        inside = () if operator == "named" else operands
        self.depth: int = 1 + max((operand.depth for operand in inside), default=0)
        if self.depth > limits.EXPRESSION_DEPTH:
            raise TooLarge(f"its operators nest more than {limits.EXPRESSION_DEPTH} deep")


def unescape(text: str) -> str:
    return _ESCAPE.sub(r"\1", text) if "%" in text else text


def repetition_count(digits: str) -> int:
    if len(digits) > 9 or int(digits) > limits.REPETITIONS:
        raise TooLarge(f"it repeats something more than {limits.REPETITIONS:,} times")
    return int(digits)


class TokenReader:
    """The base of the recursive-descent parsers."""

    def __init__(self, tokens: list[Token]) -> None:
        self.tokens = tokens
        self.position = 0
        self.open_brackets = 0

    @property
    def next(self) -> Token:
        return self.tokens[self.position]

    @property
    def previous(self) -> Token:
        return self.tokens[max(self.position - 1, 0)]

    def take(self) -> Token:
        token = self.next
        self.position += token.kind != "end"
        return token

    def accept(self, *kinds: str) -> Token | None:
        return self.take() if self.next.kind in kinds else None

    def chain(self, operators: Collection[str], operand: Callable[[], Node]) -> Node:
        """Operators of one precedence, grouped from the left. A run of one makes one node."""
        operands, current = [operand()], ""
        while self.next.kind in operators:
            operator = self.take().kind
            if current and (operator != current or operator not in _ASSOCIATE_LEFT):
                operands = [self.joined(current, operands)]
            current = operator
            operands.append(operand())
        return self.joined(current, operands) if current else operands[0]

    def joined(self, operator: str, operands: list[Node]) -> Node:
        return Node(operator, *operands)

    def open_bracket(self) -> Token:
        self.open_brackets += 1
        if self.open_brackets > limits.BRACKET_DEPTH:
            raise TooLarge(f"its brackets nest more than {limits.BRACKET_DEPTH} deep")
        return self.take()

    def close_bracket(self, opening: Token, closing: str) -> None:
        self.open_brackets -= 1
        if not self.accept(closing):
            found = f"`{self.next.text}`" if self.next.text else "the end"
            message = f"this `{opening.text}` is never closed"
            raise Mistake(opening.offset, message, f"add `{closing}` before {found}")

    def dangling(self, operator: Token, side: str = "after") -> Mistake:
        message = f"the operator `{operator.text}` has nothing {side} it"
        hint = f"add the operand or remove the operator; the character is `%{operator.text[:1]}`"
        return Mistake(operator.offset, message, hint)

    def unexpected(self, hint: str = "") -> Mistake:
        token = self.next
        if token.kind == "end":
            return Mistake(self.previous.end, "the text ends too early", hint)
        if token.kind in ("]", ")", "}"):
            hint = f"remove it, or write `%{token.text}` for the character"
            return Mistake(token.offset, f"this `{token.text}` closes no bracket", hint)
        if token.kind == '"':
            hint = 'close the quote on the same line, or write `%"` for the character'
            return Mistake(token.offset, "stray quote", hint)
        hint = hint or f"write `%{token.text[:1]}` for the character"
        return Mistake(token.offset, f"unexpected `{token.text[:40]}`", hint)
