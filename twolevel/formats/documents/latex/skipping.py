"""Finds the end of what is not prose. Each search moves on as far as it has looked."""

import re

from twolevel.formats.documents.latex.vocabulary import is_verbatim
from twolevel.formats.documents.prose import Unclosed

_OPAQUE = (
    r"\\(?:url|href|nolinkurl|path)\{[^{}]*\}"
    r"|\\(?:[vV]erb\*?|lstinline)(?P<fence>[^a-zA-Z\s{\[*])[^\n]{0,200}?(?P=fence)|%[^\n]*"
)
_NESTING = re.compile(rf"{_OPAQUE}|\\[a-zA-Z]+|\\.|[{{}}\];$]|\n[ \t]*\n", re.DOTALL)
_ENVIRONMENT = re.compile(r"\\(begin|end)\s*\{([^{}]*)\}|\\.|%[^\n]*", re.DOTALL)
_BRACE = re.compile(r"[{}]")
_BLANKS = r"[ \t]*+(?:%[^\n]*+\n[ \t]*+|\n[ \t]*+)?+(?:%[^\n]*+\n[ \t]*+)*+"
_OPENING = re.compile(rf"[*+]?{_BLANKS}([{{\[])")
_OVERLAY = re.compile(r"\*?(?:<[\w\s,|@:.+()-]*>|\([^()\\{}$%\n]*\)(?=[{\[(]))*+")


class Skipper:
    def __init__(self, source: str, unclosed: Unclosed) -> None:
        self._source, self._unclosed = source, unclosed

    def options(self, position: int) -> int:
        """Past a star, optional arguments and beamer's overlays."""
        while True:
            overlay = _OVERLAY.match(self._source, position)
            position = overlay.end() if overlay else position
            opening = _OPENING.match(self._source, position)
            if not opening or opening[1] != "[":
                return position
            position = self.past("]", opening.end(), "[")

    def inside_group(self, position: int) -> int | None:
        """Just inside the braces of an argument, if one follows."""
        opening = _OPENING.match(self._source, position)
        return opening.end() if opening and opening[1] == "{" else None

    def arguments(self, position: int) -> int:
        """Past all that may be an argument."""
        while inside := self.inside_group(position := self.options(position)):
            position = self.past("}", inside, "{")
        return position

    def past(self, closer: str, position: int, opener: str) -> int:
        """Past a closer outside inner braces, or up to the end of the group around."""
        depth = 0
        for found in _NESTING.finditer(self._source, position):
            token = found[0]
            if token == closer and (not depth or closer[1:].isalpha()):
                return found.end()
            # An empty line ends maths, so one stray dollar does not turn the rest inside out.
            if not depth and (token == "}" or (closer == "$" and token[0] == "\n")):
                self._unclosed(opener, position)
                return found.start()
            depth += (token == "{") - (token == "}")
        return self._rest(opener, position)

    def verbatim_group(self, position: int) -> int:
        """Past the end of a group in which `%` and `\\` are plain characters."""
        depth = 1
        for brace in _BRACE.finditer(self._source, position):
            depth += 1 if brace[0] == "{" else -1
            if not depth:
                return brace.end()
        return self._rest("{", position)

    def fenced(self, position: int) -> int:
        """Past `|code|`, with any character for the bar, or else past the line."""
        fence = self._source[position : position + 1]
        end = re.compile(f"[{re.escape(fence)}\n]").search(self._source, position + 1)
        return end.end() if end else len(self._source)

    def environment(self, name: str, position: int) -> int:
        if is_verbatim(name):
            end = re.compile(rf"\\end\s*\{{{re.escape(name)}\}}").search(self._source, position)
            if end:
                return end.end()
        else:
            depth = 1
            for found in _ENVIRONMENT.finditer(self._source, position):
                if found[2] == name:
                    depth += 1 if found[1] == "begin" else -1
                    if not depth:
                        return found.end()
        return self._rest(f"\\begin{{{name}}}", position)

    def _rest(self, opener: str, position: int) -> int:
        self._unclosed(opener, position)
        return len(self._source)
