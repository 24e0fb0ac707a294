"""Walks through LaTeX's tokens. An argument or an environment is prose only if it is known to be.

pylatexenc gives the tokens and the letters. Its tree builder is not used: it recurses, takes
quadratic time on long text, and reads the argument of `\\lstinline` as LaTeX.
"""

import re
import unicodedata
from dataclasses import dataclass
from functools import lru_cache

from pylatexenc.latex2text import LatexNodes2Text  # type: ignore[import-untyped]
from pylatexenc.latexwalker import LatexWalker  # type: ignore[import-untyped]

from twolevel.formats.documents.latex import vocabulary
from twolevel.formats.documents.latex.definitions import Definitions
from twolevel.formats.documents.latex.languages import Languages
from twolevel.formats.documents.latex.skipping import Skipper
from twolevel.formats.documents.prose import Span, Unclosed, gap
from twolevel.text.hyphenation import SOFT_HYPHEN

_LETTER = (
    r"""\\(?:["'`^~=.]|[cvuHrk](?![a-zA-Z]))[ ]?(?:\{(?:[a-zA-Z]|\\i)\}|[a-zA-Z]|\\i\b[ ]?)"""
    r"|\\(?:ss|ae|AE|oe|OE|aa|AA|[oOlLi])(?![a-zA-Z])[ ]?"
)
_SHORTHAND = r"""\\-|"[aouAOU=~|"-]|(?<=\w)"(?:[szeiSZ]|ck|(?P<twice>[flmnprt])(?P=twice))"""
_SHORTHANDS = {
    **dict(zip("aouAOUeisz", "äöüÄÖÜëïßß", strict=True)),
    **dict.fromkeys('-|"', SOFT_HYPHEN),
    **dict.fromkeys("=~", "-"),
}
_NO_WORD = r"""["][`'<>]?|[~&]|\\\Z|\bminus(?=\s*[-+.\d\\])"""  # `minus` belongs to a length.
_COMMENT = re.compile(r"(\\.)|%[^\n]*")
_BODY = re.compile(r"(\\begin\s*\{document\})|\\.|%[^\n]*")
_NAME = re.compile(r"\s*\{([^{}]*)\}")
_DEFINED = re.compile(r"\*?\s*(?:\\(?!csname)(?:[a-zA-Z@]+|.)|\{[^{}]*\}\s*=)?")
_OPERANDS = {
    **dict.fromkeys(["def", "gdef", "edef", "xdef", "foreach"], re.compile(r"[^{]*")),
    **dict.fromkeys(["input", "include"], re.compile(r"\s*[^\s{}\\%]*")),
    **dict.fromkeys(["font", "openin", "openout"], re.compile(r"[^\n{}]*")),
    "let": re.compile(r"(?:[\s=]*(?:\\(?!csname)(?:[a-zA-Z@]+|.)|[^\\\s])){0,2}"),
    **dict.fromkeys(["char", "catcode"], re.compile(r"\s*`\\?.")),
    "string": re.compile(r"(?:\\[a-zA-Z@]+|\\?.)?"),
}
"""What these commands take without braces."""
_LIKELY_OPERAND = re.compile(
    r"""
      ([|!+=@/§])[^\n{}$%]{1,200}?\1   # \code|x|
    | (?:\([^()\n{}$%]*\))+            # \psline(a)(b)
    | \s*+\d*+\s*+=?\s*+(?=\{)         # \write18{x}, \toks0={x}
    """,
    re.VERBOSE,
)
_COLUMN_SEPARATOR = re.compile(r"[@!]\{[^{}]*\}")
_CODE_COLUMN = re.compile(r"\$|\\\(|\\tt|\\collectcell")


def latex_spans(source: str, language: str, unclosed: Unclosed) -> list[Span]:
    return _Reader(source, Languages(language), unclosed).read()


@lru_cache(1024)
def _letter(spelling: str) -> str:
    return unicodedata.normalize("NFC", LatexNodes2Text().latex_to_text(spelling))[:1] or "_"


@dataclass
class _Scope:
    """A group or an environment."""

    environment: str = ""
    is_foreign: bool = False
    is_code: bool = False
    parts_words: bool = True
    signature: str = ""
    """The arguments that follow it."""


class _Reader:
    def __init__(self, source: str, languages: Languages, unclosed: Unclosed) -> None:
        self._source, self._languages = source, languages
        self._walker = LatexWalker(source)
        self._state = self._walker.make_parsing_state()
        self._skip = Skipper(source, unclosed)
        self._known = Definitions(_COMMENT.sub(r"\1", source))
        self._spans: list[Span] = []
        self._scopes = [_Scope()]
        self._is_in_body = False

    def read(self) -> list[Span]:
        quotes = re.escape(self._known.short_verbs)
        special = re.compile(
            (f"(?P<code>[{quotes}])|" if quotes else "")
            + rf"(?P<letter>{_LETTER})|(?P<shorthand>{_SHORTHAND})|(?P<gap>{_NO_WORD})"
            + r"|(?P<script>[_^])|[\\{}$%]"
        )
        position = 0
        while found := special.search(self._source, position):
            self._add(self._source[position : found.start()], position)
            position = self._special(found)
        self._add(self._source[position:], position)
        return self._spans

    def _add(self, text: str, offset: int) -> None:
        scope = self._scopes[-1]
        self._spans.append(gap(offset) if scope.is_code or scope.is_foreign else Span(text, offset))

    def _special(self, found: re.Match[str]) -> int:
        """Reads what is not plain text. Like the methods below, it returns where to go on."""
        start, end = found.span()
        match found.lastgroup:
            case "letter":
                self._add(_letter(found[0]), start)
            case "shorthand":  # The underscore keeps marks out of `Dru"cker`.
                self._add(_SHORTHANDS.get(found[0][1:], "_"), start)
            case "script":
                self._add("_", start)
                return self._skip.arguments(end)
            case "code":
                self._add(" ", start)
                return self._skip.fenced(start)
            case "gap":
                self._add(" ", start)
            case _:
                return self._token(start)
        return end

    def _token(self, start: int) -> int:
        token = self._walker.get_token(start, environments=False, parsing_state=self._state)
        end: int = start + token.len
        if token.tok == "comment":
            return end
        if token.tok == "brace_open":
            self._open(parts_words=False)
            return end
        if token.tok == "brace_close":
            return self._close_group(end)
        if self._known.commands.get(token.arg) != "w":
            self._add(" ", start)
        if self._source[start] == "$":
            end = self._skip.past("$", end, token.arg)
            return end + (token.arg == "$$" and self._source.startswith("$", end))
        name = token.arg if token.tok == "macro" else token.arg[1:]
        return self._command(name, start + 1 + len(name))

    def _open(self, environment: str = "", parts_words: bool = True, signature: str = "") -> None:
        outer = self._scopes[-1]
        inner = _Scope(environment, outer.is_foreign, outer.is_code, parts_words, signature)
        self._scopes.append(inner)

    def _close_group(self, position: int) -> int:
        if len(self._scopes) == 1 or self._scopes[-1].environment:
            self._add(" ", position)
            return position
        scope = self._scopes.pop()
        if scope.parts_words:
            self._add(" ", position)
        return self._arguments(scope.signature, position) if scope.signature else position

    def _command(self, name: str, position: int) -> int:
        if name in ("begin", "end") and (argument := _NAME.match(self._source, position)):
            return (self._begin if name == "begin" else self._end)(argument[1], argument.end())
        if name in ("documentclass", "documentstyle") or name.startswith("Provides"):
            if not (self._is_in_body or self._scopes[-1].environment):
                return self._body(position)
            return self._skip.arguments(position)
        if name in self._known.stretches:
            end = self._skip.past(f"\\{self._known.stretches[name]}", position, f"\\{name}")
            return self._skip.arguments(end) if name == "csname" else end
        if vocabulary.is_inline_code(name):
            return self._inline_code(name, position)
        if name == "selectlanguage":
            return self._language(position)
        if name in self._known.commands:
            return self._arguments(self._known.commands[name], position)
        if name.startswith("text") and self._languages.is_own(name[4:]):
            return self._arguments("t", position, is_foreign=False)
        if name in ("tt", "ttfamily"):
            self._scopes[-1].is_code = True
            return position
        if vocabulary.is_drawing(name):
            position = self._skip.options(position)
            if not (name == "tikz" and self._skip.inside_group(position)):
                return self._skip.past(";", position, f"\\{name}")
        return self._unknown(name, position)

    def _unknown(self, name: str, position: int) -> int:
        if not name.isalpha():
            return position
        is_definition = vocabulary.is_definition(name)
        operands = _DEFINED if is_definition else _OPERANDS.get(name, _LIKELY_OPERAND)
        if found := operands.match(self._source, position):
            position = found.end()
        return position if name in ("let", "string") else self._skip.arguments(position)

    def _inline_code(self, name: str, position: int) -> int:
        if name == "verb":
            return self._skip.fenced(position + self._source.startswith("*", position))
        position = self._skip.options(position)
        has_name = name.startswith(("mint", "Save"))
        if has_name and (argument := _NAME.match(self._source, position)):
            position = argument.end()
        if inside := self._skip.inside_group(position):
            return self._skip.verbatim_group(inside)
        if name == "path" and self._source[position : position + 1] in " (":
            return self._skip.past(";", position, "\\path")
        return self._skip.fenced(position)

    def _arguments(self, signature: str, position: int, is_foreign: bool | None = None) -> int:
        """Skips arguments up to the first that is text, and enters that."""
        position = self._skip.options(position)
        for number, letter in enumerate(signature):
            inside = self._skip.inside_group(position := self._skip.options(position))
            if not inside:  # An argument without braces: which is which is no longer known.
                defined = _DEFINED.match(self._source, position)
                return self._skip.arguments(defined.end() if defined else position)
            if letter in "tw":
                self._open(parts_words=letter == "t", signature=signature[number + 1 :])
                if is_foreign is not None:
                    self._scopes[-1].is_foreign = is_foreign
                return inside
            if letter == "u":
                position = self._skip.verbatim_group(inside)
            else:
                position = self._skip.past("}", inside, "{")
            if letter == "l":
                is_foreign = not self._languages.is_own(self._source[inside : position - 1])
        return position

    def _language(self, position: int) -> int:
        position = self._skip.options(position)
        argument = _NAME.match(self._source, position)
        self._scopes[-1].is_foreign = not (argument and self._languages.is_own(argument[1]))
        return argument.end() if argument else position

    def _body(self, position: int) -> int:
        """Skips the preamble. A file that is included has none."""
        body = next((found for found in _BODY.finditer(self._source, position) if found[1]), None)
        return body.start() if body else len(self._source)

    def _begin(self, name: str, position: int) -> int:
        if name == "document":
            if not self._is_in_body:
                preamble = _COMMENT.sub(r"\1", self._source[:position])
                self._scopes = [_Scope(is_foreign=self._languages.begins_foreign(preamble))]
                self._spans, self._is_in_body = [], True
            return position
        is_language = self._languages.is_language(name)
        signature = "" if is_language else self._known.environment(name)
        if signature is None:
            return self._skip.environment(name, position)
        self._open(name)
        scope = self._scopes[-1]
        if is_language:
            scope.is_foreign = not self._languages.is_own(name)
        if signature == "l":
            return self._language(position)
        end = self._arguments(signature, position)
        columns = _COLUMN_SEPARATOR.sub("", self._source[position:end]) if signature else ""
        scope.is_code |= bool(_CODE_COLUMN.search(columns))
        return self._skip.options(end)

    def _end(self, name: str, position: int) -> int:
        if name == "document":
            return len(self._source)
        if self._scopes[-1].environment == name != "":
            self._scopes.pop()
        return position
