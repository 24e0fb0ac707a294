"""What flag diacritics do to the setting of a feature."""

from collections.abc import Iterable
from functools import lru_cache

from twolevel.interchange import is_flag

NamedSettings = frozenset[tuple[str, int]]
"""The features that are set, by name."""


def after_flag(operation: str, value: int, setting: int) -> int | None:
    """The new setting, or None if the flag blocks the path.

    A setting is 0 (unset), a value's number, or minus that after `N`. `value` is 0 for none.
    """
    if operation == "P":
        return value
    if operation == "N":
        return -value
    if operation == "C":
        return 0
    if operation == "U":
        return value if setting in (0, value) or (setting < 0 and setting != -value) else None
    is_set = setting == value if value else setting != 0
    return setting if is_set == (operation == "R") else None


def after_flags(symbols: Iterable[str], settings: NamedSettings) -> NamedSettings | None:
    """The settings after the flags among these symbols, or None if one of them blocks."""
    for symbol in symbols:
        if symbol[:1] == "@" and (flag := _parsed(symbol)):
            operation, feature, value = flag
            changed = dict(settings)
            setting = after_flag(operation, value, changed.pop(feature, 0))
            if setting is None:
                return None
            settings = frozenset([*changed.items(), *([(feature, setting)] if setting else [])])
    return settings


@lru_cache(maxsize=10_000)
def _parsed(symbol: str) -> tuple[str, str, int] | None:
    if not (flag := is_flag(symbol)):
        return None
    operation, feature, value = flag.groups("")
    return operation, feature, int.from_bytes(value.encode())  # Any number of its own will do.
