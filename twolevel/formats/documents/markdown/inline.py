"""What is text or HTML in a paragraph, a heading or a cell of Markdown."""

import re
from string import punctuation

from markdown_it import MarkdownIt
from markdown_it.helpers import parseLinkLabel
from markdown_it.rules_inline import StateInline
from markdown_it.utils import EnvType

from twolevel.formats.documents.templates import MASK

# The syntax of common extensions, which CommonMark would take for text.
_EXTENSION = r"""
      ^[ ]*(?::::|!!![ ]|\?\?\?\+?[ ]|\*\[[^\[\]\n]+\]:).*   # Containers, notes and abbreviations.
    | \[\[[^\[\]]*\]\] | \[(?:[\^!]|-?@)[^\[\]]*\](?!\()    # Wikis, footnotes, alerts, citations.
    | \[[^\[\]]*\]\{[^{}]*lang=[^{}]*\}
    | (?<![$\d])(?:
        \$(?=[^\s$])(?:\\.|[^$\\`])++(?<!\s) | (?<!\d[ ])\$[ ](?:\\.|[^$\\`])++(?<=\s)
      )\$(?![\d{])                                          # Maths, but not prices.
"""
_SPECIAL = re.compile(
    rf"(?P<extension>{_EXTENSION})|(?P<emphasis>(?<!\w)_++|(?<!_)_++(?!\w))|!?\[|[\]\\`<]",
    re.VERBOSE | re.MULTILINE,
)
_TARGET = re.compile(r"\]\((?:[^()]|\([^()]*\))*+\)|\]\[[^\[\]]*\]")
_AUTOLINK = re.compile(r"<[^\s<>]*[:@][^\s<>]*>")
_TEMPLATED_TAG = re.compile(rf"<[a-zA-Z][^<>{MASK}]*+{MASK}[^<>]*+>")
_ESCAPES = {"<": "  ", "$": "  ", "&": " _", "_": "__", "(": "\\(", "[": "\\["}
"""These must open no tag, maths or entity, stay in their identifier, or may open maths."""


def visible_inline(content: str, parser: MarkdownIt, references: EnvType) -> str:
    """The content with spaces for code, maths, images, and the targets and labels of links."""
    state = StateInline(content, parser, references, [])
    link_ends: dict[int, int] = {}
    """Where each link ends, by the end of its text."""
    pieces, done = [], 0
    while special := _SPECIAL.search(content, done):
        start = special.start()
        shown = " " * len(special[0]) if special.lastgroup else _shown(state, start, link_ends)
        pieces += [content[done:start], shown]
        done = start + len(shown)
    return "".join([*pieces, content[done:]])


def _shown(state: StateInline, start: int, link_ends: dict[int, int]) -> str:
    """What stands for the piece of syntax that begins here, in as many characters."""
    content = state.src
    if content[start] == "]":
        # A label may be defined in another file, and other dialects allow spaces in a target.
        target = _TARGET.match(content, start)
        end = link_ends.get(start) or (target.end() if target else 0)
        return " " * (end - start) or "]"
    if content[start] == "\\":
        return _escape(content[start : start + 2])
    if tag := _TEMPLATED_TAG.match(content, start):
        return tag[0]
    state.pos = start
    state.md.inline.skipToken(state)
    token = content[start : state.pos]
    if token == "<":
        return ">"  # It parts words alike, and opens no tag.
    if len(token) == 1 or (token[0] == "<" and not _AUTOLINK.fullmatch(token)):
        return token
    if token[0] == "[":
        text_end = parseLinkLabel(state, start, True)
        # In `[text]` and `[text][]` the text is the label too.
        if text_end > 0 and content[text_end : start + len(token)] not in ("]", "][]"):
            link_ends[text_end] = start + len(token)
            return " "
    return " " * len(token)


def _escape(pair: str) -> str:
    if pair[1:] in ("", "\n"):
        return " "
    if pair[1] not in punctuation:
        return "\\"
    return _ESCAPES.get(pair[1], f" {pair[1]}")
