"""A project's folder and its neighbours, under the names that its makefiles know.

Those names are absolute, with `/` on every system and no spaces of ours, since make splits at
them. Nothing else on the machine has such a name, so a makefile can read nothing else.
"""

import os
import posixpath
import re
from collections.abc import Sequence
from fnmatch import fnmatchcase
from pathlib import Path

from twolevel.errors import GrammarError, MissingFileError
from twolevel.files import read_bytes
from twolevel.syntax.decoding import Report, Source, source_from_bytes

NEIGHBOURS = "/folders"
ROOT = f"{NEIGHBOURS}/.project"

_PACKAGE = re.compile(rb"^\s*AC_INIT\(\[?([\w-]+)\]?,", re.MULTILINE)


def joined(folder: str, name: str) -> str:
    return posixpath.normpath(posixpath.join(folder, name))


def is_own(path: str) -> bool:
    return path == ROOT or path.startswith(f"{ROOT}/")


def _names_of(folder: Path) -> set[str]:
    """A shared folder may have been renamed, as an unpacked archive is."""
    own = folder.resolve().name
    names = {own, re.sub("-(main|master)$", "", own)}
    if (folder / "configure.ac").is_file() and (
        package := _PACKAGE.search(read_bytes(folder / "configure.ac"))
    ):
        name = package[1].decode()
        names |= {name, name.removeprefix("giella-")}
    return names


class Checkout:
    def __init__(
        self, folder: Path, shared: Sequence[Path], encoding: str | None, report: Report
    ) -> None:
        for each in folder, *shared:
            if not each.is_dir():
                raise MissingFileError(f"there is no folder {each}")
        self.folder, self.encoding, self.report = folder, encoding, report
        self._named = {name: each for each in shared for name in _names_of(each)}
        above = Path(os.path.normpath(folder / os.pardir))
        self._parents = [*shared, above, folder.resolve().parent]
        self._sources: dict[str, Source] = {}
        self._is_file: dict[str, bool] = {}
        self.read: dict[Path, None] = {}
        """Every file that was read, in order."""

    def _neighbour(self, name: str) -> Path:
        if name == posixpath.basename(ROOT):
            return self.folder
        if name not in self._named:
            places = [parent / name for parent in self._parents]
            self._named[name] = next(filter(os.path.isdir, places), places[-2])
        return self._named[name]

    def real(self, path: str) -> Path | None:
        if not path.startswith(f"{NEIGHBOURS}/") or (os.name == "nt" and re.search(r"[\\:]", path)):
            return None
        name, _, rest = path.removeprefix(f"{NEIGHBOURS}/").partition("/")
        return self._neighbour(name) / rest.lstrip("/")

    def shown(self, path: str) -> str:
        """The name for messages."""
        return str(self.real(path) or path)

    def holds(self, name: str) -> bool:
        """Whether the file that is shown under this name is the project's own."""
        return Path(os.path.abspath(name)).is_relative_to(os.path.abspath(self.folder))

    def is_file(self, path: str) -> bool:
        if path not in self._is_file:
            self._is_file[path] = (real := self.real(path)) is not None and os.path.isfile(real)
        return self._is_file[path]

    def is_folder(self, path: str) -> bool:
        return (real := self.real(path)) is not None and os.path.isdir(real)

    def names_in(self, path: str) -> list[str]:
        try:
            return sorted(os.listdir(real)) if (real := self.real(path)) else []
        except (OSError, ValueError):
            return []

    def files_below(self, path: str) -> list[str]:
        """Without hidden folders, and without following links to folders."""
        found: list[str] = []
        if real := self.real(path):
            for folder, folders, names in os.walk(real):
                folders[:] = sorted(name for name in folders if not name.startswith("."))
                inner = Path(folder).relative_to(real).as_posix()
                found += (joined(path, f"{inner}/{name}") for name in sorted(names))
        return list(filter(self.is_file, found))

    def matching(self, folder: str, pattern: str) -> list[str]:
        """The names that a shell's wildcards give, spelled as the pattern is."""
        found = ["/" if pattern.startswith("/") else ""]
        for part in filter(None, pattern.split("/")):
            if re.search(r"[*?\[]", part):
                found = [
                    posixpath.join(start, name)
                    for start in found[:10_000]
                    for name in self.names_in(joined(folder, start))
                    if fnmatchcase(name, part) and (part[0] == "." or name[0] != ".")
                ]
            else:
                found = [posixpath.join(start, part) for start in found]
        paths = ((name, joined(folder, name)) for name in found)
        return [name for name, path in paths if self.is_file(path) or self.is_folder(path)]

    def data(self, path: str) -> bytes:
        real = self.real(path)
        if real is None or not os.path.isfile(real):
            raise MissingFileError(f"there is no file {self.shown(path)}")
        self.read[real] = None
        return read_bytes(real)

    def source(self, path: str) -> Source:
        if path not in self._sources:
            data, name = self.data(path), self.shown(path)
            encoding = self.encoding if is_own(path) else None
            self._sources[path] = source_from_bytes(data, name, encoding, self.report)
        return self._sources[path]

    def build_file(self, path: str) -> Source:
        """A makefile or the like: the grammar's encoding is not for it, nor is a warning."""
        return source_from_bytes(self.data(path), self.shown(path), None, lambda _: None)

    def text_if_any(self, path: str) -> str:
        """For telling what a file is."""
        try:
            return self.build_file(path).text if self.is_file(path) else ""
        except GrammarError:
            return ""
