"""Cuts text into segments by their characters alone. Only white space is in none."""

from __future__ import annotations

from functools import lru_cache
from typing import NamedTuple

import regex

from twolevel.grammar.settings import Settings
from twolevel.grammar.toml_table import NEVER
from twolevel.text.tagging.lookup import cleaned
from twolevel.text.tagging.marked_suffixes import bracketed_pattern, marked_pattern
from twolevel.text.tokenising.shapes import EMOTICON, HASHTAG, NAME, PICTURE, SPACE

_LETTERS = r"""(?: [^\P{L}ℹ]++ | [\p{N}ℹ](?!\ufe0f|\u20e3) | \p{M}
    | \p{Cf}(?!\p{Extended_Pictographic}) )++"""
_PATTERNS = {
    "emoji": f"{PICTURE} | {EMOTICON}",
    "tag": f"{HASHTAG} | {NAME}",
    "address": rf"""(?:[a-zA-Z]{{2,9}}://|www\.)[^{SPACE}<>"«»„“”]*[\w/=\#]
        | [\w.+-]{{1,64}}+@[\w-]+(?:\.[\w-]+)+
        | (?:[\w-]{{2,64}}+\.){{1,4}}(?:DOMAINS)(?![\w-])
          (?:/[^{SPACE}<>"«»„“”]*[\w/=\#])?""",
    "number": r"""(?:(?<![\w.,)%-])[-+−±])?
        (?: \d++(?:[.,:'’]\d++)++ (?:PRICE_DASH(?!\w))? | \d++PRICE_DASH | \d++/\d++
          | (?<=[-+−±])\d++ ) (?!\w|[-‐‑]\p{L})
        | \d++(?=[-‐‑]\d++(?:\p{L}{1,3}+|(?<=\d))(?![-‐‑]?\w))""",
    "word": rf"""(?:(?<![^{SPACE}/(])[-‐‑](?=\p{{Ll}}))? {_LETTERS}
        (?: (?: [-‐‑'’´`ʼ_] | (?<=\d)(?:[.,:/](?=\d)|%-) | (?<=\p{{Lu}})&(?=\p{{Lu}})
              | (?=MARKED_SUFFIXES)\W++ ) {_LETTERS} )*+
        (?: (?<=\p{{Ll}}{{3}})\((?:BRACKETED_SUFFIXES)\)(?!\w) | (?<=\b\p{{Lu}})(?:\+\+|\#)(?!\w) )?
        (?:[-‐‑](?=[{SPACE},/;)]|$))?""",
    "mark": r"""[.!?…]++ | -{2,}+ | `` | '' | ,, | §§ | [(\[](?:\.\.\.|…)[)\]] | <-|[-=]>""",
    "other": r"\X",
}
_SEGMENT = (
    # Most segments are plain words, for which the other patterns need not be tried.
    rf"(?P<gap>[{SPACE}]*+)(?:(?P<word>(?![xX]D)[^\P{{L}}ℹ]++(?=[ ,]))|"
    + "|".join(f"(?P<{kind}>{pattern})" for kind, pattern in _PATTERNS.items())
    + ")"
)
_COMMON_DOMAINS = "com", "org", "net", "eu", "info", "edu", "gov"
_FILE_TYPES = "pdf", "docx", "xlsx", "txt", "csv", "jpg", "png", "zip", "html", "mp3", "mp4"
_PRICE_DASH = "[.,][-–—]{1,2}"
PARAGRAPH_BREAK = regex.compile(r"[\n\r\x85\u2028][^\n\r]*?[\n\r\x85\u2028]|[\f\u2029]")


class Segment(NamedTuple):
    text: str
    word: str
    """What to look up."""
    start: int
    gap: str
    """The white space before it."""
    kind: str

    @property
    def opens_paragraph(self) -> bool:
        gap = self.gap
        return gap != " " and bool(PARAGRAPH_BREAK.search(gap.replace("\r\n", "\n")))

    def joined(self, *others: Segment, word: str | None = None) -> Segment:
        text = self.text + "".join(other.gap + other.text for other in others)
        return self._replace(text=text, word=word or cleaned(text))

    def cut(self, length: int) -> tuple[Segment, Segment]:
        front, rest = self.text[:length], self.text[length:]
        return (
            self._replace(text=front, word=cleaned(front)),
            Segment(rest, cleaned(rest), self.start + length, "", self.kind),
        )


@lru_cache(16)  # Compiling is slow.
def _pattern(
    marked_suffixes: tuple[str, ...], price_dash: bool, domains: tuple[str, ...]
) -> regex.Pattern[str]:
    pattern = _SEGMENT.replace("PRICE_DASH", _PRICE_DASH if price_dash else NEVER)
    pattern = pattern.replace("DOMAINS", "|".join(_COMMON_DOMAINS + _FILE_TYPES + domains))
    pattern = pattern.replace("BRACKETED_SUFFIXES", bracketed_pattern(marked_suffixes))
    pattern = pattern.replace("MARKED_SUFFIXES", marked_pattern(marked_suffixes))
    return regex.compile(pattern, regex.VERBOSE)


def segment_pattern(settings: Settings) -> regex.Pattern[str]:
    """Its first group is the gap, and its last has the name of the segment's kind."""
    return _pattern(tuple(settings.marked_suffixes), settings.price_dash, tuple(settings.domains))
