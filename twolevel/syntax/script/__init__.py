"""The scripts of xfst and foma. Reading one makes a plan; it compiles and writes nothing."""

import os
import re
from collections.abc import Sequence

from twolevel.syntax.decoding import Source
from twolevel.syntax.diagnostics import Diagnostics
from twolevel.syntax.other_languages import is_lexc
from twolevel.syntax.script.expression_files import read_regex
from twolevel.syntax.script.files import Files, without_lines
from twolevel.syntax.script.session import Session
from twolevel.syntax.tree import Node
from twolevel.syntax.xerox.tokens import Dialect

__all__ = [
    "Dialect",
    "Files",
    "Session",
    "is_script",
    "read_regex",
    "run_script",
    "script_dialect",
    "without_lines",
]

_SUFFIXES = (".xfst", ".foma", ".xfscript", ".script")
_NEVER_SCRIPTS = (".lexc", ".twol", ".twolc", ".twoc", ".att", ".lexd")
_COMMAND = re.compile(
    r"^[ \t]*(?:read[ \t]+(?:regex|lexc|text|spaced-text|att)|regex|define|load[ \t]+stack)\s",
    re.MULTILINE,
)


def _suffix(source: Source) -> str:
    return os.path.splitext(source.path)[1].lower()


def is_script(source: Source) -> bool:
    """By its suffix or its commands. A lexicon is none, whatever its suffix."""
    if _suffix(source) in _NEVER_SCRIPTS or is_lexc(source.text):
        return False
    return _suffix(source) in _SUFFIXES or bool(_COMMAND.search(source.text))


def script_dialect(source: Source) -> Dialect:
    return "hfst" if _suffix(source) == ".xfscript" else "foma"


def run_script(
    source: Source,
    files: Files,
    diagnostics: Diagnostics,
    *,
    dialect: Dialect | None = None,
    stack: Sequence[Node] = (),
) -> list[Node]:
    """The stack that the script leaves, top last. It is of no use if `diagnostics` has errors."""
    session = Session(files, diagnostics, dialect=dialect or script_dialect(source), stack=stack)
    session.run(source)
    return session.finish()
