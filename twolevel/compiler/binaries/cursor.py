"""Reads the bytes of a file in order, and never past their end."""

import struct
from typing import Any

import numpy as np
from numpy.typing import DTypeLike

from twolevel.compiler.openfst.graph import Array


class Unreadable(Exception):
    def __init__(self, message: str, hint: str = "") -> None:
        self.message, self.hint = message, hint


def damaged(cause: str) -> Unreadable:
    return Unreadable(f"the file is damaged: {cause}", "copy or build it again")


class Cursor:
    def __init__(self, data: bytes, encoding: str | None = None) -> None:
        self.data, self.at, self._encoding = data, 0, encoding

    @property
    def left(self) -> int:
        return len(self.data) - self.at

    def sees(self, prefix: bytes) -> bool:
        return self.data.startswith(prefix, self.at)

    def require(self, size: int, what: str) -> None:
        if not 0 <= size <= self.left:
            raise self.cut_short(what)

    def cut_short(self, what: str) -> Unreadable:
        return damaged(f"it ends within {what}, from byte {self.at:,} on")

    def take(self, size: int, what: str) -> bytes:
        self.require(size, what)
        self.at += size
        return self.data[self.at - size : self.at]

    def numbers(self, layout: str, what: str) -> tuple[Any, ...]:
        return struct.unpack(layout, self.take(struct.calcsize(layout), what))

    def array(self, kind: DTypeLike, count: int, what: str) -> Array:
        self.require(count * np.dtype(kind).itemsize, what)
        array = np.frombuffer(self.data, kind, count, self.at)
        self.at += array.nbytes
        return array

    def until(self, mark: bytes, what: str) -> bytes:
        """What comes before the next `mark`, which is passed too."""
        if (end := self.data.find(mark, self.at)) < 0:
            raise self.cut_short(what)
        text, self.at = self.data[self.at : end], end + len(mark)
        return text

    def symbol(self, name: bytes) -> str:
        """UTF-8, or else the encoding that the user has named."""
        for encoding in filter(None, ["utf-8", self._encoding]):
            try:
                return name.decode(encoding).encode().decode()
            except UnicodeError:
                continue
        message = f"the symbol {name[:40]!r} is not valid {self._encoding or 'UTF-8'}"
        raise Unreadable(message, "if the file is not damaged, name its encoding with --encoding")
