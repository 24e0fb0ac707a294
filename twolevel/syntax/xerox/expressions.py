"""Xerox regular expressions, as lexc's `<...>` entries and Definitions hold them."""

import re
from collections.abc import Iterator, Mapping
from typing import NamedTuple

from twolevel.syntax.diagnostics import Mistake
from twolevel.syntax.tree import Node, Token, TokenReader, repetition_count, unescape

_OBLIGATORY = ("->", "<-", "<->", "@->", "@>", "->@", ">@")
ARROWS = (*_OBLIGATORY, *(f"({arrow})" for arrow in _OBLIGATORY))
_CONTEXT_MARKS = ("||", "//", "\\\\", "\\/")
_OUTER = (".o.", ".O.", ".x.")
_BOOLEAN = ("|", "&", "-", ".P.", ".p.", ".-u.", ".-l.")
_IGNORING = ("/", "./.", "\\\\\\", "///")
_PREFIX = ("~", "$", "$.", "$?")
_POSTFIX = ("*", "+", ".r", ".i", ".u", ".l", ".1", ".2")
_OPERATORS = {"=>", "<>"}.union(
    ARROWS, _CONTEXT_MARKS, _OUTER, _BOOLEAN, _IGNORING, _PREFIX, _POSTFIX
)
_LONGEST_FIRST = sorted({*_OPERATORS, ",,", "...", ".#.", ".]"}, key=len, reverse=True)
_STARTS = {"symbol", "quoted", "braces", "?", ".#.", "[", "[.", "(", "\\", "`", *_PREFIX}
_TOKEN = re.compile(
    r"(?P<space>[ \t\n\f\v]+|![^\n]*)"
    r'|(?P<quoted>"(?:[^"\\\n]|\\.)*"|"\\")'
    r"|(?P<braces>\{[^}\n]+\})"
    r"|(?P<weight>::[-+]?[0-9]{1,20}(?:\.[0-9]+)?)"
    r"|(?P<power>\^(?:\{[0-9]+,[0-9]+\}|[<>] *[0-9]+| *[0-9]+(?:,[0-9]+)?))"
    r"|\[\.(?!#\.)|" + "|".join(map(re.escape, _LONGEST_FIRST)) + r"|"
    r'(?P<symbol>(?:%.|[^-\s|<>%!,.^:";@~\\&?$+*/_(){}\[\]`]|[^\x00-\x7f])+)|.'
)
_BACKSLASH = re.compile(r"\\(u[0-9a-fA-F]{4}|x[0-9a-fA-F]{2}|.)")


class Replacement(NamedTuple):
    """`target -> result`, or with `after`, the markup `target -> result ... after`."""

    target: Node
    arrow: str
    result: Node
    after: Node | None


class ReplaceRule(NamedTuple):
    """Replacements that share their contexts. `mark` says on which sides those are read."""

    replacements: list[Replacement]
    mark: str
    contexts: list[tuple[Node, Node]]


def scan(text: str, start: int) -> Iterator[Token]:
    for match in _TOKEN.finditer(text, start):
        if match.lastgroup != "space":
            yield Token(match.lastgroup or match[0], match[0], match.start())


def parse_expression(tokens: list[Token], end: int, definitions: Mapping[str, Node]) -> Node:
    """Parse all of `tokens`, which stop at offset `end`."""
    parser = _Parser([*tokens, Token("end", "", end)], definitions)
    for token in tokens:
        if token.kind == '"':
            parser.position = tokens.index(token)
            raise parser.unexpected()
    tree = parser.expression()
    if parser.next.kind != "end":
        raise parser.unexpected()
    return tree


def _unquote(text: str) -> str:
    def character(match: re.Match[str]) -> str:
        code = match[1]
        if len(code) == 1:
            return {"t": "\t", "n": "\n", "r": "\r"}.get(code, code)
        number = int(code[1:], 16)
        return match[0] if number == 0 or 0xD800 <= number < 0xE000 else chr(number)

    return _BACKSLASH.sub(character, text[1:-1])


class _Parser(TokenReader):
    def __init__(self, tokens: list[Token], definitions: Mapping[str, Node]) -> None:
        super().__init__(tokens)
        self.definitions = definitions

    def expression(self) -> Node:
        return self.chain(_OUTER, self.rules)

    def rules(self) -> Node:
        first = self.ordering()
        if self.accept("=>"):
            return Node("=>", first, *(side for sides in self.contexts() for side in sides))
        if self.next.kind not in ARROWS:
            return first
        arrow = self.next
        rules = [self.rule(first)]
        while self.accept(",,"):
            rules.append(self.rule(self.ordering()))
        replacements = [each for rule in rules for each in rule.replacements]
        if len({each.arrow.strip("()") for each in replacements}) > 1:
            hint = "use one kind of arrow, or compose the rules with `.o.`"
            raise Mistake(arrow.offset, "parallel replacements have different arrows", hint)
        parts = [part for each in replacements for part in each if isinstance(part, Node)]
        parts += [side for rule in rules for sides in rule.contexts for side in sides]
        return Node("replace", *parts, value=rules)

    def rule(self, target: Node) -> ReplaceRule:
        replacements = [self.replacement(target)]
        while self.accept(","):
            replacements.append(self.replacement(self.ordering()))
        if mark := self.accept(*_CONTEXT_MARKS):
            return ReplaceRule(replacements, mark.kind, self.contexts())
        return ReplaceRule(replacements, "||", [(Node("sequence"), Node("sequence"))])

    def replacement(self, target: Node) -> Replacement:
        arrow = self.accept(*ARROWS)
        if not arrow:
            raise self.unexpected("a replacement needs an arrow such as `->`")
        result = self.optional() if self.next.kind == "..." else self.ordering()
        after = self.optional() if self.accept("...") else None
        if after and "<" in arrow.kind:
            raise Mistake(arrow.offset, f"`...` does not go with `{arrow.text}`", "use `->`")
        return Replacement(target, arrow.kind, result, after)

    def contexts(self) -> list[tuple[Node, Node]]:
        contexts: list[tuple[Node, Node]] = []
        while not contexts or self.accept(","):
            left = self.optional()
            if not self.accept("_"):
                raise Mistake(self.previous.end, "this context has no `_`", "write `left _ right`")
            while self.accept("_"):
                pass
            contexts.append((left, self.optional()))
        return contexts

    def optional(self) -> Node:
        return self.ordering() if self.next.kind in _STARTS else Node("sequence")

    def ordering(self) -> Node:
        return self.chain(("<>", "<", ">"), lambda: self.chain(_BOOLEAN, self.sequence))

    def sequence(self) -> Node:
        items = [self.chain(_IGNORING, self.unary)]
        while self.next.kind in _STARTS:
            items.append(self.chain(_IGNORING, self.unary))
        return Node("sequence", *items) if len(items) > 1 else items[0]

    def unary(self) -> Node:
        prefixes = []
        while token := self.accept(*_PREFIX):
            prefixes.append(token.kind)
        complements = 0
        while self.accept("\\"):
            complements += 1
        tree = self.atom()
        if self.accept(":"):
            tree = Node(".x.", tree, self.atom())
        for _ in range(complements):
            tree = Node("\\", tree)
        while token := self.accept(*_POSTFIX, "power", "weight"):
            if token.kind == "weight":
                tree = Node("weight", tree, value=float(token.text[2:]))
            elif token.kind == "power":
                tree = self.power(tree, token)
            else:
                tree = Node({".1": ".u", ".2": ".l"}.get(token.kind, token.kind), tree)
        for prefix in reversed(prefixes):
            tree = Node(prefix, tree)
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
            return _unquote(token.text)
        if self.position and self.previous.kind in (*_OPERATORS, ":", "\\", "<", ">", ","):
            raise self.dangling(self.previous)
        if self.next.kind in _OPERATORS:
            raise self.dangling(self.next, "before")
        if self.next.kind == "{":
            raise Mistake(self.next.offset, "this `{` is never closed", "add `}` on the same line")
        if len(self.tokens) == 1:
            raise Mistake(self.next.offset, "the expression is empty", "the empty string is `0`")
        raise self.unexpected()

    def substitution(self) -> Node:
        usage = "a substitution reads `[ expression, symbol, symbols ]"
        self.take()
        if self.next.kind != "[":
            raise self.unexpected(usage)
        opening = self.open_bracket()
        tree = self.ordering()
        if not self.accept(","):
            raise self.unexpected(usage)
        old = self.symbol()
        if not old or not self.accept(","):
            raise self.unexpected(usage)
        new = []
        while self.next.kind in ("symbol", "quoted"):
            new.append(self.symbol())
        self.close_bracket(opening, "]")
        return Node("`", tree, *(Node("symbol", value=name) for name in (old, *new)))
