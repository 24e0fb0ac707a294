import io

import pytest

from twolevel.errors import GrammarError, GrammarWarning, MissingFileError, UsageError
from twolevel.syntax.decoding import read_blocks, read_source

TEXT = "Bär\nkäsi ёж\n\ngroß\n"


class Trickle(io.BytesIO):
    """A pipe that delivers one byte at a time."""

    def read1(self, size=-1):
        return self.read(1)


@pytest.fixture
def read(tmp_path):
    def read(data, encoding=None, report=pytest.fail):
        (tmp_path / "file").write_bytes(data)
        return read_source(tmp_path / "file", encoding, report).text

    return read


@pytest.mark.parametrize("newline", ["\n", "\r\n", "\r"])
@pytest.mark.parametrize("mark", ["", "\ufeff"])
@pytest.mark.parametrize("encoding", ["utf-8", "utf-16-le", "utf-16-be"])
def test_files_and_streams_as_people_save_them(read, encoding, mark, newline):
    data = (mark + TEXT.replace("\n", newline)).encode(encoding)
    assert read(data) == read(data, encoding) == TEXT
    assert "".join(read_blocks(Trickle(data), "input")) == TEXT


def test_a_line_is_yielded_before_more_is_read():
    stream = Trickle(b"a\nlast")
    blocks = read_blocks(stream, "input")
    assert (next(blocks), stream.tell()) == ("a\n", 2)
    assert list(blocks) == ["last\n"]


def test_other_bytes_are_windows_1252_with_one_warning(read):
    text, problems = "ok\nBär €\nFuß…\nÖl\n", []
    assert read(text.encode("cp1252"), report=problems.append) == text
    assert [(p.line, p.column, "--encoding" in p.hint) for p in problems] == [(2, 2, True)]
    with pytest.warns(GrammarWarning, match="--encoding"):
        assert list(read_blocks(io.BytesIO(b"B\xe4r"), "input")) == ["Bär\n"]


def test_one_stray_line_does_not_spoil_utf8(read):
    assert read(TEXT.encode() + b"! \xe4\n", report=print) == TEXT + "! ä\n"


def test_bytes_invalid_in_a_named_encoding_are_located(read):
    with pytest.raises(GrammarError) as raised:
        read("ä\näb".encode() + b"\xff", "utf-8")
    assert (raised.value.line, raised.value.column) == (2, 3)


def test_unreadable_input(read, tmp_path):
    for data in b"HFST\0\x01\0\0\x02\x03", b"one\ntwo \n\0three\nfour\n":
        with pytest.raises(GrammarError, match="not a text file"):
            read(data)
    for name in "klingon", "base64":
        with pytest.raises(UsageError, match=name):
            read(b"a", name)
    for path in tmp_path / "missing", tmp_path:
        with pytest.raises(MissingFileError):
            read_source(path)
