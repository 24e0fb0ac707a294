"""How a script reaches files."""

import os
from collections.abc import Sequence
from pathlib import Path

from twolevel.errors import MissingFileError
from twolevel.files import read_bytes
from twolevel.syntax import plans
from twolevel.syntax.decoding import Report, Source, read_source
from twolevel.syntax.tree import Node


class Files:
    """Names are relative to `folder`. A missing file raises `MissingFileError`."""

    def __init__(
        self, folder: Path, encoding: str | None = None, report: Report | None = None
    ) -> None:
        self.folder, self.encoding, self.report = folder, encoding, report
        self.saved: dict[str, list[Node]] = {}

    def path(self, name: str) -> str:
        return str(self.folder / name)

    def text(self, name: str) -> Source:
        return read_source(self._plain_file(name), self.encoding, self.report)

    def networks(self, name: str) -> list[Node]:
        """What was saved under this name, bottom first, or else the file."""
        if (key := os.path.normpath(self.path(name))) in self.saved:
            return list(self.saved[key])
        path = self._plain_file(name)
        return [plans.stored(plans.StoredFile(path, read_bytes(path), self.encoding))]

    def save(self, name: str, stack: Sequence[Node]) -> None:
        """Keeps the networks for later commands. No file is written."""
        self.saved[os.path.normpath(self.path(name))] = list(stack)

    def _plain_file(self, name: str) -> str:
        path = self.path(name)
        # A pipe or a device may never end.
        if os.path.exists(path) and not os.path.isfile(path):
            raise MissingFileError(f"cannot read {path}: it is not a plain file")
        return path


def without_lines(source: Source, marks: Sequence[str]) -> Source:
    """With the lines that hold a mark emptied, so that the others keep their numbers."""
    lines = source.text.split("\n")
    for mark in marks:
        lines = ["" if mark in line else line for line in lines]
    return Source(source.path, "\n".join(lines)) if marks else source
