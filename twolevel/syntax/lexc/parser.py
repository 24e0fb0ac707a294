"""Parses lexc files into entries whose forms are still text."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from twolevel.hints import did_you_mean
from twolevel.syntax.decoding import Source
from twolevel.syntax.diagnostics import Diagnostics, Mistake, Place, TooLarge
from twolevel.syntax.lexc.entry_forms import PARTS, diagnose, is_entry
from twolevel.syntax.tree import Node, Token, unescape
from twolevel.syntax.xerox.expressions import parse_expression
from twolevel.syntax.xerox.tokens import scan

_SPACE = r"[ \t\n\f\v]*+(?:![^\n]*+[ \t\n\f\v]*+)*+"
_WORD = r'(?:[^ \t\n\f\v<%!;:"]++|%.)++'
_SKIP = re.compile(_SPACE)
_TOKEN = re.compile(rf'{_SPACE}(?:(?P<word>{_WORD})|(?P<gloss>"[^"\n]*")|(?P<other>.)|(?P<end>))')
# Nearly every entry fits this; the rest, and all mistakes, go token by token.
_PLAIN_ENTRY = re.compile(
    rf"{_SPACE}(?!LEXICON[ \t])()(?:({_WORD})(?::({_WORD}))?[ \t]++)?"
    rf'({_WORD})[ \t]*+(?:"([^"\n]*+)"[ \t]*+)?;'
)
_HEADING = re.compile(
    rf"(?:LEXICON|Lexicon(?![^\n!]*;))[ \t]+(?P<lexicon>{_WORD})"
    r"|(?:(?P<symbols>Multichar_Symbols|MULTICHAR_SYMBOLS|Alphabets|ALPHABETS)"
    r"|(?P<definitions>Definitions|DEFINITIONS|Declarations|DECLARATIONS)"
    r"|(?P<noflags>NOFLAGS|NoFlags)|(?P<end>END)|(?P<nameless>LEXICON))(?![^ \t\n!])"
)
_REST_HAS_SEMICOLON = re.compile(r"[^\n!;]*;")
_AFTER_EXPRESSION = re.compile(rf'{_SPACE}{_WORD}{_SPACE}(?:"[^"\n]*"{_SPACE})?;')
_DEFINITION = re.compile(rf'((?:[^ \t\n<%!;:"=]|%.)+){_SPACE}=(?!>)')
_WEIGHT = re.compile(r"weight:[^-.0-9]*(-?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?)?")


class RawEntry(NamedTuple):
    """An entry with its escapes. `lower` is `upper` itself where there is no colon."""

    lexicon: str
    upper: str
    lower: str
    continuation: str
    weight: float
    source: Source
    offset: int
    expression: Node | None = None

    @property
    def place(self) -> Place:
        return Place(self.source, self.offset)


@dataclass
class LexcGrammar:
    symbols: dict[str, None] = field(default_factory=dict)
    definitions: dict[str, Node] = field(default_factory=dict)
    lexicons: dict[str, Place] = field(default_factory=dict)
    entries: list[RawEntry] = field(default_factory=list)

    @property
    def root(self) -> str:
        return "Root" if "Root" in self.lexicons else next(iter(self.lexicons), "Root")


def parse_lexc(sources: Sequence[Source], diagnostics: Diagnostics) -> LexcGrammar:
    parser = Parser(diagnostics)
    parser.read_files(sources)
    return parser.grammar


class Parser:
    def __init__(self, diagnostics: Diagnostics) -> None:
        self.diagnostics = diagnostics
        self.grammar = LexcGrammar()
        self.section = self.lexicon = ""
        self.source, self.text, self.position = Source("", ""), "", 0
        # Forms whose continuation is on a later line; one that names a lexicon lost its `;`.
        self.last_on_their_line: list[tuple[Place, str]] = []

    def read_files(self, sources: Sequence[Source]) -> None:
        errors_before = len(self.diagnostics.errors)
        for source in sources:
            self.read_file(source)
        grammar = self.grammar
        for place, word in self.last_on_their_line:
            if word == "#" or word in grammar.lexicons:
                message = f"missing `;` after `{word}`"
                hint = "if this is a form, put its continuation on its line"
                self.diagnostics.error(place, message, hint)
        if sources and not grammar.lexicons and len(self.diagnostics.errors) == errors_before:
            hint = "a lexicon begins with a line such as `LEXICON Root`"
            self.diagnostics.error(Place(sources[0], 0), "there is no LEXICON", hint)

    def read_file(self, source: Source) -> None:
        self.source, self.text, self.position = source, source.text, 0
        while True:
            if self.section == "lexicon":
                self.plain_entries()
            start = self.position = self.skip(self.position)
            if start == len(self.text):
                return
            try:
                if heading := self.heading_at(start):
                    if heading.lastgroup == "end":
                        return
                    self.open_section(heading)
                elif self.section == "lexicon":
                    self.entry()
                elif self.section == "definitions":
                    self.definition()
                else:
                    self.declaration()
            except Mistake as mistake:
                self.diagnostics.record(source, mistake)
            except TooLarge as cause:
                place = Place(source, start)
                raise self.diagnostics.limit(place, "this expression", cause) from None

    def scan(self, start: int) -> Iterator[Token]:
        return scan(self.text, start)

    def parse(self, tokens: list[Token], end: int) -> Node:
        return parse_expression(tokens, end, self.grammar.definitions)

    def skip(self, position: int) -> int:
        match = _SKIP.match(self.text, position)
        return match.end() if match else position

    def skip_line(self, position: int) -> None:
        self.position = self.text.find("\n", position) + 1 or len(self.text)

    def token(self) -> Token:
        match = _TOKEN.match(self.text, self.position)
        assert match
        assert match.lastgroup
        self.position, kind = match.end(), match.lastgroup
        return Token(match[kind] if kind == "other" else kind, match[kind], match.start(kind))

    def heading_at(self, position: int) -> re.Match[str] | None:
        heading = _HEADING.match(self.text, position)
        if not heading or heading.lastgroup == "lexicon":
            return heading
        starts_line = not self.text[self.text.rfind("\n", 0, position) + 1 : position].strip()
        if self.section == "lexicon" and _REST_HAS_SEMICOLON.match(self.text, position):
            return None
        return heading if starts_line else None

    def open_section(self, heading: re.Match[str]) -> None:
        self.position, self.section = heading.end(), heading.lastgroup or ""
        if self.section == "nameless":
            self.section = "lexicon"
            raise Mistake(heading.start(), "this LEXICON has no name", "name it on the same line")
        if self.section == "lexicon":
            name = self.lexicon = unescape(heading["lexicon"]).replace(" ", "% ")
            place = Place(self.source, heading.start("lexicon"))
            if (first := self.grammar.lexicons.get(name)) is None:
                self.grammar.lexicons[name] = place
                return
            message = f"LEXICON {name} was already opened at {self.diagnostics.describe(first)}"
            hint = "the entries of both count; rename one if they are meant to differ"
            self.diagnostics.warn("lexicons opened twice", name, place, message, hint)

    def declaration(self) -> None:
        token = self.token()
        if self.section == "noflags":
            return
        if self.section == "symbols" and token.kind == "word":
            self.grammar.symbols[unescape(token.text)] = None
            return
        self.skip_line(token.offset)
        if self.section == "symbols":
            hint = f"write `%{token.text[0]}` for the character; entries need a LEXICON line first"
            raise Mistake(token.offset, f"unexpected `{token.text[0]}` in Multichar_Symbols", hint)
        self.section = "symbols" if token.text.lower().startswith("multi") else "lexicon"
        hint = "a file begins with `Multichar_Symbols`, `Definitions` or `LEXICON Name`"
        hint = did_you_mean(token.text, ["Multichar_Symbols", "Definitions", "LEXICON"], hint)
        raise Mistake(token.offset, f"`{token.text[:40]}` stands before any LEXICON", hint)

    def definition(self) -> None:
        start = self.position
        if not (head := _DEFINITION.match(self.text, start)):
            self.skip_line(start)
            if self.text[start] == ";":
                raise Mistake(start, "doubled `;`", "remove it")
            raise Mistake(start, "this is not a definition", "write `Name = expression ;`")
        tokens: list[Token] = []
        end = head.end()
        self.position = len(self.text)
        try:
            for token in self.scan(end):
                if token.kind == ";":
                    self.position = token.end
                    tree = self.parse(tokens, token.offset)
                    self.grammar.definitions[head[1]] = tree
                    return
                if "\n" in self.text[end : token.offset] and (
                    self.heading_at(token.offset) or _DEFINITION.match(self.text, token.offset)
                ):
                    self.position = token.offset
                    break
                tokens.append(token)
                end = token.end
            raise Mistake(end, f"missing `;` after the definition of `{head[1]}`", "add `;` here")
        finally:
            self.grammar.definitions.setdefault(head[1], Node("sequence"))

    def plain_entries(self) -> None:
        text, position, lexicon, source = self.text, self.position, self.lexicon, self.source
        add, match_entry, new = self.grammar.entries.append, _PLAIN_ENTRY.match, tuple.__new__
        names: dict[str, str] = {}
        weights: dict[str | None, float] = {None: 0.0}
        while match := match_entry(text, position):
            _, upper, lower, name, gloss = match.groups()
            if gloss not in weights:
                weights[gloss] = self.weight(gloss, match.start(5))
            if name not in names:
                names[name] = unescape(name).replace(" ", "% ")
            upper = upper or ""
            fields = lexicon, upper, lower or upper, names[name], weights[gloss], source
            add(new(RawEntry, (*fields, match.start(1), None)))
            position = match.end()
        self.position = position

    def weight(self, gloss: str, offset: int) -> float:
        if not (match := _WEIGHT.search(gloss)):
            return 0.0
        if match[1] and abs(float(match[1])) < 1e30:
            return float(match[1])
        place = Place(self.source, offset + match.start())
        self.diagnostics.error(place, "this weight is not a usable number", 'write "weight: 1.5"')
        return 0.0

    def entry(self) -> None:
        """Read up to the next `;`, which in a faulty file may be several entries away."""
        tokens: list[Token] = []
        expression = None
        while True:
            start = self.position = self.skip(self.position)
            if start == len(self.text) or (tokens and self.heading_at(start)):
                self.split_entries(tokens, expression, closed=False)
                return
            token = self.token()
            if token.kind == ";":
                if not tokens:
                    raise Mistake(start, "doubled `;`, or one without an entry", "remove it")
                self.split_entries(tokens, expression, closed=True)
                return
            if token.kind == "<" and not (tokens and tokens[-1].end == start):
                expression = self.expression(token)
                token = Token("expression", self.text[start : self.position], start)
            elif token.kind not in PARTS:
                self.skip_line(start)
                what = "quote" if token.kind == '"' else f"`{token.text}`"
                hint = f"write `%{token.text}` for the character"
                hint += ", or close the gloss on the same line" * (token.kind == '"')
                raise Mistake(start, f"stray {what}", hint)
            tokens.append(token)

    def expression(self, opening: Token) -> Node:
        tokens: list[Token] = []
        closing = None
        for token in self.scan(opening.end):
            if token.kind == ";" or token.text == "LEXICON":
                break
            if token.kind == "<" and closing is not None:
                break
            if token.kind == ">":
                closing = len(tokens)
            tokens.append(token)
            if token.kind == ">" and _AFTER_EXPRESSION.match(self.text, token.end):
                break
        if closing is None:
            self.skip_line(tokens[-1].offset if tokens else opening.offset)
            hint = "end the expression with `>`, or write `%<` for the character"
            raise Mistake(opening.offset, "this `<` is never closed", hint)
        self.position = tokens[closing].end
        try:
            return self.parse(tokens[:closing], self.position - 1)
        except Mistake as mistake:
            self.diagnostics.record(self.source, mistake)
            return Node("sequence")

    def split_entries(self, tokens: list[Token], expression: Node | None, *, closed: bool) -> None:
        lines = [[tokens[0]]]
        for before, token in pairwise(tokens):
            if "\n" in self.text[before.end : token.offset]:
                lines.append([])
            lines[-1].append(token)
        if is_entry(tokens) and (closed or len(lines) == 1):
            if len(lines) > 1 and lines[0][-1].kind == "word" and lines[1][0].kind == "word":
                last = lines[0][-1]
                self.last_on_their_line.append((Place(self.source, last.end), last.text))
            lines = [tokens]
        for line in lines:
            if not is_entry(line):
                self.diagnostics.record(self.source, diagnose(line))
                continue
            self.add_entry(line, expression)
            if line is not lines[-1] or not closed:
                message = f"missing `;` after `{line[-1].text}`"
                self.diagnostics.error(Place(self.source, line[-1].end), message, "add `;` here")

    def add_entry(self, tokens: list[Token], expression: Node | None) -> None:
        gloss = tokens[-1] if tokens[-1].kind == "gloss" else None
        *form, name = tokens[:-1] if gloss else tokens
        upper = form[0].text if form and form[0].kind == "word" else ""
        lower = form[-1].text if form and form[-1].kind == "word" else ""
        weight = self.weight(gloss.text, gloss.offset) if gloss else 0.0
        continuation = unescape(name.text).replace(" ", "% ")
        tree = expression if tokens[0].kind == "expression" else None
        place = self.source, tokens[0].offset
        entry = RawEntry(self.lexicon, upper, lower, continuation, weight, *place, tree)
        self.grammar.entries.append(entry)
