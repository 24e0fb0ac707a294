"""Warnings about characters that look like others, or like nothing."""

import re
import unicodedata
from collections.abc import Iterator, Sequence

from twolevel.syntax.decoding import Source
from twolevel.syntax.diagnostics import Diagnostics, Place

_ASCII_TEXT = re.compile(r"[ -~\n\t\f\v]+")
_COMMENT_OR_QUOTED = r'%.|![^\n]*|"[^"\n]*"'
_JOINERS = "\u200c\u200d"


def _in_code(source: Source, pattern: str) -> Iterator[re.Match[str]]:
    """The matches outside comments, quotes and escapes."""
    matches = re.finditer(f"{_COMMENT_OR_QUOTED}|({pattern})", source.text)
    return (match for match in matches if match[1])


def _any_of(characters: Sequence[str]) -> str:
    return f"[{re.escape(''.join(characters))}]"


def check_characters(sources: Sequence[Source], diagnostics: Diagnostics) -> None:
    """Warn of invisible characters, unless `%` shows that they are meant."""
    for source in sources:
        unusual = set(_ASCII_TEXT.sub("", source.text))
        if not (invisible := sorted(c for c in unusual if _is_invisible(c))):
            continue
        for match in _in_code(source, _any_of(invisible)):
            character, before = match[1], source.text[match.start() - 1]
            # Joiners are ordinary spelling in the Arabic and Indic scripts.
            if character in _JOINERS and "\u0600" <= before < "\u1100":
                continue
            name = f"U+{ord(character):04X} {unicodedata.name(character, 'control character')}"
            place = Place(source, match.start())
            message = f"the invisible character {name} counts as a letter"
            hint = "replace it with a plain space or delete it; put `%` before it if it is meant"
            key = diagnostics.describe(place)
            diagnostics.warn("invisible characters", key, place, message, hint)


def _is_invisible(character: str) -> bool:
    category = unicodedata.category(character)
    return category in ("Cc", "Cf", "Zs", "Zl", "Zp")


def check_normal_forms(sources: Sequence[Source], diagnostics: Diagnostics) -> None:
    """Warn if some letters are composed and others decomposed, at the rarer of the two."""
    if all(unicodedata.is_normalized("NFC", source.text) for source in sources):
        return
    composed: list[tuple[Place, str]] = []
    decomposed: list[tuple[Place, str]] = []
    for source in sources:
        unusual = sorted(set(_ASCII_TEXT.sub("", source.text)))
        if marks := [c for c in unusual if unicodedata.combining(c)]:
            for match in _in_code(source, f"\\w{_any_of(marks)}+"):
                if not unicodedata.is_normalized("NFC", match[1]):
                    decomposed.append((Place(source, match.start()), match[1]))
        if whole := [c for c in unusual if len(unicodedata.normalize("NFD", c)) > 1]:
            composed += [(Place(source, m.start()), m[1]) for m in _in_code(source, _any_of(whole))]
    if composed and decomposed:
        rare, common = sorted([decomposed, composed], key=len)
        form, other = ("decomposed", "composed")[:: 1 if rare is decomposed else -1]
        for place, letter in rare:
            message = (
                f"mixed Unicode normal forms: `{letter}` is {form} here, but letters are {other} "
                f"elsewhere, as at {diagnostics.describe(common[0][0])}"
            )
            hint = "the two spellings are different symbols; save every file in one form (NFC)"
            diagnostics.warn("letters in another normal form", letter, place, message, hint)
