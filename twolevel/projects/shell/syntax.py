"""The shell's commands as trees. Words keep their quotes until they are expanded."""

import re
from typing import NamedTuple

_DEEPEST = 30
_BLANK = re.compile(r"(?:[ \t]|\\\n)*(?:#.*)?")
_OPERATOR = re.compile(r"&&|\|\||;;|\d?(?:>>|>&|<&|<<<?|[<>](?!\())|&>|[;&|()\n]")
_REDIRECTION = re.compile(r"\d?[<>].*|&>").fullmatch
_CLOSERS = {"", ")", "}", "then", "else", "elif", "fi", "do", "done"}


class Unfollowed(Exception):
    """A command, or this use of it, is beyond what we know."""


class Simple(NamedTuple):
    words: list[str]


class Group(NamedTuple):
    body: "Script"
    is_subshell: bool


class If(NamedTuple):
    condition: "Script"
    then: "Script"
    otherwise: "Script"


class For(NamedTuple):
    name: str
    words: list[str]
    body: "Script"


class Command(NamedTuple):
    what: Simple | Group | If | For
    redirections: list[tuple[str, str]]


class Pipeline(NamedTuple):
    after: str
    """The operator before it: `;`, `&&` or `||`."""
    is_negated: bool
    commands: list[Command]


Script = list[Pipeline]


def quoted_end(text: str, start: int, depth: int = 0) -> int:
    """The end of the character, quotation or substitution that begins at `start`."""
    if depth > _DEEPEST:
        raise Unfollowed("its quotes nest too deep")
    if text[start] == "\\":
        return start + 2
    opening = text[start : start + 2] if text[start] in "$<>" else text[start]
    closing = {"$(": ")", "<(": ")", ">(": ")", "${": "}", "(": ")"}.get(opening, opening)
    if closing not in (")", "}", "'", '"', "`") or opening in (")", "}"):
        return start + 1
    inner = {"'": "", '"': "\\$`", "`": "\\"}.get(opening, "\\$`'\"(")
    position = start + len(opening)
    while position < len(text):
        if text[position] == closing:
            return position + 1
        is_special = text[position] in inner
        position = quoted_end(text, position, depth + 1) if is_special else position + 1
    raise Unfollowed(f"its `{opening}` is never closed")


def _tokens(text: str) -> list[str]:
    tokens, position = [], 0
    while (blank := _BLANK.match(text, position)) and (start := blank.end()) < len(text):
        if operator := _OPERATOR.match(text, start):
            position = operator.end()
        else:
            position = quoted_end(text, start)
            while position < len(text) and text[position] not in " \t\n;&|()<>":
                position = quoted_end(text, position)
        tokens.append(text[start:position].removesuffix("\\\n"))
    return tokens


def parse(text: str) -> Script:
    parser = _Parser(_tokens(text))
    return parser.script("")


class _Parser:
    def __init__(self, tokens: list[str]) -> None:
        self._tokens = ["", *reversed(tokens)]
        self._depth = 0

    @property
    def _next(self) -> str:
        return self._tokens[-1]

    def _accept(self, *tokens: str) -> str:
        return self._tokens.pop() if self._next and self._next in tokens else ""

    def _skip(self, *tokens: str) -> None:
        while self._accept(*tokens):
            pass

    def _word(self) -> str:
        is_word = self._next and not _OPERATOR.fullmatch(self._next)
        return self._tokens.pop() if is_word else ""

    def _unexpected(self) -> Unfollowed:
        found = f"`{self._next[:20]}`" if self._next else "end"
        return Unfollowed(f"its {found} is not part of the shell's language that is read")

    def script(self, *ends: str) -> Script:
        """Up to one of `ends`, which it takes if there is only one."""
        self._depth += 1
        if self._depth > _DEEPEST:
            raise Unfollowed("its commands nest too deep")
        script, after = [], ";"
        self._skip(";", "\n")
        while self._next not in _CLOSERS:
            is_negated = bool(self._accept("!"))
            commands = [self._command()]
            while self._accept("|"):
                self._skip("\n")
                commands.append(self._command())
            script.append(Pipeline(after, is_negated, commands))
            after = self._accept("&&", "||") or ";"
            self._skip(";", "\n", "&")
        if self._next not in ends:
            raise self._unexpected()
        if len(ends) == 1:
            self._accept(*ends)
        self._depth -= 1
        return script

    def _command(self) -> Command:
        what: Simple | Group | If | For
        if opening := self._accept("(", "{"):
            what = Group(self.script(")" if opening == "(" else "}"), opening == "(")
        elif self._accept("if"):
            what = self._if()
        elif self._accept("for"):
            name, _, words = self._word(), self._accept("in"), list(iter(self._word, ""))
            self._skip(";", "\n")
            if not self._accept("do"):
                raise self._unexpected()
            what = For(name, words, self.script("done"))
        else:
            what = Simple([])
        redirections = []
        while True:
            if _REDIRECTION(self._next):
                redirections.append((self._tokens.pop(), self._word()))
            elif isinstance(what, Simple) and (word := self._word()):
                what.words.append(word)
            elif what == Simple([]) and not redirections:
                raise self._unexpected()
            else:
                return Command(what, redirections)

    def _if(self) -> If:
        condition, then = self.script("then"), self.script("elif", "else", "fi")
        match self._accept("elif", "else", "fi"):
            case "elif":
                self._depth += 1
                inner = Command(self._if(), [])
                self._depth -= 1
                return If(condition, then, [Pipeline(";", False, [inner])])
            case "else":
                return If(condition, then, self.script("fi"))
        return If(condition, then, [])
