"""Blanks Markdown's syntax and code, and reads what is left as HTML."""

import re
from collections.abc import Iterator
from urllib.parse import unquote

from markdown_it import MarkdownIt
from markdown_it.token import Token
from markdown_it.utils import EnvType

from twolevel.formats.documents.front_matter import without_front_matter
from twolevel.formats.documents.html import element_spans
from twolevel.formats.documents.markdown.inline import visible_inline
from twolevel.formats.documents.prose import Span, Unclosed
from twolevel.formats.documents.templates import MASK, masked, may_hold_code

_PIECE = re.compile(r"[^\s|][^\n|]*")
"""A block's text differs from its source only between these: by prefixes, tabs and `\\|`."""
_MASKED_LINE = re.compile(rf"^[ \t]*{MASK}+[ \t]*$", re.MULTILINE)
_LINK_TO_HEADING = re.compile(r"#([\w%.-]+)|\]\[([^\[\]\n]+)\]")
_OWN_ANCHOR = re.compile(r"\{:? ?#")
_MARKDOWN_IN_HTML = re.compile(r"(?<!`)(`++)[^`]+\1|\]\([^()<>\s]*\)")
_RULE_OF_TILDES = re.compile(r"~{4,}")
_LETTERS = re.compile(r"\w+")
_TAG = re.compile(r"<(/?)([a-zA-Z]\w*)")


def markdown_spans(source: str, language: str, unclosed: Unclosed) -> list[Span]:
    return element_spans(_page(source, _parser(), unclosed), language, unclosed)


def plain_spans(source: str, language: str, unclosed: Unclosed) -> list[Span]:
    """As Markdown, but an indent, a rule of tildes or a tag that is never closed begins no code."""
    source = _RULE_OF_TILDES.sub(_blank, source)
    page = _page(source, _parser().disable(["code", "html_block"]), unclosed)
    closed = {name.lower() for slash, name in _TAG.findall(page) if slash}
    page = _TAG.sub(
        lambda tag: tag[0] if tag[2].lower() in closed else "<" + "x" * len(tag[2]), page
    )
    return element_spans(page, language, unclosed)


def _parser() -> MarkdownIt:
    # A list takes two levels, and what lies deeper than the limit is left alone.
    return MarkdownIt("commonmark", {"maxNesting": 40}).enable("table").disable("inline")


def _blank(found: re.Match[str]) -> str:
    return " " * len(found[0])


def _page(source: str, parser: MarkdownIt, unclosed: Unclosed) -> str:
    source = without_front_matter(source).replace("\0", "\ufffd")
    anchors = {_slug(unquote(link or label)) for link, label in _LINK_TO_HEADING.findall(source)}
    page = _visible(source, parser, anchors)
    if may_hold_code(source):
        # What a template makes of `[a]({{ base }}/b)` is a link, so the parser must look again.
        outside_code = "".join(
            shown if shown == " " else written for written, shown in zip(source, page, strict=True)
        )
        rendered = _without_statements(masked(source, unclosed, outside_code), source)
        if rendered != source:
            return _visible_in_both(_visible(rendered, parser, anchors), page)
    return page


def _visible_in_both(page: str, other: str) -> str:
    """A mask may swallow a code block's fence, and the code must not become text by that."""
    return _LETTERS.sub(
        lambda run: run[0] if other[run.start() : run.end()].strip() else MASK * len(run[0]), page
    )


def _without_statements(rendered: str, source: str) -> str:
    """A line that holds only `{% … %}` will be empty, so code may follow it."""
    return _MASKED_LINE.sub(
        lambda line: _blank(line) if "{%" in source[line.start() : line.end()] else line[0],
        rendered,
    )


def _slug(text: str) -> str:
    """What all the ways to make an anchor from a heading keep."""
    spelled = re.sub(
        "(?<=[aou])e|[^a-z]", "", text.casefold().translate(str.maketrans("äöü", "aou"))
    )
    return spelled or text


def _visible(source: str, parser: MarkdownIt, anchors: set[str]) -> str:
    """The source with spaces for all but its text and its HTML."""
    line_starts = [0, *(found.end() for found in re.finditer("\n", source)), len(source)]
    pieces, done = [], 0
    for token, shown in _blocks(source, parser, anchors):
        assert token.map
        start, end = line_starts[token.map[0]], line_starts[token.map[1]]
        for piece in _PIECE.finditer(token.content):
            offset = source.find(piece[0], max(start, done), end)
            if offset < 0:
                break
            pieces += [" " * (offset - done), shown[piece.start() : piece.end()]]
            done = offset + len(piece[0])
    return "".join(pieces).ljust(len(source))


def _blocks(source: str, parser: MarkdownIt, anchors: set[str]) -> Iterator[tuple[Token, str]]:
    """Each run of text or HTML, with a copy of its content that is blanked where it is neither."""
    references: EnvType = {}
    is_heading = False
    for token in parser.parse(source, references):
        if token.type == "html_block":
            yield token, _MARKDOWN_IN_HTML.sub(_blank, token.content)
        elif token.type == "inline" and token.content:
            shown = visible_inline(token.content, parser, references)
            # Some renderers keep a soft hyphen in the anchor that they make from a heading.
            if is_heading and not _OWN_ANCHOR.search(shown) and _slug(token.content) in anchors:
                shown = " " * len(shown)
            yield token, shown
        is_heading = token.type == "heading_open"
