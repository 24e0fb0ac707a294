"""The command line where the system behaves as Windows does, simulated on any system."""

import os
import subprocess
import sys

import click.core
import pytest
from cli.pipes import unread_pipe

from twolevel.cli import main

AS_ON_WINDOWS = """
import errno, io, sys

class File(io.FileIO):
    def write(self, data):
        try:
            return super().write(data)
        except BrokenPipeError:
            raise OSError(errno.EINVAL, "Invalid argument") from None

io.FileIO = File
for name, number in ("stdout", 1), ("stderr", 2):
    stream = io.TextIOWrapper(io.BufferedWriter(File(number, "w")), "cp1252", newline="\\r\\n")
    setattr(sys, name, stream), setattr(sys, f"__{name}__", stream)
sys.stdin.reconfigure(encoding="cp1252")

from twolevel.cli import main, windows
windows.IS_WINDOWS = True
main()
"""


def run_as_on_windows(*arguments, input=b"", stdout=subprocess.PIPE):
    command = [sys.executable, "-c", AS_ON_WINDOWS, *map(str, arguments)]
    return subprocess.run(command, input=input, stdout=stdout, stderr=subprocess.PIPE)


@pytest.mark.parametrize("command", ["tag --format conllu", "analyze", "analyze --format json"])
def test_output_is_utf_8_with_line_feeds(toy_folder, command):
    words = "Bänke\r\nЖук\r\n".encode()
    done = run_as_on_windows(*command.split(), "-g", toy_folder / "toy.tlfst", input=words)
    assert (done.returncode, b"\r" in done.stdout) == (0, False)
    assert "Жук" in done.stdout.decode()


def test_a_pipe_that_closes_ends_the_command_quietly(toy_folder):
    with unread_pipe() as pipe:
        done = run_as_on_windows("analyze", "-g", toy_folder / "toy.tlfst", "Frau", stdout=pipe)
    assert (done.returncode, done.stderr) == (0, b"")


def test_piped_answers_are_utf_8(de, tmp_path):
    answers = ("Übung\n" + "1\n" * 20).encode()
    done = run_as_on_windows("add", "Blorf", "--words", tmp_path / "w.tsv", input=answers)
    assert "'Übung'" in done.stdout.decode()


def test_only_a_command_that_takes_files_expands_patterns(toy_folder, monkeypatch, capsys):
    class Windows:
        name = "nt"

        def __getattr__(self, name):
            return getattr(os, name)

    def output_of(*arguments):
        monkeypatch.setattr(sys, "argv", ["twolevel", *arguments])
        main(standalone_mode=False)
        return capsys.readouterr().out

    monkeypatch.setattr(click.core, "os", Windows())
    monkeypatch.chdir(toy_folder)
    assert output_of("lookup", "toy.tlfst", "*.toml").startswith("*.toml\t")
    assert "lexicons\t" in output_of("tag", "-g", "toy.tlfst", "*.toml")
