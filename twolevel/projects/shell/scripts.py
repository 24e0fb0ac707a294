"""hfst-xfst and foma, whose scripts read and save the files of the build."""

import re
from collections.abc import Callable, Sequence
from pathlib import Path

from twolevel.errors import GrammarError, MissingFileError
from twolevel.projects.shell.calls import Call, Missing, Result
from twolevel.projects.shell.contents import Content, Gap, Networks, Piece, Text
from twolevel.projects.shell.transducers import ANYTHING, as_plan, in_format, stored_text
from twolevel.syntax import plans
from twolevel.syntax.decoding import Source
from twolevel.syntax.diagnostics import Diagnostics, Place
from twolevel.syntax.script import Files, Session
from twolevel.syntax.tree import Node

_XFST = (
    "e/execute= E/execute-and-quit= f/format= F/scriptfile= l/startupfile= p/pipe-mode=? "
    "r/no-readline w/print-weight R/restricted-mode v/verbose q/quiet s/silent"
)
_FOMA = "e= f= l= p q r s v"
_BEGINS_A_COMMAND = re.compile(
    r"(?:\s+|[!#].*)*+(?:$|(?:save|quit|exit|define|read|regex|source|load|echo|set|clear)\b)"
).match
_ONLY_SAVES = re.compile(r"(?:\s+|save stack .*|ss .*|quit|exit|bye|hyvästi|echo .*)*+").fullmatch
_SOURCE = re.compile(r"\s*source\s+(\S+)\s*").fullmatch


class RecipeFiles(Files):
    def __init__(self, call: Call, format_name: str = "") -> None:
        super().__init__(Path(call.workspace.checkout.shown(call.folder)))
        self._call, self._format = call, format_name
        self.has_read = False
        self.error: GrammarError | None = None
        """One in the making of a file, which is no mistake of the script."""
        self.gap: Gap | None = None
        """Why the script's results are of no use."""
        self.script: Source | None = None
        """The file that holds all of the script, if there is one."""

    def _read(self, name: str) -> Content:
        self.has_read = True
        try:
            return self._call.read(name)
        except GrammarError as error:
            self.error = self.error or error
            raise

    def text(self, name: str) -> Source:
        content = self._read(name)
        if isinstance(content, Text) and len(content.pieces) > 1:
            return Source(self.path(name), content.plain)
        if isinstance(content, Text):
            return content.as_source()
        if isinstance(content, Gap):
            self.gap = self.gap or content
        raise MissingFileError(f"there is no text in {name}")

    def networks(self, name: str) -> list[Node]:
        call, content = self._call, self._read(name)
        if isinstance(content, Networks):
            return [as_plan(call, member) for member in content.members]
        if isinstance(content, Text):
            return [stored_text(call, content)]
        if call.path(name) == call.job.main_input or self.script:
            self.gap = self.gap or content
        else:
            call.job.skip(content, "this stage")
        return [ANYTHING]

    def save(self, name: str, stack: Sequence[Node]) -> None:
        if script := self.script:
            origin = plans.Origin(script.path, Place(script, 0), "script")
            stack = [plans.named(plan, origin) for plan in stack]
        members = tuple(in_format(self._call, plan, self._format) for plan in stack)
        self._call.deliver(self.gap or Networks(members), name)


def finish(call: Call, files: RecipeFiles, diagnostics: Diagnostics) -> None:
    if files.error:
        raise files.error
    if files.gap:
        raise Missing(files.gap)
    diagnostics.raise_errors()
    for problem in diagnostics.take_warnings():
        call.workspace.checkout.report(problem)


def _whole_commands(pieces: Sequence[Piece]) -> list[Piece]:
    """A piece that goes on with the command before it loses its own places."""
    groups: list[list[Piece]] = []
    for piece in pieces:
        if groups and not _BEGINS_A_COMMAND(piece.source.text):
            groups[-1].append(piece)
        else:
            groups.append([piece])
    return [g[0] if len(g) == 1 else Piece(Text(tuple(g)).as_source()) for g in groups]


def _interpret(call: Call) -> Result:
    is_foma = call.name != "hfst-xfst"
    options = call.options(_FOMA if is_foma else _XFST)
    from_files, last = (("l", "f"), ("f", "s")) if is_foma else (("l", "F"), ("F", "E"))
    given = options.given if is_foma else sorted(options.given, key=lambda pair: pair[0] != "l")
    pieces: list[Piece] = []
    for letter, value in given:
        if letter in from_files:
            pieces += _whole_commands(call.text(value).pieces)
        elif letter in ("e", "E"):
            named = _SOURCE(value)
            pieces += (call.text(named[1]) if named else call.printed(f"{value}\n")).pieces
    if not options.has(*last):
        pieces += _whole_commands(call.text().pieces)
    files, diagnostics = RecipeFiles(call, "" if is_foma else options.last("f")), Diagnostics()
    working = [piece for piece in pieces if not _ONLY_SAVES(piece.source.text)]
    if len(working) == 1 and working[0].is_file:
        files.script = working[0].source
    session = Session(files, diagnostics, dialect="foma" if is_foma else "hfst")
    for piece in pieces:
        session.run(piece.source)
    session.finish()
    finish(call, files, diagnostics)
    return Result()


COMMANDS: dict[str, Callable[[Call], Result]] = dict.fromkeys(["hfst-xfst", "foma"], _interpret)
