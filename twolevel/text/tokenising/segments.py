"""Cuts text into segments by their characters alone. Only white space is in none."""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import lru_cache
from typing import NamedTuple

import regex

from twolevel.grammar.settings import Settings
from twolevel.grammar.toml_table import NEVER
from twolevel.text.tagging.lookup import cleaned

_SPACE = r"\s\x1c-\x1f"  # The same as `str.isspace`.
_LETTERS = r"(?:[\p{L}\p{N}\p{M}]|\p{Cf}(?!\p{Extended_Pictographic}))++"
_PATTERNS = {
    "address": rf"""(?:[a-zA-Z]{{2,9}}://|www\.)[^{_SPACE}<>"«»„“”]*[\w/=\#]
        | [\w.+-]{{1,64}}+@[\w-]+(?:\.[\w-]+)+
        | (?:[\w-]{{2,64}}+\.){{1,4}}(?:DOMAINS)(?![\w-])
          (?:/[^{_SPACE}<>"«»„“”]*[\w/=\#])?""",
    "number": r"""(?:(?<![\w.,)%-])[-+−±])?
        (?: \d++(?:[.,:'’]\d++)++ (?:PRICE_DASH(?!\w))? | \d++PRICE_DASH | \d++/\d++
          | (?<=[-+−±])\d++ ) (?!\w|[-‐‑]\p{L})
        | \d++(?=[-‐‑]\d++(?![-‐‑]?\w))""",
    "word": rf"""(?:(?<![^{_SPACE}/(])[-‐‑](?=\p{{Ll}}) | [\#@](?=\p{{L}}))? {_LETTERS}
        (?: (?: [-‐‑'’´`ʼ_] | (?<=\d)(?:[.,:/](?=\d)|%-) | (?<=\p{{Lu}})&(?=\p{{Lu}})
              | (?=(?:MARKED_SUFFIXES)\b)\W++ ) {_LETTERS} )*+
        (?:[-‐‑](?=[{_SPACE},/;)]|$))?""",
    "mark": r"""[:;]-?(?:\)++|\(++|[DPp])(?!\w)(?<=(?:^|\s)\S{1,9}|-\S{1,9})
        | [.!?…]++ | -{2,}+ | `` | '' | ,, | §§ | [(\[](?:\.\.\.|…)[)\]] | <-|[-=]>""",
    "other": r"\X",
}
_SEGMENT = (
    # Most segments are plain words, for which the other patterns need not be tried.
    rf"(?P<gap>[{_SPACE}]*+)(?:(?P<word>\p{{L}}++(?=[ ,]))|"
    + "|".join(f"(?P<{kind}>{pattern})" for kind, pattern in _PATTERNS.items())
    + ")"
)
_COMMON_DOMAINS = "com", "org", "net", "eu", "info", "edu", "gov"
_PRICE_DASH = "[.,][-–—]{1,2}"
_ANY_SPACE = regex.compile(f"[{_SPACE}]")
_EMPTY_LINE = regex.compile(r"[\n\r\x85\u2028][^\n\r]*?[\n\r\x85\u2028]|[\f\u2029]")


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
        return gap != " " and bool(_EMPTY_LINE.search(gap.replace("\r\n", "\n")))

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
    pattern = pattern.replace("DOMAINS", "|".join(_COMMON_DOMAINS + domains))
    suffixes = "|".join(map(regex.escape, marked_suffixes)) or NEVER
    return regex.compile(pattern.replace("MARKED_SUFFIXES", suffixes), regex.VERBOSE)


def segments(blocks: Iterable[str], settings: Settings) -> Iterator[Segment]:
    """Each block must end in white space, or be the last."""
    suffixes, domains = tuple(settings.marked_suffixes), tuple(settings.domains)
    match = _pattern(suffixes, settings.price_dash, domains).match
    offset, gap = 0, ""
    for block in blocks:
        position = 0
        while found := match(block, position):
            start, position = found.end(1), found.end()
            text, kind = block[start:position], found.lastgroup or ""
            if kind == "other" and len(text) > 1 and (space := _ANY_SPACE.search(text)):
                text = text[: space.start()]
                position = start + len(text)
            yield Segment(text, cleaned(text), offset + start, gap + found[1], kind)
            gap = ""
        gap += block[position:]
        offset += len(block)
