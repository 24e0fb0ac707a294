"""Where foma reads lexc otherwise than HFST."""

import re
from collections.abc import Iterator

from twolevel.hints import did_you_mean
from twolevel.syntax.diagnostics import Diagnostics, Place
from twolevel.syntax.lexc.parser import LexcGrammar, Parser, RawEntry, parse_lexc
from twolevel.syntax.plans import ExpressionReader, LexiconFiles
from twolevel.syntax.tree import Node, Token, unescape
from twolevel.syntax.xerox.tokens import scan

_DECLARED = re.compile(r'(?:[^ \t\n\f\v<%!;"]|%.)+')
_BARE_ZERO = re.compile("(%.)|0")


def read_lexicon(files: LexiconFiles, diagnostics: Diagnostics) -> LexcGrammar:
    if files.dialect == "hfst":
        return parse_lexc(files.sources, diagnostics)
    parser = FomaParser(diagnostics, files.expressions)
    parser.read_files(files.sources)
    parser.end_words_at_dead_ends()
    return parser.grammar


class FomaParser(Parser):
    def __init__(self, diagnostics: Diagnostics, expressions: ExpressionReader | None) -> None:
        super().__init__(diagnostics)
        self.expressions = expressions

    def scan(self, start: int) -> Iterator[Token]:
        return scan(self.text, start, "foma") if self.expressions else super().scan(start)

    def parse(self, tokens: list[Token], end: int) -> Node:
        if not self.expressions:
            return super().parse(tokens, end)
        return self.expressions(self.source, tokens, end, self.grammar.definitions)

    def declaration(self) -> None:
        if self.section != "symbols" or not (word := _DECLARED.match(self.text, self.position)):
            return super().declaration()
        self.position, symbol = word.end(), unescape(_BARE_ZERO.sub(r"\1", word[0]))
        if symbol != unescape(word[0]):
            message = f"as in foma, `{word[0]}` declares `{symbol}`, since `0` is the empty string"
            place = Place(self.source, word.start())
            self.diagnostics.warn("symbols with `0`", word[0], place, message, "write `%0`")
        self.grammar.symbols[symbol] = None
        return None

    def weight(self, gloss: str, offset: int) -> float:
        if "weight:" in gloss:
            hint = "a script named .xfscript reads lexc as HFST does, with weights"
            message = "as in foma, the weights of this lexicon are ignored"
            place = Place(self.source, offset)
            self.diagnostics.warn("files with weights", self.source.path, place, message, hint)
        return 0.0

    def split_entries(self, tokens: list[Token], expression: Node | None, *, closed: bool) -> None:
        """A colon after the first is a letter."""
        joined: list[Token] = []
        for token in tokens:
            last = joined[-1] if joined and joined[-1].end == token.offset else None
            if last and last.kind == ":" and token.kind == ":":
                joined.append(token._replace(kind="word"))
            elif (
                last
                and token.kind in (":", "word")
                and [t.kind for t in joined[-2:]] == [":", "word"]
            ):
                joined[-1] = last._replace(text=last.text + token.text)
            else:
                joined.append(token)
        super().split_entries(joined, expression, closed=closed)

    def end_words_at_dead_ends(self) -> None:
        """A continuation with no entries ends the word."""
        grammar = self.grammar
        filled = {"#", *(entry.lexicon for entry in grammar.entries)}
        for entry in list(grammar.entries):
            if (name := entry.continuation) not in filled:
                filled.add(name)
                cause = "is empty" if name in grammar.lexicons else "is not defined"
                message = f"LEXICON {name} {cause}, so as in foma a word may end here"
                hint = did_you_mean(name, grammar.lexicons, "write `#` to end a word")
                self.diagnostics.warn("lexicons without entries", name, entry.place, message, hint)
                grammar.lexicons.setdefault(name, entry.place)
                grammar.entries.append(RawEntry(name, "", "", "#", 0.0, *entry.place))
