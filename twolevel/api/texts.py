"""Refuses what is no text, and says how to make one of it."""

import os
from collections.abc import Iterable

_MISSING_TYPES = "NoneType", "NAType", "NaTType"
"""By name, so that pandas need not be imported."""


def checked_text(text: str, call: str) -> str:
    if not isinstance(text, str):
        raise TypeError(f"a text must be a str, not {type(text).__name__}; {_cure(text, call)}")
    return text


def _cure(value: object, call: str) -> str:
    if type(value).__name__ in _MISSING_TYPES or (isinstance(value, float) and value != value):
        return f'this is an empty cell, so fill those first: column.fillna("").map(m.{call})'
    if isinstance(value, bytes | bytearray | memoryview):
        return 'decode it first, as in str(data, "utf-8")'
    if isinstance(value, os.PathLike):
        return 'give it path.read_text("utf-8"), or use annotate_file(path) for a large file'
    if hasattr(value, "read"):
        return "give it file.read(), or use annotate_file(path) for a large file"
    if hasattr(value, "columns"):
        return f'map it over one column: table["text"].fillna("").map(m.{call})'
    if hasattr(value, "fillna"):
        return f'map it over the column: column.fillna("").map(m.{call})'
    if isinstance(value, Iterable):
        several = f"[m.{call}(text) for text in texts]"
        return f"for several texts, write {several}; for a sentence's words, use tag(words)"
    return 'convert it with str(), or a whole column with column.fillna("").astype(str)'
