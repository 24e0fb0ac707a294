"""Which tags before the last word class speak of the whole word. scope.h is its twin."""

from collections.abc import Mapping
from typing import NamedTuple

IS_TAG, HAS_FEATURES, IS_CLASS, FORMS, DERIVES, ENDS_PART = (1 << bit for bit in range(6))
"""The roles that a tag may have."""


class Scope(NamedTuple):
    """Offsets in an analysis string."""

    start: int
    """Where the earlier parts end."""
    base: int
    derived: int
    """From `base` to here stands the base of a derivation, with its suffixes."""

    def holds(self, offset: int) -> bool:
        return offset >= self.start and not self.base <= offset < self.derived


def scope_of(pieces: list[str], roles: Mapping[str, int], class_role: int) -> Scope:
    """`pieces` are the runs of letters before the last word class, with a tag between each two."""
    start = derived = at = 0
    base: int | None = None
    has_letters = after_class = class_leads = False
    for number, piece in enumerate(pieces):
        role, end = roles[piece] if number % 2 else 0, at + len(piece)
        if role & ENDS_PART:
            start, base, after_class = end, None, False
        elif role & IS_CLASS:
            after_class, class_leads = True, base is None
        elif role & DERIVES and after_class:
            start, after_class = at, False
        elif role & DERIVES and base is not None:
            derived = at
        elif piece and not role:
            if has_letters and piece[0] in "+#" and not piece.startswith("# "):
                start, base, after_class = at + 1, at + 1 if piece[1:] else None, False
            elif after_class and not class_leads:
                start, base, after_class = at, at, False
            elif base is None:
                base = at
            has_letters = True
        at = end
    base = at if base is None else base
    return Scope(at if after_class else start, base, at if class_role & DERIVES else derived)
