"""Writing files where the system behaves as Windows does, simulated on any system."""

import errno
import os

import pytest

from twolevel import files, overwriting
from twolevel.errors import TwolevelError


@pytest.fixture
def target(tmp_path):
    (path := tmp_path / "a.txt").write_bytes(b"old")
    return path


def hold_open(monkeypatch, attempts):
    """The next few attempts to replace a file are refused."""
    replace, refusals = os.replace, iter(range(attempts))

    def refusing(draft, target):
        if next(refusals, None) is not None:
            raise PermissionError(errno.EACCES, "Access is denied")
        replace(draft, target)

    monkeypatch.setattr(files, "_PAUSES", (0, 0))
    monkeypatch.setattr(os, "replace", refusing)


def write(path):
    with files.replacing(path) as file:
        file.write(b"new")


def test_a_file_that_is_open_for_a_moment_is_replaced(target, monkeypatch):
    hold_open(monkeypatch, attempts=2)
    write(target)
    assert [file.read_bytes() for file in target.parent.iterdir()] == [b"new"]


def test_a_file_that_stays_open_is_kept(target, monkeypatch):
    hold_open(monkeypatch, attempts=3)
    with pytest.raises(TwolevelError, match=r"a\.txt: .* open in another program"):
        write(target)
    assert [file.read_bytes() for file in target.parent.iterdir()] == [b"old"]


def test_files_without_numbers_are_told_apart_by_name(target, monkeypatch):
    (other := target.with_name("b.txt")).touch()
    stat = os.stat
    with monkeypatch.context() as patch, overwriting.guarding():
        patch.setattr(os, "stat", lambda path: os.stat_result((stat(path)[0], 0, *stat(path)[2:])))
        overwriting.claim("input", target)
        overwriting.claim("output", other)
        with pytest.raises(TwolevelError, match="which is an input"):
            overwriting.claim("output", target.parent / ".." / target.parent.name / "a.txt")
