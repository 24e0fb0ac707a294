"""The prose of a LaTeX file. An argument counts as prose only if the command is known to set it."""

import re
import unicodedata
from collections.abc import Iterator

from twolevel.formats.documents.prose import Span, gap
from twolevel.text.hyphenation import SOFT_HYPHEN

_FONTS = re.compile("emph|text(?:bf|it|sl|sc|rm|sf|md|up|normal)").fullmatch
_BEFORE_TEXT = {
    **dict.fromkeys(["part", "chapter", "section", "subsection", "subsubsection", "paragraph"], 0),
    **dict.fromkeys(["subparagraph", "addchap", "addsec", "minisec", "caption", "marginpar"], 0),
    **dict.fromkeys(["footnote", "footnotetext", "thanks", "enquote", "blockquote", "item"], 0),
    **dict.fromkeys(["frametitle", "par", "noindent", "centering", "glqq", "grqq"], 0),
    **{"textcolor": 1, "href": 1, "parbox": 1, "captionof": 1, "multicolumn": 2, "multirow": 2},
}
"""How many arguments in braces come before the text."""
_NOT_PROSE = re.compile(
    r"(?:[a-zA-Z]*[vV]erbatim|lstlisting|minted|alltt|comment|filecontents|\w*code|algorithmic"
    r"|equation|eqnarray|(?:fl|x|xx)?align(?:at)?|gather|multline|displaymath|math|IEEEeqnarray"
    r"|tikzpicture|tikzcd|picture|pspicture|otherlanguage|tabbing)\*?"  # In tabbing, \- is a tab.
).fullmatch
_WITH_KEYWORDS = re.compile(
    "[hvm]skip|[hv]rule|[hv]box|kern|input|font|[egx]?def|let|.*skip|.*penalty"
).fullmatch
_ACCENTS = dict(zip("\"'`^~cv", "\u0308\u0301\u0300\u0302\u0303\u0327\u030c", strict=True))
_COMMENT = r"%[^\r\n]*"
_TOKEN = re.compile(
    rf"""
      \\(?P<accent>["'`^~]|[cv](?![a-zA-Z]))[ ]?(?:\{{(?P<braced>[a-zA-Z])\}}|(?P<bare>[a-zA-Z]))
    | "(?P<umlaut>[aouAOU])
    | (?P<sharp>\\ss(?![a-zA-Z])[ ]?|"[sz])
    | (?P<soft>\\-|"[-|"])
    | (?P<hyphen>"[=~])
    | \\(?:verb\*?|lstinline(?:\[[^\]]*\])?|mintinline\{{\w*\}}|url|path)
      (?P<fence>[^a-zA-Z{{\s])[^\r\n]*?(?P=fence)
    | \\(?:url|path|nolinkurl)\{{[^}}]*\}}
    | \\(?P<command>[a-zA-Z@]+)\*?
    | \$\$(?:{_COMMENT}|\\.|[^$])*+\$?\$? | \$(?:{_COMMENT}|\\.|[^$])*+\$?
    | \\\(.*?(?:\\\)|\Z) | \\\[.*?(?:\\\]|\Z)
    | \\\\\*?(?:\[[^\]]*\])? | \\.? | {_COMMENT} | "[`'<>]? | &
    | (?P<brace>[{{}}])
    """,
    re.VERBOSE | re.DOTALL,
)
_OPENING = re.compile(rf"(?:[ \t*]|#\d|{_COMMENT})*+(?:\r\n?|\n)?[ \t]*([{{\[])")
_NESTING = re.compile(rf"\\.|{_COMMENT}|[{{}}\]]", re.DOTALL)
_URL = re.compile(r"\{[^}]*\}")
_NAME = re.compile(r"\s*\{([^{}]*)\}")
_LINE = re.compile(r"[^\r\n{}]*")
_BODY = re.compile(rf"(\\begin\s*\{{document\}})|(\\documentclass|\\Provides)|\\.|{_COMMENT}")


def latex_spans(source: str) -> Iterator[Span]:
    position = _body_start(source)
    parts_words: list[bool] = []
    """For each open group, whether its end is also the end of a word."""
    next_group_parts = False
    while token := _TOKEN.search(source, position):
        yield Span(source[position : token.start()], position)
        position, command = token.end(), token["command"]
        if character := _character(token):
            yield Span(character, token.start())
        elif token["brace"] == "{":
            parts_words.append(next_group_parts)
        elif token["brace"]:
            if not parts_words or parts_words.pop():
                yield gap(token.start())
        elif not (command and _FONTS(command)):
            yield gap(token.start())
            if command:
                position = _after_command(command, source, position)
        next_group_parts = command in _BEFORE_TEXT
    yield Span(source[position:], position)


def _body_start(source: str) -> int:
    """Where the preamble ends. A file that is included has none."""
    start = 0
    for found in _BODY.finditer(source):
        if found[1]:
            return found.end()
        if found[2]:
            start = len(source)
    return start


def _character(token: re.Match[str]) -> str:
    """The one character that a token stands for, if it does."""
    if letter := token["braced"] or token["bare"] or token["umlaut"]:
        return unicodedata.normalize("NFC", letter + _ACCENTS[token["accent"] or '"'])[0]
    marks = {"sharp": "ß", "soft": SOFT_HYPHEN, "hyphen": "-"}
    return next((mark for name, mark in marks.items() if token[name]), "")


def _after_command(command: str, source: str, position: int) -> int:
    """Where prose may go on."""
    if command in ("begin", "end") and (name := _NAME.match(source, position)):
        if command == "end":
            return len(source) if name[1] == "document" else name.end()
        if _NOT_PROSE(name[1]):
            end = re.compile(rf"\\end\s*\{{{re.escape(name[1])}\}}").search(source, position)
            return end.end() if end else len(source)
    if command in ("tt", "ttfamily"):
        return _closing(source, position, "}")
    if command == "href" and (url := _URL.match(source, position)):  # It may hold a bare %.
        return url.end()
    if _WITH_KEYWORDS(command) and (line := _LINE.match(source, position)):
        position = line.end()
    left = _BEFORE_TEXT.get(command, -1)
    while opening := _OPENING.match(source, position):
        if opening[1] == "{":
            if not left:
                break
            left -= 1
        position = _closing(source, opening.end(), "}" if opening[1] == "{" else "]") + 1
    return min(position, len(source))


def _closing(source: str, position: int, bracket: str) -> int:
    """Where the group or optional argument that is open at a position ends."""
    depth = 0
    for found in _NESTING.finditer(source, position):
        if not depth and found[0] in (bracket, "}"):
            return found.start()
        depth += (found[0] == "{") - (found[0] == "}")
    return len(source)
