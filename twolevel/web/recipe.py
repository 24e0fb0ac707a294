"""What a served grammar is made from, and whether any of it has changed."""

import glob
import os
from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import lru_cache
from typing import NamedTuple

from twolevel.api.bundled import bundled_sources
from twolevel.api.compiling import names_project
from twolevel.errors import TwolevelError
from twolevel.grammar.settings import Settings
from twolevel.grammar.sources import find_grammar, read_toml
from twolevel.grammar.stages import REGEX_SUFFIXES, RULE_SUFFIXES
from twolevel.overwriting import guarding, inputs
from twolevel.syntax.decoding import read_source

Stamp = dict[str, tuple[int, ...]]
"""The state of each file; empty for one that is missing."""

_PROJECT_SUFFIXES = (*RULE_SUFFIXES, *REGEX_SUFFIXES, ".lexc", ".xfscript", ".xfst", ".foma", ".am")


class Recipe(NamedTuple):
    grammar: Sequence[str]
    """Source files, or else one bundled name or compiled file."""
    is_source: bool
    word_lists: Sequence[str] = ()

    def named_files(self) -> list[str]:
        """Those on the command line."""
        is_bundled = not self.is_source and self.grammar[0] in bundled_sources()
        paths = [] if is_bundled else self.grammar
        is_project = names_project(paths)
        files = [
            os.path.join(p, "grammar.toml") if os.path.isdir(p) and not is_project else p
            for p in paths
        ]
        return [*files, *self.word_lists]

    def stamp(self) -> Stamp:
        """Globs are matched anew each time, so that a new file is a change."""
        stamp = {file: _state(file) for file in self.named_files()}
        for description in [file for file in stamp if file.lower().endswith(".toml")]:
            folder = os.path.dirname(description) or os.curdir
            for pattern in _patterns(description, stamp[description]):
                for name in pattern, *glob.glob(pattern, root_dir=folder, recursive=True):
                    file = os.path.normpath(os.path.join(folder, name))
                    stamp[file] = _state(file)
        if self.is_source and names_project(self.grammar):
            files = (file for folder in self.grammar for file in _project_files(folder))
            return {file: _state(file) for file in (*files, *self.word_lists)}
        while self.is_source:
            reached = _read_by_stages(tuple(self.grammar), tuple(stamp.items()))
            if not (new := [file for file in reached if file not in stamp]):
                break
            stamp |= {file: _state(file) for file in new}
        return stamp


def _project_files(folder: str) -> Iterator[str]:
    for inner, folders, names in os.walk(folder):
        folders[:] = [name for name in folders if not name.startswith(".")]
        yield from (os.path.join(inner, n) for n in names if n.endswith(_PROJECT_SUFFIXES))


@lru_cache(32)
def _read_by_stages(grammar: tuple[str, ...], _stamp: tuple[object, ...]) -> list[str]:
    """Only reading a script tells which files it names. Compiling reports its mistakes."""
    with guarding():
        with suppress(TwolevelError):
            if not find_grammar(grammar, None, lambda _: None).build:
                return []
        return list(map(os.path.normpath, inputs()))


def _state(file: str) -> tuple[int, ...]:
    try:
        state = os.stat(file)
    except (OSError, ValueError):
        return ()
    return state.st_size, state.st_mtime_ns, state.st_ino, state.st_mode


@lru_cache(1)
def _patterns(description: str, _state: tuple[int, ...]) -> list[str]:
    """Whatever is wrong with the file, compiling reports."""
    try:
        values = read_toml(read_source(description, report=lambda _: None))
    except TwolevelError:
        return []
    own = Settings(values, lambda *_: None)
    single = own.rules, own.tagger, own.splits, own.hyphenation_exceptions
    return [
        name for name in (*own.lexicons, *single, *own.valency_files) if name and "\0" not in name
    ]
