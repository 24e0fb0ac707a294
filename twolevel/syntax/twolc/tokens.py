"""Cuts a twolc file into tokens."""

import re

from twolevel.syntax.tree import Token

SECTIONS = ("Alphabet", "Diacritics", "Rule-variables", "Sets", "Definitions", "Rules")
ARROWS = ("=>", "<=", "<=>", "/<=", "==>", "<==", "<==>", "/<==")

_KEYWORDS = {*SECTIONS, "where", "except"}
_SIDE = r'(?:\?|(?:%[^\n]|[^-*+/\\="$?|&^{}\[\]():;_!%~< \t\n\f\v]|<(?!=))++)'
_TOKEN = re.compile(
    r"(?P<space>[ \t\n\f\v]+|![^\n]*)"
    r'|(?P<name>"[^"\n]*"|"[^";=]*"(?=[^";]*(?:=>|<=)))'
    r"|(?P<power>\^[ \t]*[0-9]+(?:,[0-9]+)?)"
    r"|<==?>|/?<==?|==?>|\$\.|<\[|\]>(?=\s*/?[<=]=)|Rule-variables"
    rf"|(?P<pair>{_SIDE}?:{_SIDE}?)|(?P<symbol>{_SIDE})|."
)
_SIDES = re.compile(rf"({_SIDE}?):(.*)", re.DOTALL)


def scan(text: str) -> list[Token]:
    tokens = []
    for match in _TOKEN.finditer(text):
        if match.lastgroup != "space":
            kind = match[0] if match[0] in _KEYWORDS else match.lastgroup or match[0]
            tokens.append(Token(kind, match[0], match.start()))
    return [*tokens, Token("end", "", len(text))]


def sides(token: Token) -> tuple[str, str]:
    """The two sides of a pair or bare symbol, with their escapes. An open side is `?`."""
    match = _SIDES.match(token.text) if token.kind == "pair" else None
    return (match[1] or "?", match[2] or "?") if match else (token.text, token.text)
