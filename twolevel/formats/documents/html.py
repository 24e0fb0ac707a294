"""The prose of an HTML page."""

import re
from collections.abc import Iterator
from html import unescape
from html.parser import HTMLParser

from twolevel.formats.documents.prose import Span, gap

_NOT_PROSE = re.compile(
    "script|style|code|pre|textarea|title|kbd|samp|var|tt|xmp|plaintext|listing|option|svg|math"
).fullmatch
_INLINE = re.compile("a|b|i|u|s|em|strong|span|mark|small|big|font|ins|del|abbr|cite").fullmatch
_VOID = re.compile("area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr").fullmatch
_ENDS_ITS_LIKE = ("p", "li", "dt", "dd", "td", "th", "tr", "option")
_REFERENCE = re.compile(r"&(?:#[0-9]{1,8}|#[xX][0-9a-fA-F]{1,8}|[A-Za-z][A-Za-z0-9]*);?")
# What the parser would take for text, or refuse: PHP, CDATA sections and template fields.
_FOREIGN = re.compile(
    r"<\?(?:php|=).*?(?:\?>|\Z)|<!\[CDATA\[.*?(?:\]\]>|\Z)|\{\{[^{}]*\}\}|\{%[^{}]*%\}", re.DOTALL
)
_MASK = "\x00"


def html_spans(source: str, language: str) -> list[Span]:
    """The text outside tags, comments and code, and outside elements in another language."""
    masked = _FOREIGN.sub(lambda found: re.sub(".", _MASK, found[0]), source)
    parser = _Parser(masked, language)
    # Without ampersands the parser hands text over as it stands, so that offsets are exact.
    parser.feed(masked.replace("&", "_").replace("<![", "<!_"))
    return parser.spans


class _Parser(HTMLParser):
    def __init__(self, source: str, language: str) -> None:
        super().__init__(convert_charrefs=False)
        self.spans: list[Span] = []
        self._source, self._language = source, language.lower().partition("-")[0]
        self._line_starts = [0, *(found.end() for found in re.finditer("\n", source))]
        self._open: list[tuple[str, bool, bool]] = [("", False, False)]
        """Each open element, whether it is in code, and whether it is in another language."""

    def _offset(self) -> int:
        line, column = self.getpos()
        return self._line_starts[line - 1] + column

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        if tag in _ENDS_ITS_LIKE and self._open[-1][0] == tag:
            self._open.pop()
        _, is_code, is_foreign = self._open[-1]
        # Templates leave "en" on the root of any page, and the user has asked for this one.
        if tag != "html" and self._language and (language := dict(attrs).get("lang")):
            is_foreign = language.lower().partition("-")[0] != self._language
        if not _INLINE(tag) or is_foreign != self._open[-1][2]:
            self.spans.append(gap(self._offset()))
        if not _VOID(tag):
            self._open.append((tag, is_code or bool(_NOT_PROSE(tag)), is_foreign))

    def handle_endtag(self, tag: str) -> None:
        was_foreign = self._open[-1][2]
        for depth in reversed(range(len(self._open))):
            if self._open[depth][0] == tag:
                del self._open[depth:]
                break
        if not _INLINE(tag) or was_foreign:
            self.spans.append(gap(self._offset()))

    def handle_data(self, data: str) -> None:
        if not any(self._open[-1][1:]):
            start = self._offset()
            self.spans += self._decoded(start, start + len(data))

    def _decoded(self, start: int, end: int) -> Iterator[Span]:
        for reference in _REFERENCE.finditer(self._source, start, end):
            yield Span(self._source[start : reference.start()], start)
            character = unescape(reference[0])
            yield Span(character if len(character) == 1 else "_", reference.start())
            start = reference.end()
        yield Span(self._source[start:end], start)
