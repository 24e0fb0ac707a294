"""The rest of a command's line."""

import re
from collections.abc import Mapping
from dataclasses import dataclass

from twolevel.hints import did_you_mean
from twolevel.syntax.decoding import Source
from twolevel.syntax.diagnostics import Mistake, Place
from twolevel.syntax.tree import Token

_WORD = re.compile(r'[!#].*|(?P<quoted>"[^"]+"(?![^\s;:]))|(?P<word>(?:%.|[^\s;])+)')


@dataclass
class Command:
    """`start` is the offset of its name, and `rest` the offset after that."""

    name: str
    source: Source
    start: int
    rest: int

    @property
    def place(self) -> Place:
        return Place(self.source, self.start)

    @property
    def line_end(self) -> int:
        end = self.source.text.find("\n", self.rest)
        return len(self.source.text) if end < 0 else end

    @property
    def line(self) -> str:
        return self.source.text[self.rest : self.line_end].strip()

    def words(self) -> list[Token]:
        """Up to a comment, and without their quotes."""
        matches = _WORD.finditer(self.source.text, self.rest, self.line_end)
        return [
            Token(m.lastgroup, m[0][1:-1] if m["quoted"] else m[0], m.start())
            for m in matches
            if m.lastgroup
        ]

    def mistake(self, usage: str) -> Mistake:
        message = f"`{self.name}` is not written like this"
        return Mistake(self.start, message, f"write `{f'{self.name} {usage}'.strip()}`")

    def exactly(self, count: int, usage: str = "") -> list[Token]:
        if len(words := self.words()) != count:
            raise self.mistake(usage)
        return words

    def options(self, known: Mapping[str, bool]) -> tuple[list[Token], dict[str, list[Token]]]:
        """The file names, and the values of each option. `known` says which take a value."""
        names: list[Token] = []
        options: dict[str, list[Token]] = {}
        words = iter(self.words())
        for word in words:
            if word.kind == "quoted" or not word.text.startswith("--"):
                name = word.text if word.kind == "quoted" else word.text.lstrip("<>")
                names += [word._replace(text=name)] if name else []
            elif word.text not in known:
                hint = did_you_mean(word.text, known, f"it takes {', '.join(known) or 'none'}")
                raise Mistake(word.offset, f"`{self.name}` has no option `{word.text}`", hint)
            elif value := next(words, None) if known[word.text] else word:
                options.setdefault(word.text, []).append(value)
            else:
                raise Mistake(word.offset, f"`{word.text}` needs a value")
        return names, options

    def file(self) -> Token:
        return self.one_name(self.options({})[0])

    def one_name(self, words: list[Token]) -> Token:
        """As in foma, a file's name may hold spaces."""
        if not words:
            raise self.mistake("FILE")
        return words[0]._replace(text=" ".join(word.text for word in words))
