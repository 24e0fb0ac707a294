"""Tokens that their characters alone explain. The patterns are for `regex.VERBOSE`."""

import regex

SPACE = r"\s\x1c-\x1f"  # The same as `str.isspace`.

PICTURE = r"""(?: \p{Regional_Indicator}{1,2}+  # A grapheme would count back a whole row.
    | (?=\p{Emoji_Presentation} | \p{Extended_Pictographic}[\ufe0f\p{Emoji_Modifier}]
        | (?=[\u2600-\u27bf\U0001f000-\U0001faff])\p{Extended_Pictographic}
        | [0-9\#*]\ufe0f?\u20e3) \X )"""
"""An emoji. A bare © or ™ is none."""

EMOTICON = rf"""(?: (?:[:;]['’]?-?(?:\)++|\(++|D++|[Pp]) | \^[_.-]?\^++ | [xX]D++) (?!\w)
    | (?<![^{SPACE}.!?…]) (?:[:;]-?(?:[/\\*|]|[oO03]) | =[)(D] | \(-?: | -[._]- | >[._]<
        | o[._]O | O[._]o | T_T | \\o/ | ¯\\_\(ツ\)_/¯) (?![^{SPACE}.,!?]|[.,]\w)
    | (?<!(?<![</])\d\ ?)</?3++(?!\w|[.,:]\d|\ ?%) )"""

HASHTAG = r"\#(?=\w*?[\p{L}_]|\d{3})(?!\p{M})\w++(?:-\w++)*+"
NAME = r"""@(?=_*+[\p{L}\p{N}])(?!\d++(?!\w)) \w++ (?:-\w++|\.(?!\p{Lu}\p{Ll})\w++)*+
    (?:@\w++(?:[.-]\w++)++)?"""

_ADDRESS = r"[a-zA-Z]{2,9}://.+ | www\..+ | [\w.+-]+@[\w-]+\..+"
_CLASSES = regex.compile(
    rf"(?P<SYM>{PICTURE}|{EMOTICON}|{_ADDRESS}) | (?P<X>{HASHTAG}) | (?P<PROPN>{NAME})",
    regex.VERBOSE,
).fullmatch


def class_by_shape(text: str) -> str | None:
    """For a token that is its own lemma, and that no guess may inflect."""
    found = None if text.isalpha() and text[0] not in "xXℹ" else _CLASSES(text)
    return found.lastgroup if found else None
