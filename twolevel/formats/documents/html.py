"""The prose of an HTML page."""

import re
from collections import Counter
from collections.abc import Iterator
from html import unescape
from html.parser import HTMLParser
from typing import NamedTuple

from twolevel.formats.documents.front_matter import without_front_matter
from twolevel.formats.documents.prose import Span, Unclosed, gap
from twolevel.formats.documents.templates import MASK, masked

_RAW = re.compile("script|style|textarea|title|xmp|iframe|noembed|noframes").fullmatch
_NOT_PROSE = re.compile(
    "code|pre|kbd|samp|var|tt|plaintext|listing|option|select|datalist|svg|math"
    r"|(?!c:(?:if|choose|when|otherwise|foreach)$)[^:]*:.*"  # Another namespace.
).fullmatch
_NOT_PROSE_CLASSES = {"math", "katex", "mermaid", "code", "sourcecode"}
# An icon font draws the name of an icon as one ligature.
_ICON_CLASS = re.compile(r"material-(?:icons|symbols)").match
_INLINE = re.compile("a|b|i|u|s|em|strong|span|mark|small|big|font|ins|del|abbr|cite").fullmatch
_VOID = re.compile("area|base|br|col|embed|hr|img|input|link|meta|source|track|wbr").fullmatch
_ENDS = {
    **dict.fromkeys(["p", "div", "ul", "ol", "dl", "table", "pre", "blockquote"], ("p",)),
    **dict.fromkeys(["h1", "h2", "h3", "h4", "h5", "h6", "section", "article"], ("p",)),
    **dict.fromkeys(["dt", "dd"], ("p", "dt", "dd")),
    **dict.fromkeys(["td", "th"], ("p", "td", "th")),
    **{"li": ("p", "li"), "tr": ("p", "td", "th", "tr"), "option": ("option",)},
}
"""The open elements that a start tag ends."""
_REFERENCE = re.compile(
    r"&(?:#[0-9]{1,8}|#[xX][0-9a-fA-F]{1,8}|[A-Za-z][\w.-]*(?=;)|[A-Za-z]\w*);?"
)
# What the parser would end at the first `>`: CDATA sections and a doctype's own entities.
_XML_ONLY = re.compile(
    r"<!--.*?(?:-->|\Z)|(<!\[CDATA\[.*?(?:\]\]>|\Z)|<!DOCTYPE[^<>\[]*\[.*?(?:\]\s*>|\Z))", re.DOTALL
)
_LANGUAGE = re.compile(r"""<(\w+)[^<>]*?\s(?:xml:)?lang\s*=\s*["']?([a-z]+)""", re.IGNORECASE)


def html_spans(
    source: str,
    language: str,
    unclosed: Unclosed = lambda what, offset: None,
    *,
    trusts_root: bool = True,
) -> list[Span]:
    """The text outside tags, comments and code, and outside elements in another language."""
    page = masked(without_front_matter(source), unclosed)
    return element_spans(page, language, unclosed, trusts_root=trusts_root)


def element_spans(
    page: str, language: str, unclosed: Unclosed, *, trusts_root: bool = True
) -> list[Span]:
    """The same for a page whose template code is masked."""
    page = _XML_ONLY.sub(lambda found: MASK * len(found[0]) if found[1] else found[0], page)
    parser = _Parser(page, _primary(language), trusts_root)
    # Without ampersands the parser hands text over as it stands, so that offsets are exact.
    # A tag whose name a template fills in is still a tag.
    parser.feed(page.replace("&", "_").replace("<![", "<!_").replace(f"<{MASK}", "<x"))
    parser.report(unclosed)
    return parser.spans


def has_doubtful_root(source: str, language: str) -> bool:
    """Whether the root names another language, and no part of the page names this one."""
    named = {(tag.lower(), code.lower()) for tag, code in _LANGUAGE.findall(source)}
    is_named = any(code == _primary(language) for _, code in named)
    return not is_named and any(tag == "html" for tag, _ in named)


def _primary(language: str) -> str:
    return language.strip().lower().replace("_", "-").partition("-")[0]


class _Element(NamedTuple):
    tag: str
    offset: int
    is_code: bool
    is_foreign: bool


class _Parser(HTMLParser):
    def __init__(self, source: str, language: str, trusts_root: bool) -> None:
        super().__init__(convert_charrefs=False)
        self.spans: list[Span] = []
        self._source, self._language, self._trusts_root = source, language, trusts_root
        self._line_starts = [0, *(found.end() for found in re.finditer("\n", source))]
        self._open = [_Element("", 0, is_code=False, is_foreign=False)]
        self._open_tags: Counter[str] = Counter()

    def report(self, unclosed: Unclosed) -> None:
        if code := next((element for element in self._open if element.is_code), None):
            unclosed(f"<{code.tag}>", code.offset)
        elif len(self.rawdata) > 1:
            unclosed("<!--" if self.rawdata.startswith("<!--") else "a tag", self._offset())

    def _offset(self) -> int:
        line, column = self.getpos()
        return self._line_starts[line - 1] + column

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self._start(tag, dict(attrs))
        if _RAW(tag):
            self.set_cdata_mode(tag)

    def handle_startendtag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        self._start(tag, dict(attrs))
        self.handle_endtag(tag)

    def _start(self, tag: str, attributes: dict[str, str | None]) -> None:
        tag = tag.partition(MASK)[0]
        while self._open[-1].tag in _ENDS.get(tag, ()):
            self._close()
        parent = self._open[-1]
        classes = (attributes.get("class") or "").lower().split()
        is_code = parent.is_code or bool(_RAW(tag) or _NOT_PROSE(tag))
        is_code = is_code or (tag in ("div", "span") and not _NOT_PROSE_CLASSES.isdisjoint(classes))
        is_code = is_code or tag in ("mat-icon", "md-icon") or any(map(_ICON_CLASS, classes))
        is_foreign = parent.is_foreign
        language = attributes.get("xml:lang") or attributes.get("lang")
        is_trusted = self._language and (self._trusts_root or tag != "html")
        if language and MASK not in language and is_trusted:
            is_foreign = _primary(language) != self._language
        if not _INLINE(tag) or (is_code, is_foreign) != (parent.is_code, parent.is_foreign):
            self.spans.append(gap(self._offset()))
        if not _VOID(tag):
            self._open.append(_Element(tag, self._offset(), is_code, is_foreign))
            self._open_tags[tag] += 1

    def handle_endtag(self, tag: str) -> None:
        tag = tag.partition(MASK)[0]
        was_foreign = self._open[-1].is_foreign
        if self._open_tags[tag]:
            while self._close() != tag:
                pass
        if not _INLINE(tag) or was_foreign != self._open[-1].is_foreign:
            self.spans.append(gap(self._offset()))

    def _close(self) -> str:
        tag = self._open.pop().tag
        self._open_tags[tag] -= 1
        return tag

    def handle_data(self, data: str) -> None:
        if not (self._open[-1].is_code or self._open[-1].is_foreign):
            start = self._offset()
            self.spans += self._decoded(start, start + len(data))

    def _decoded(self, start: int, end: int) -> Iterator[Span]:
        for reference in _REFERENCE.finditer(self._source, start, end):
            yield Span(self._source[start : reference.start()], start)
            character = unescape(reference[0])
            yield Span(character if len(character) == 1 else "_", reference.start())
            start = reference.end()
        yield Span(self._source[start:end], start)
