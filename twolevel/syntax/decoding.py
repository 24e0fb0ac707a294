"""Bytes to text, for files as people save them."""

import codecs
import os
import re
import warnings
from collections.abc import Callable, Iterable, Iterator
from itertools import chain
from typing import BinaryIO, NamedTuple

from twolevel.errors import GrammarError, GrammarWarning, Problem, UsageError
from twolevel.files import read_bytes

Report = Callable[[Problem], None]

_BLOCK_SIZE = 1 << 18
_LAST_SPACE = re.compile(r"(?s:.*)[ \t](?=[^\xef\ufeff])").match
"""Not one before a byte-order mark, which would be dropped at the start of a block."""
_MARKED = "utf-32-le", "utf-32-be", "utf-16-le", "utf-16-be"
_BYTE_ORDER_MARKS = [("\ufeff".encode(name), name) for name in _MARKED]
_NAME_THE_ENCODING = "save it as UTF-8, or name its encoding with --encoding"
_OFFICE = "save a sheet as CSV UTF-8 or a document as plain text"
_AS_GRAMMAR = "a transducer can be given to `compile` in the place of a lexicon"
_BINARY = {
    b"PK\x03\x04": ("a spreadsheet, a document or a zip archive", f"{_OFFICE}; unpack an archive"),
    b"\xd0\xcf\x11\xe0": ("a spreadsheet or a document", _OFFICE),
    b"\x1f\x8b\x08": ("a gzip or foma file", f"unpack a packed text; {_AS_GRAMMAR}"),
    b"\xfd7zXZ\0": ("an xz file", "unpack it with `unxz`"),
    b"BZh91AY&SY": ("a bzip2 file", "unpack it with `bunzip2`"),
    b"\x28\xb5\x2f\xfd": ("a Zstandard file", "unpack it with `unzstd`"),
    b"\x89TLF": ("a compiled grammar", "give it alone, to -g or `twolevel.load`"),
    b"HFST\0": ("an HFST transducer", _AS_GRAMMAR),
    b"\xd6\xfd\xb2\x7e": ("an OpenFst transducer", _AS_GRAMMAR),
    b"LTTB\0": ("a dictionary of lttoolbox", "convert it: `lt-print -H FILE.bin > FILE.att`"),
    b"CG3B\0": ("a compiled constraint grammar", "it is no transducer; only vislcg3 reads it"),
}


class Source(NamedTuple):
    """The text of a file. Its lines end in LF."""

    path: str
    text: str

    def problem(
        self, message: str, line: int, column: int = 1, hint: str = "", severity: str = "error"
    ) -> Problem:
        shown = "".join(self.text.split("\n")[line - 1 : line])
        return Problem(message, self.path, line, column, shown, hint, severity)


def warn(problem: Problem) -> None:
    """The default way to report a warning."""
    warnings.warn(GrammarWarning(problem), stacklevel=3)


def source_from_text(text: str, path: str) -> Source:
    """Text that is already decoded, with its line ends and byte-order marks cleaned up."""
    return Source(path, _clean(text))


def read_source(
    path: str | os.PathLike[str], encoding: str | None = None, report: Report | None = None
) -> Source:
    """Read a whole file, detecting its encoding unless one is named."""
    name = os.fspath(path)
    return source_from_bytes(read_bytes(name), name, encoding, report)


def source_from_bytes(
    data: bytes, name: str, encoding: str | None = None, report: Report | None = None
) -> Source:
    text = "".join(_decode([data], name, encoding, report or warn))
    if "\0" in text:
        raise _not_text(name)
    return Source(name, text.removesuffix("\x1a"))


def read_blocks(
    stream: BinaryIO,
    name: str,
    encoding: str | None = None,
    report: Report | None = None,
    *,
    cut_lines: bool = False,
) -> Iterator[str]:
    """Yield blocks of whole lines, each ending in LF, as soon as they arrive.

    With `cut_lines`, a very long line comes in several blocks, which end at a space.
    """
    read = getattr(stream, "read1", stream.read)
    chunks = iter(lambda: read(_BLOCK_SIZE), b"")
    block = "\n"
    for block in _decode(chunks, name, encoding, report or warn, cut_lines):
        if not (block.endswith("\n") or (cut_lines and block.endswith((" ", "\t")))):
            block += "\n"
        yield block
    if not block.endswith("\n"):
        yield "\n"


def _clean(text: str) -> str:
    if "\r" in text:
        text = text.replace("\r\n", "\n").replace("\r", "\n")
    # Joining files with `cat` leaves their marks at the start of a line.
    return text.removeprefix("\ufeff").replace("\n\ufeff", "\n")


def _decode(
    chunks: Iterable[bytes],
    name: str,
    encoding: str | None,
    report: Report,
    cut_lines: bool = False,
) -> Iterator[str]:
    encoding = None if encoding is None else codec_name(encoding)
    chunks = iter(chunks)
    head = b""
    for chunk in chunks:
        head += chunk
        if len(head) >= 4 or (head.endswith((b"\n", b"\r")) and b"\0" not in head):
            break
    refuse_binary(head, name)
    if encoding in (None, "utf-16", "utf-32"):
        encoding = wide_encoding(head, name, encoding)
    chunks = chain([head], chunks)
    if encoding:
        return _decode_named(chunks, name, encoding, cut_lines)
    return _decode_unnamed(chunks, name, report, cut_lines)


def refuse_binary(head: bytes, name: str) -> None:
    for magic, (kind, cure) in _BINARY.items():
        if head.startswith(magic):
            raise GrammarError([Problem(f"this is not a text file, but {kind}", name, hint=cure)])


def codec_name(encoding: str) -> str:
    try:
        "a".encode(encoding)
        return codecs.lookup(encoding).name
    except (LookupError, ValueError):
        common = "utf-8, utf-16, cp1252 and latin-1"
        raise UsageError(f"unknown encoding {encoding!r}; common ones are {common}") from None


def wide_encoding(head: bytes, name: str, family: str | None) -> str | None:
    """UTF-16 or UTF-32 with its byte order, if the first bytes show one."""
    for mark, encoding in _BYTE_ORDER_MARKS:
        if head.startswith(mark) and encoding.startswith(family or ""):
            return encoding
    sample = head[:4096]
    order = "be" if sample[::2].count(0) > sample[1::2].count(0) else "le"
    if family:
        return f"{family}-{order}"
    if 0 not in sample:
        return None
    text = codecs.getincrementaldecoder(f"utf-16-{order}")("replace").decode(sample)
    is_text = not any(c == "\ufffd" or (c < " " and not c.isspace()) for c in text)
    # One stray zero in a file of single bytes must not pass for a line end of UTF-16.
    is_stray = (sample.count(0) == 1 and sample.count(b"\n") > 2) or _is_narrow_text(sample)
    has_lines = ("\n" in text or "\r" in text) and not is_stray
    if is_text and (has_lines or sample.count(0) * 4 >= len(sample)):
        return f"utf-16-{order}"
    raise _not_text(name)


def _is_narrow_text(sample: bytes) -> bool:
    """Whether it is UTF-8 but for a few zeros. In UTF-16, each space would bring one."""
    text = codecs.getincrementaldecoder("utf-8")("replace").decode(sample.replace(b"\0", b""))
    is_readable = "\ufffd" not in text and "".join(re.split("[ \r\n]", text)).isprintable()
    return is_readable and sample.count(b" ") > sample.count(0) + 1


def _not_text(name: str) -> GrammarError:
    message = "this is not a text file: it holds zero bytes"
    return GrammarError([Problem(message, name, hint=f"if it is text, {_NAME_THE_ENCODING}")])


def _whole_lines(pieces: Iterable[str], cut_lines: bool) -> Iterator[str]:
    """Regroup text into blocks that end at a line's end; only the last one may not."""
    pending: list[str] = []
    after_return, held = False, 0
    for piece in filter(None, pieces):
        if after_return:
            piece = piece.removeprefix("\n")
        after_return = piece.endswith("\r")
        end = max(piece.rfind("\n"), piece.rfind("\r")) + 1
        if cut_lines and not end and held >= _BLOCK_SIZE and (space := _LAST_SPACE(piece)):
            end = space.end()
        if end:
            yield _clean("".join([*pending, piece[:end]]))
            pending, held = [], 0
        pending.append(piece[end:])
        held += len(piece) - end
    if rest := _clean("".join(pending)):
        yield rest


def _decode_named(
    chunks: Iterable[bytes], name: str, encoding: str, cut_lines: bool
) -> Iterator[str]:
    decoder = codecs.getincrementaldecoder(encoding)()
    invalid: list[UnicodeError] = []

    def pieces() -> Iterator[str]:
        try:
            yield from map(decoder.decode, chunks)
            yield decoder.decode(b"", final=True)
        except UnicodeError as error:
            invalid.append(error)
            if isinstance(error, UnicodeDecodeError):
                yield error.object[: error.start].decode(encoding, "replace")

    line, passed, unfinished = 1, 0, ""
    for block in _whole_lines(pieces(), cut_lines):
        if invalid and not block.endswith("\n"):
            unfinished += block
        else:
            line, passed = _advanced(line, passed, block)
            yield block
    if invalid:
        message = f"the bytes here are not valid {encoding}"
        column = len(unfinished) + 1
        problem = Problem(message, name, line, column, unfinished, _NAME_THE_ENCODING)
        raise GrammarError([_in_whole_line(problem, line, passed)])


def _advanced(line: int, passed: int, block: str) -> tuple[int, int]:
    """The line that goes on after a block, and how many of its characters have been passed."""
    _, line_end, rest = block.rpartition("\n")
    return line + block.count("\n"), len(rest) + (0 if line_end else passed)


def _in_whole_line(problem: Problem, line: int, passed: int) -> Problem:
    if problem.line != line or not passed:
        return problem
    return problem._replace(column=passed + problem.column, source_line="")


def _decode_unnamed(
    chunks: Iterable[bytes], name: str, report: Report, cut_lines: bool
) -> Iterator[str]:
    line, passed, warned = 1, 0, False
    # Latin-1 keeps every byte, so lines can be found before the encoding is known.
    for block in _whole_lines((chunk.decode("latin-1") for chunk in chunks), cut_lines):
        if not block.isascii():
            data = block.encode("latin-1").removeprefix(codecs.BOM_UTF8)
            try:
                block = data.decode()
            except UnicodeDecodeError as error:
                block = _decode_legacy(data)
                if not warned:
                    warning = legacy_warning(data, error.start, name, line)
                    report(_in_whole_line(warning, line, passed))
                warned = True
            block = _clean(block)
        line, passed = _advanced(line, passed, block)
        if block:
            yield block


def _windows_1252(data: bytes) -> str:
    return data.decode("cp1252", "replace")


def _decode_legacy(data: bytes) -> str:
    """Windows-1252, except that a few stray lines do not spoil a file that is mostly UTF-8."""
    lines = []
    votes_for_utf8 = 0
    for line in data.split(b"\n"):
        try:
            lines.append(line.decode())
            votes_for_utf8 += not line.isascii()
        except UnicodeDecodeError:
            lines.append(_windows_1252(line))
            votes_for_utf8 -= 1
    return "\n".join(lines) if votes_for_utf8 >= 0 else _windows_1252(data)


def legacy_warning(data: bytes, offset: int, name: str, first_line: int) -> Problem:
    start = data.rfind(b"\n", 0, offset) + 1
    message = "this is not UTF-8, so it is read as Windows-1252"
    line = first_line + data.count(b"\n", 0, offset)
    shown = _windows_1252(data[start:].partition(b"\n")[0])
    return Problem(message, name, line, offset - start + 1, shown, _NAME_THE_ENCODING, "warning")
