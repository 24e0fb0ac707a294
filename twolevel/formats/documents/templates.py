"""Hides the template code and the display maths in HTML, Markdown and plain text."""

import re
from collections.abc import Iterator
from functools import cache

from twolevel.formats.documents.prose import Unclosed

MASK = "\ufffc"

_OPENER = re.compile(
    r"""
      \{\{!--|\{\{--|\{\{!|\{\{|\{%|[$\#]\{|\[%|<%--|<%|<\?|</?\#(?=[a-z]+\b)|\{\*(?=\s)
    | \{\#(?![^{}\#\n]*\})                    # But not an anchor, {#name}.
    | (?<![\w@])@(?:php\b|[a-z]\w*\(|(?:if|elseif|unless|for|foreach|forelse|while|switch)[ ]\()
    | \$\$|\\[(\[]
    | \\begin\{(?:[a-zA-Z]{0,8}(?:align|matrix)|equation|eqnarray|gather|multline|cases)\*?\}
    | <(?P<element>(?i:script|style|pre|code))[\s>]
    """,
    re.VERBOSE,
)
_CLOSERS = {
    **{"{{!--": "--}}", "{{--": "--}}", "{{!": "}}", "{{": "}}", "{%": "%}", "{#": "#}"},
    **{"${": "}", "#{": "}", "[%": "%]", "<%--": "--%>", "<%": "%>", "<?": "?>", "{*": "*}"},
    **{"<#": ">", "</#": ">", "@php": "@endphp", "$$": "$$", "\\(": "\\)", "\\[": "\\]"},
}
_STRING = r"""\\.|(?<!\w)"(?:\\.|[^"\\\n])*+"|(?<!\w)'(?:\\.|[^'\\\n])*+'"""
_IN_BRACES = re.compile(rf"{_STRING}|(?P<open>\{{)|(?P<close>\}})")
_IN_PARENTHESES = re.compile(rf"{_STRING}|(?P<open>\()|(?P<close>\))")
_IN_STATEMENT = re.compile(rf"{_STRING}|(?P<close>%\}})")
_IN_PHP = re.compile(
    r"""
      "(?:\\.|[^"\\])*+"? | '(?:\\.|[^'\\])*+'? | /\*.*?(?:\*/|\Z) | (?://|\#)(?:(?!\?>)[^\n])*+
    | <<<[ ]*["']?(\w++)["']?.*?(?:\n[ \t]*+\1\b|\Z) | (?P<close>\?>)
    """,
    re.VERBOSE | re.DOTALL,
)
_PHP = re.compile(r"<\?(?:php|=)", re.IGNORECASE)
_REST_OF_LINE = re.compile(r"[^<\n]*")
_MATHS = re.compile(r"(?:(?!\n[ \t]*\n)(?!\\[()\[\]]).)*+\\[)\]]", re.DOTALL)
_DOLLAR_MATHS = re.compile(r"(?:(?!\n[ \t]*\n|\$\$).)*+\$\$", re.DOTALL)
_LINE_END = re.compile(r"[ \t]*\n")

_BLOCK = re.compile(r"\{%[-+~]?\s*(end)?(\w+)\s*(\w*)|\{\{<\s*(/)?\s*([\w-]+)")
_AROUND_PROSE = {
    *("if", "ifchanged", "ifequal", "ifnotequal", "unless", "case", "for", "tablerow"),
    *("with", "macro", "call", "autoescape", "spaceless", "cache", "embed", "form", "paginate"),
}
"""Any other block may use its text as a value, a message's key or code."""
_FILLS_CODE = re.compile(
    r"class|(?<!de)script|style|attr|link|canonical|robots|(?:js|json|css|url|href|src|lang)s?(?![a-z])"
    r"|(?:body|page|_|\b)id\b"
).search
"""By its name, the parent template puts such a `{% block %}` into an attribute or a script."""


def masked(source: str, unclosed: Unclosed, outside_code: str | None = None) -> str:
    """The source with `MASK` for each character of code.

    `outside_code` is the source with Markdown's code blanked, since a sample opens nothing.
    """
    pieces, done = [], 0
    for start, end in _with_blocks(source, _Scanner(source, unclosed).tags(outside_code or source)):
        pieces += [source[done:start], MASK * (end - start)]
        done = end
    return "".join([*pieces, source[done:]])


def may_hold_code(source: str) -> bool:
    return bool(_OPENER.search(source))


def _with_blocks(source: str, tags: Iterator[tuple[int, int]]) -> list[tuple[int, int]]:
    """Joins `{% trans %}` and `{% endtrans %}`, and their like, with what stands between them."""
    ranges: list[tuple[int, int]] = []
    opened: dict[str, list[int | None]] = {}
    for start, end in tags:
        if tag := _BLOCK.match(source, start):
            name = tag[2] or tag[5]
            if not (tag[1] or tag[4]):
                is_prose = name in _AROUND_PROSE or (
                    name == "block" and not _FILLS_CODE(tag[3] or "")
                )
                opened.setdefault(name, []).append(None if is_prose else start)
            elif opened.get(name) and (first := opened[name].pop()) is not None:
                start = first
                while ranges and ranges[-1][1] > start:
                    start = min(start, ranges.pop()[0])
        ranges.append((start, end))
    return ranges


class _Scanner:
    def __init__(self, source: str, unclosed: Unclosed) -> None:
        self._source, self._unclosed = source, unclosed
        self._last = cache(source.rfind)
        self._element_ends: dict[str, int] = {}

    def tags(self, searched: str) -> Iterator[tuple[int, int]]:
        position = sample_end = 0
        while opener := _OPENER.search(searched, position):
            position = opener.end()
            if opener["element"]:
                sample_end = max(sample_end, self._element_end(opener["element"].lower(), position))
            elif position > sample_end or self._is_live_in_sample(opener):
                position = self._end(opener)
                yield opener.start(), position

    def _element_end(self, name: str, position: int) -> int:
        """Where a script or the like ends, or 0."""
        end = self._element_ends.get(name)
        if end is None or 0 < end < position:
            found = re.compile(f"</{name}", re.IGNORECASE).search(self._source, position)
            end = self._element_ends[name] = found.start() if found else 0
        return end

    def _is_live_in_sample(self, opener: re.Match[str]) -> bool:
        """Braces in a script are likely its own, but a server runs PHP wherever it stands."""
        return opener[0] == "<?" and self._last("?>") >= opener.end()

    def _end(self, opener: re.Match[str]) -> int:
        text, position = opener[0], opener.end()
        if _PHP.match(self._source, opener.start()):
            return self._closed(_IN_PHP, position, 1) or len(self._source)
        if text in ("\\(", "\\["):
            maths = _MATHS.match(self._source, position)
            return maths.end() if maths else position
        if text == "$$" and not _LINE_END.match(self._source, position):
            # A stray pair of dollars must not turn the rest inside out.
            maths = _DOLLAR_MATHS.match(self._source, position)
            return maths.end() if maths else position
        closer = _CLOSERS.get(text) or (")" if text[0] == "@" else text.replace("begin", "end", 1))
        if self._last(closer) < position:
            rest = text in ("{{", "{%", "${") and _REST_OF_LINE.match(self._source, position)
            return rest.end() if rest else position
        if text in ("{{", "${", "#{"):
            end = self._closed(_IN_BRACES, position, len(closer))
        elif text == "{%":
            end = self._closed(_IN_STATEMENT, position, 1)
        elif closer == ")":
            end = self._closed(_IN_PARENTHESES, position, 1)
        else:
            end = self._source.index(closer, position) + len(closer)
        if not end:
            self._unclosed(text, opener.start())
        return end or len(self._source)

    def _closed(self, tokens: re.Pattern[str], position: int, depth: int) -> int | None:
        for token in tokens.finditer(self._source, position):
            depth += (token.lastgroup == "open") - (token.lastgroup == "close")
            if not depth:
                return token.end()
        return None
