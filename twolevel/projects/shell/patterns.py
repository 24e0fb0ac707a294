"""The regular expressions of grep, sed and perl."""

from typing import Literal

import regex

from twolevel.projects.shell.syntax import Unfollowed

Syntax = Literal["fixed", "basic", "extended", "perl"]

SECONDS = 5.0
"""For one line. A pattern that backtracks may need longer than anyone would wait."""

_PART = regex.compile(r"\[\^?\]?(?:\[:\w+:\]|[^\]])*+\]|\\.|.", regex.DOTALL)
_LONG_COUNT = regex.compile(r"\{\d*,?\d{3}|\}\\?\).*\{\d")
_BOUNDARIES = {r"\<": r"\m", r"\>": r"\M"}


def translated(pattern: str, syntax: Syntax) -> str:
    if syntax == "fixed":
        return regex.escape(pattern)
    if syntax == "perl":
        return pattern
    parts = _PART.findall(pattern)
    for index, part in enumerate(parts):
        if len(part) > 2:
            parts[index] = regex.sub(r"\\(?![nt])", r"\\\\", part)
        elif len(part) == 2 and part[1].isalpha() and part[1] not in "ntrwWsSbB":
            parts[index] = part[1]
        elif syntax == "basic" and part[-1] in "(){}|+?":
            parts[index] = part[1] if len(part) == 2 else f"\\{part}"
        elif syntax == "basic" and _is_plain(parts, index):
            parts[index] = f"\\{part}"
        else:
            parts[index] = _BOUNDARIES.get(part, part)
    return "".join(parts)


def _is_plain(parts: list[str], index: int) -> bool:
    """In the basic syntax, these are operators only in some places."""
    before, after = parts[index - 1] if index else "(", [*parts[index + 1 : index + 2], r"\)"][0]
    match parts[index]:
        case "^":
            return before not in ("(", "|")
        case "*":
            return before in ("(", "|", "^")
        case "$":
            return after not in (r"\)", r"\|")
    return False


def compiled(pattern: str, *, ignore_case: bool = False) -> regex.Pattern[str]:
    try:
        if _LONG_COUNT.search(pattern):
            raise regex.error("it repeats too often")
        return regex.compile(pattern, regex.IGNORECASE * ignore_case)
    except (regex.error, RecursionError) as error:
        raise Unfollowed(f"the pattern `{pattern[:60]}` cannot be read: {error}") from None
