"""Cuts expressions into tokens, as lexc, hfst-xfst and foma each do."""

import re
from collections.abc import Iterator
from typing import Literal

from twolevel.syntax.tree import Token

Dialect = Literal["foma", "hfst"]

_OBLIGATORY = ("->", "<-", "<->", "@->", "@>", "->@", ">@")
_UPWARD = ("<-@", "<@", "@<-", "@<")
ARROWS = (*_OBLIGATORY, *(f"({arrow})" for arrow in _OBLIGATORY))
FOMA_ARROWS = (*_UPWARD, *(f"({arrow})" for arrow in _UPWARD))
CONTEXT_MARKS = ("||", "//", "\\\\", "\\/")
OUTER = (".o.", ".O.", ".x.")
BOOLEAN = ("|", "&", "-", ".P.", ".p.", ".-u.", ".-l.")
IGNORING = ("/", "./.", "\\\\\\", "///")
PREFIX = ("~", "$", "$.", "$?")
POSTFIX = ("*", "+", ".r", ".i", ".u", ".l", ".1", ".2")
OPERATORS = {"=>", "<>"}.union(ARROWS, CONTEXT_MARKS, OUTER, BOOLEAN, IGNORING, PREFIX, POSTFIX)
MERGES = (".m>.", ".<m.")

_FOMA_SPELLINGS = {
    "¬": "~",
    "×": ".x.",
    "∘": ".o.",
    "∥": "<>",
    "≺": "<",
    "≻": ">",
    "∨": "|",
    "∪": "|",
    "∧": "&",
    "∩": "&",
    "₁": ".u",
    "₂": ".l",
    "⁻¹": ".i",
    "Σ": "?",
}
LOGIC = "∀∃∈≠"
_FOMA_RESERVED = "".join(_FOMA_SPELLINGS).replace("¹", "") + LOGIC + "ε∅→↔≤≥"
_FOMA_NAME = rf"(?:%[\s\S]|[0-9A-Za-z?'=]|[^\x00-\x7f{_FOMA_RESERVED}])+"
_NAME = r'(?:%.|[^-\s|<>%!,.^:";@~\\&?$+*/_(){}\[\]`]|[^\x00-\x7f])+'
_WEIGHT = r"(?P<weight>::[-+]?[0-9]{1,20}(?:\.[0-9]+)?)"
_POWER = r"(?P<power>\^(?:\{[0-9]+ *, *[0-9]+\}|[<>] *[0-9]+| *[0-9]+(?:,[0-9]+)?))"
_SPACE = r"(?P<space>[ \t\n\f\v]+|[!#][^\n]*)"
_FILE = r'(?P<file>@(?:bin|txt|stxt|re|pl)?"[^"\n]+")'
_QUOTED = r'(?P<quoted>"(?:[^"\\\n]|\\.)*"|"\\")'


def _operators(*more: str) -> str:
    every = sorted({*OPERATORS, ",,", "...", ".#.", ".]", *more}, key=len, reverse=True)
    return r"\[\.(?!#\.)|" + "|".join(map(re.escape, every))


_PATTERNS: dict[Dialect | None, list[str]] = {
    None: [
        *(r"(?P<space>[ \t\n\f\v]+|![^\n]*)", _QUOTED, r"(?P<braces>\{[^}\n]+\})", _WEIGHT),
        *(_POWER, _operators(), f"(?P<symbol>{_NAME})"),
    ],
    "hfst": [
        *(_SPACE, _FILE, _QUOTED, r"(?P<braces>\{[^}]+\})", _WEIGHT, _POWER, _operators(*MERGES)),
        rf"(?P<call>(?!0\()(?>{_NAME})\((?![-<]+>?\)))",
        f"(?P<symbol>{_NAME})",
    ],
    "foma": [
        *(_SPACE, _FILE, r'(?P<quoted>"[^"]*")', r"(?P<braces>\{[^}]+\})", _WEIGHT),
        r"(?P<power>\^(?:\{[0-9]+ *, *[0-9]+\}|[<>]?[0-9]+))",
        _operators(*FOMA_ARROWS, *MERGES, ".f", "/\\/", "|||", "⁻¹"),
        rf"(?P<call>(?:_[a-z]+|_S|(?![0?]\()(?>{_FOMA_NAME}))\((?![-<@>]+\)))",
        f"(?P<symbol>{_FOMA_NAME})",
    ],
}
_TOKENS = {key: re.compile("|".join([*parts, "."])) for key, parts in _PATTERNS.items()}
_BACKSLASH = re.compile(r"\\(u[0-9a-fA-F]{4}|x[0-9a-fA-F]{2}|.)")
_CODE_POINT = re.compile(r"\\(u[0-9a-fA-F]{4})")


def scan(text: str, start: int, dialect: Dialect | None = None) -> Iterator[Token]:
    """Without a dialect, as between the `<` and `>` of a lexc entry."""
    for match in _TOKENS[dialect].finditer(text, start):
        kind = match.lastgroup or match[0]
        if dialect == "foma":
            kind = "?" if match[0] == "?" else _FOMA_SPELLINGS.get(kind, kind)
        if kind != "space":
            yield Token(kind, match[0], match.start())


def unquote(text: str, dialect: Dialect | None = None) -> str:
    def character(match: re.Match[str]) -> str:
        code = match[1]
        if len(code) == 1:
            return {"t": "\t", "n": "\n", "r": "\r"}.get(code, code)
        number = int(code[1:], 16)
        return match[0] if number == 0 or 0xD800 <= number < 0xE000 else chr(number)

    return (_CODE_POINT if dialect == "foma" else _BACKSLASH).sub(character, text[1:-1])
