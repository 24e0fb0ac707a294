"""Parses a twolc file. Names stay as written; sets and variables are resolved later."""

from dataclasses import dataclass, field
from typing import NamedTuple

from twolevel.hints import did_you_mean
from twolevel.syntax.decoding import Source
from twolevel.syntax.diagnostics import Diagnostics, Mistake, Place, TooLarge
from twolevel.syntax.tree import Node, Token
from twolevel.syntax.twolc.commas import check_commas
from twolevel.syntax.twolc.expressions import ExpressionReader
from twolevel.syntax.twolc.tokens import ARROWS, SECTIONS, scan, sides

_BETWEEN_STATEMENTS = {*SECTIONS, "name", "end"}
_MODES = ("freely", "matched", "mixed")


class Variables(NamedTuple):
    """One block of a `where` clause: each variable with its values."""

    values: list[tuple[Token, list[Token]]]
    mode: str


class Rule(NamedTuple):
    name: str
    offset: int
    centre: Node
    centre_is_expression: bool
    arrow: str
    contexts: list[Node]
    exceptions: list[Node]
    where: list[Variables]


@dataclass
class TwolcGrammar:
    """In the trees, a `pair` node holds its token, and a `context` node its two sides."""

    source: Source
    alphabet: list[Token] = field(default_factory=list)
    diacritics: list[Token] = field(default_factory=list)
    sets: list[tuple[Token, list[Token]]] = field(default_factory=list)
    definitions: list[tuple[Token, Node]] = field(default_factory=list)
    rules: list[Rule] = field(default_factory=list)


def parse_twolc(source: Source, diagnostics: Diagnostics) -> TwolcGrammar:
    parser = _Parser(source, diagnostics)
    parser.read_file()
    return parser.grammar


class _Parser(ExpressionReader):
    def __init__(self, source: Source, diagnostics: Diagnostics) -> None:
        super().__init__(scan(source.text))
        self.source, self.diagnostics = source, diagnostics
        self.grammar = TwolcGrammar(source)

    def read_file(self) -> None:
        section = ""
        if self.next.kind == "end":
            hint = "a rule file holds `Alphabet ... ;`, then `Rules`"
            self.record(Mistake(0, "this rule file is empty", hint))
        while (first := self.next).kind != "end":
            try:
                if first.kind in SECTIONS:
                    section = self.take().kind
                    self.section_list(section)
                elif section == "Rules" or first.kind == "name":
                    if section != "Rules":
                        hint = "put a line `Rules` before the first rule"
                        self.record(Mistake(first.offset, "a rule stands outside `Rules`", hint))
                    section = "Rules"
                    self.rule()
                elif section in ("Sets", "Definitions"):
                    self.named(section)
                else:
                    hint = "a section begins with one of " + ", ".join(SECTIONS)
                    raise self.unexpected(did_you_mean(first.text, SECTIONS, hint))
            except Mistake as mistake:
                self.record(mistake)
                self.position += self.next is first
                self.recover(to_semicolon=section != "Rules")
            except TooLarge as cause:
                place = Place(self.source, first.offset)
                raise self.diagnostics.limit(place, first.text, cause) from None

    def record(self, mistake: Mistake) -> None:
        self.diagnostics.record(self.source, mistake)

    def recover(self, *, to_semicolon: bool) -> None:
        self.open_brackets = 0
        while self.next.kind not in _BETWEEN_STATEMENTS:
            if self.take().kind == ";" and to_semicolon:
                return

    def semicolon(self, what: str) -> None:
        if self.accept(";"):
            while extra := self.accept(";"):
                place = Place(self.source, extra.offset)
                subject = self.diagnostics.describe(place)
                self.diagnostics.warn("doubled `;`", subject, place, "doubled `;`", "remove it")
        elif self.next.kind in (*_BETWEEN_STATEMENTS, "where", "except") or self.at_new_name():
            self.record(Mistake(self.previous.end, f"missing `;` after {what}", "add `;` here"))
        else:
            raise self.unexpected()

    def symbols(self, what: str, *, pairs: bool = False) -> list[Token]:
        """A list up to its `;`. A faulty item is reported and the rest are still read."""
        tokens = []
        while self.next.kind not in (";", *_BETWEEN_STATEMENTS) and not self.at_new_name():
            if self.next.kind not in ("symbol", "pair"):
                self.record(self.unexpected())
            elif "?" in sides(self.next) or (self.next.kind == "pair" and not pairs):
                allowed = "symbols and whole pairs such as `a:b`" if pairs else "single symbols"
                self.record(self.unexpected(f"{what} holds {allowed}; `%:` and `%?` are symbols"))
            else:
                tokens.append(self.next)
            self.take()
        self.semicolon(what)
        check_commas(tokens, what, self.source, self.diagnostics)
        return tokens

    def section_list(self, section: str) -> None:
        if section == "Alphabet":
            self.grammar.alphabet += self.symbols("the Alphabet", pairs=True)
        elif section == "Diacritics":
            self.grammar.diacritics += self.symbols("the Diacritics section")
        elif section == "Rule-variables":
            self.symbols("the Rule-variables section")

    def named(self, section: str) -> None:
        if not self.at_new_name():
            hint = f"each of the {section} reads `Name = ... ;`"
            raise self.unexpected(did_you_mean(self.next.text, SECTIONS, hint))
        name = self.take()
        self.take()
        if section == "Sets":
            self.grammar.sets.append((name, self.symbols(f"the set `{name.text}`")))
            return
        tree = Node("sequence")
        try:
            tree = self.expression()
            self.semicolon(f"the definition of `{name.text}`")
        finally:
            self.grammar.definitions.append((name, tree))

    def rule(self) -> None:
        name = self.next
        if name.kind == '"':
            raise self.unexpected()
        if not self.accept("name"):
            raise self.unexpected('a rule begins with its name in quotes: "name" a:b <=> c _ d ;')
        if is_expression := self.next.kind == "<[":
            opening = self.open_bracket()
            centre = self.expression()
            self.close_bracket(opening, "]>")
        else:
            centre = self.expression()
        if not (arrow := self.accept(*ARROWS)):
            raise self.unexpected("the centre is followed by `=>`, `<=`, `<=>` or `/<=`")
        if not is_expression and not _is_pair_list(centre):
            hint = "write a pair, or pairs joined by `|`; a longer centre goes inside `<[ ]>`"
            raise Mistake(arrow.offset, "the centre before this arrow is not a pair", hint)
        if self.next.kind in (*_BETWEEN_STATEMENTS, "where", "except"):
            message, hint = "this rule has no context, so none ever fits", "`_ ;` means everywhere"
            place = Place(self.source, arrow.offset)
            self.diagnostics.warn("rules without a context", name.text, place, message, hint)
        contexts = self.contexts()
        exceptions = self.contexts() if self.accept("except") else []
        where = self.where() if self.accept("where") else []
        title = " ".join(name.text[1:-1].split())
        short_arrow = arrow.kind.replace("==", "=")
        parts = centre, is_expression, short_arrow, contexts, exceptions, where
        self.grammar.rules.append(Rule(title, name.offset, *parts))

    def contexts(self) -> list[Node]:
        contexts = []
        while self.next.kind not in (*_BETWEEN_STATEMENTS, "where", "except"):
            start = self.position
            try:
                contexts.append(self.context())
            except Mistake as mistake:
                self.record(mistake)
                self.position = max(self.position, start + 1)
                if self.previous.kind != ";":
                    self.recover(to_semicolon=True)
        return contexts

    def context(self) -> Node:
        first = self.next
        left = self.expression()
        if self.next.kind in ARROWS:
            raise Mistake(first.offset, "this rule has no name", 'put a "name" in quotes before it')
        if self.next.kind in (";", *_BETWEEN_STATEMENTS):
            raise Mistake(first.offset, "this context has no `_`", "write `left _ right ;`")
        if not self.accept("_"):
            raise self.unexpected()
        start = self.position
        right = self.expression()
        if self.next.kind == "_":
            for index in range(self.position, start - 1, -1):
                end = self.tokens[index - 1].end
                if "\n" in self.source.text[end : self.tokens[index].offset]:
                    self.position = index
                    self.record(Mistake(end, "missing `;` after this context", "add `;` here"))
                    return Node("context", left, right)
            raise Mistake(self.next.offset, "a second `_` in one context", "end each with `;`")
        self.semicolon("this context")
        return Node("context", left, right)

    def where(self) -> list[Variables]:
        usage = "write `where X in ( a b ) Y in ( c d ) matched ;`"
        blocks: list[Variables] = []
        while True:
            values = []
            while self.next.kind == "symbol" and self.tokens[self.position + 1].text == "in":
                variable = self.take()
                self.take()
                values.append((variable, self.values(usage)))
            if not values:
                raise self.unexpected(usage)
            blocks.append(Variables(values, self.take().text if self.next.text in _MODES else ""))
            if self.next.text != "and":
                break
            self.take()
        if self.next.kind == "symbol":
            raise self.unexpected(did_you_mean(self.next.text, _MODES, usage))
        self.semicolon("the `where` clause")
        return blocks

    def values(self, usage: str) -> list[Token]:
        if self.next.kind == "symbol":
            return [self.take()]
        if self.next.kind != "(":
            raise self.unexpected(usage)
        opening = self.open_bracket()
        values = []
        while value := self.accept("symbol"):
            values.append(value)
        if self.next.kind not in (")", ";", "(", *_BETWEEN_STATEMENTS):
            raise self.unexpected("the values of a variable are single symbols or sets")
        self.close_bracket(opening, ")")
        check_commas(values, "a `where` list", self.source, self.diagnostics)
        return values


def _is_pair_list(tree: Node) -> bool:
    is_union = tree.operator == "|"
    return all(map(_is_pair_list, tree.operands)) if is_union else tree.operator == "pair"
