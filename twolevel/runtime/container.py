"""The `.tlfst` file: a checksummed header and named sections. docs/format.md specifies it."""

from __future__ import annotations

import json
import mmap
import os
import struct
import zlib
from collections.abc import Mapping
from contextlib import suppress
from typing import Any

from twolevel.errors import FormatError
from twolevel.files import reading

MAGIC = b"\x89TLFST\r\n"
VERSION = 2

_HEADER = struct.Struct("<8sIIQQ")  # magic, version, checksum, file size, section count
_SECTION = struct.Struct("<32sQQ")  # name, offset, size
_CHECKED_FROM = 16
_MOST_UNPACKED = 1 << 31
_FOREIGN = {b"HFST": "an HFST", b"\xd6\xfd\xb2\x7e": "an OpenFst", b"\x1f\x8b": "a gzip or foma"}


def pack(sections: Mapping[str, bytes | memoryview]) -> bytes:
    """The bytes of a file that holds these sections."""
    offset = _HEADER.size + _SECTION.size * len(sections)
    table = []
    bodies: list[bytes | memoryview] = []
    for name, body in sections.items():
        table.append(_SECTION.pack(name.encode(), offset, len(body)))
        padding = bytes(-len(body) % 8)
        bodies += [body, padding]
        offset += len(body) + len(padding)
    header = _HEADER.pack(MAGIC, VERSION, 0, offset, len(sections))
    checked: list[bytes | memoryview] = [header[_CHECKED_FROM:], *table, *bodies]
    checksum = 0
    for part in checked:
        checksum = zlib.crc32(part, checksum)
    return b"".join([_HEADER.pack(MAGIC, VERSION, checksum, 0, 0)[:_CHECKED_FROM], *checked])


def pack_json(value: object) -> bytes:
    return pack_text(json.dumps(value, ensure_ascii=False, separators=(",", ":")))


def pack_text(text: str) -> bytes:
    return zlib.compress(text.encode(errors="replace"), 1)


class Container:
    """The sections of one verified file, mapped or in memory."""

    def __init__(self, data: bytes | mmap.mmap, name: str = "the compiled grammar") -> None:
        self.data = memoryview(data)
        self.name = name
        self.checksum, count = self._verify()
        self.sections = {}
        for number in range(count):
            label, offset, size = _SECTION.unpack_from(data, _HEADER.size + number * _SECTION.size)
            if offset % 8 or offset + size > len(data):
                raise self.damaged("a section lies outside the file")
            self.sections[label.rstrip(b"\0").decode("latin-1")] = self.data[offset:][:size]

    @classmethod
    def open(cls, path: str | os.PathLike[str], *, mapped: bool = False) -> Container:
        """Only a file that nobody writes to may be `mapped`: a change to it would crash us."""
        with reading(path) as file:
            size = os.fstat(file.fileno()).st_size
            if mapped and size:
                return cls(mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ), os.fspath(path))
            return cls(file.read(size or _MOST_UNPACKED), os.fspath(path))  # A pipe has no size.

    def __reduce__(self) -> tuple[object, tuple[object, ...]]:
        data = self.data.obj
        return _received, (data if isinstance(data, bytes) else bytes(self.data), self.name, None)

    def _verify(self) -> tuple[int, int]:
        start = bytes(self.data[: len(MAGIC)])
        if not MAGIC.startswith(start):
            kind = next((kind for magic, kind in _FOREIGN.items() if start.startswith(magic)), "")
            cure = (
                f"it is {kind} file. Run `twolevel compile` on it, with --invert if it reads words"
                if kind
                else "`twolevel compile` makes one from a grammar's sources"
            )
            raise FormatError(f"{self.name} is not a .tlfst file: {cure}")
        if len(self.data) < _HEADER.size:
            raise self._truncated(f"{len(self.data)} bytes, less than a header")
        _, version, checksum, size, count = _HEADER.unpack_from(self.data)
        if version > VERSION:
            raise FormatError(
                f"{self.name} is from a newer twolevel: it has format version {version}, and this "
                f"release reads up to {VERSION}. Upgrade twolevel, or compile the grammar again"
            )
        if len(self.data) < size:
            raise self._truncated(f"{len(self.data)} of {size} bytes")
        if not version or zlib.crc32(self.data[_CHECKED_FROM:]) != checksum:
            raise self.damaged("its checksum does not match")
        if _HEADER.size + count * _SECTION.size > len(self.data):
            raise self.damaged("its table of sections lies outside the file")
        return checksum, count

    def _truncated(self, detail: str) -> FormatError:
        return FormatError(f"{self.name} is truncated: {detail}. Copy or compile it again")

    def damaged(self, detail: str) -> FormatError:
        return FormatError(f"{self.name} is damaged: {detail}. Copy or compile it again")

    def __contains__(self, section: str) -> bool:
        return section in self.sections

    def __getitem__(self, section: str) -> memoryview:
        if section not in self.sections:
            raise self.damaged(f"it has no section {section!r}")
        return self.sections[section]

    def text(self, section: str) -> str:
        unpacker = zlib.decompressobj()
        with suppress(zlib.error, UnicodeDecodeError):
            text = unpacker.decompress(self[section], _MOST_UNPACKED)
            if unpacker.eof:
                return text.decode()
        raise self.damaged(f"section {section!r} does not unpack")

    def json(self, section: str) -> Any:
        try:
            value = json.loads(text := self.text(section))
            if "\\u" in text:  # An escape can spell half a character, which nothing could print.
                json.dumps(value, ensure_ascii=False).encode()
            return value
        except (ValueError, RecursionError):
            raise self.damaged(f"section {section!r} is not JSON") from None


def _received(data: bytes, name: str, path: str | None) -> Container:
    """Stored pickles name this function, and some give it the path of the sender's file."""
    return Container(data, name)
