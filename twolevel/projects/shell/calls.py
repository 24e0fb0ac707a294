"""What a command is given, and what it may ask of the build."""

from collections.abc import Callable, Collection, Mapping, Sequence
from dataclasses import dataclass
from getopt import GetoptError, gnu_getopt
from typing import NamedTuple, Protocol

from twolevel.errors import Problem
from twolevel.projects.checkout import Checkout, joined
from twolevel.projects.make.lines import Line
from twolevel.projects.shell.contents import Content, Gap, Networks, Piece, Text, concatenated
from twolevel.projects.shell.syntax import Unfollowed
from twolevel.syntax.decoding import Source
from twolevel.syntax.diagnostics import Place
from twolevel.syntax.tree import Node


class Result(NamedTuple):
    output: Content = Text()
    status: int = 0


class Missing(Exception):
    """A command lacks an input, so its output is the same gap."""

    def __init__(self, gap: Gap) -> None:
        super().__init__(gap)
        self.gap = gap


class Workspace(Protocol):
    """The files of a build, by their paths in the checkout."""

    checkout: Checkout
    commands: Mapping[str, Callable[["Call"], Result]]
    alphabet_of: Callable[[Node], Collection[str]]
    known: dict[object, Node]
    """Plans by what they are made from, so that the same work is the same object."""

    def read(self, path: str, line: Line) -> Content: ...
    def written(self, path: str) -> Content | None: ...
    def write(self, path: str, content: Content | None) -> None: ...
    def exists(self, path: str) -> bool: ...
    def matching(self, folder: str, pattern: str) -> list[str]: ...
    def make(self, folder: str, targets: Sequence[str], line: Line) -> None: ...
    def count_step(self, characters: int = 0) -> None: ...


class Options(NamedTuple):
    """Each option goes by its letter, if it has one."""

    given: list[tuple[str, str]]
    operands: list[str]

    def has(self, *names: str) -> bool:
        return any(name in names for name, _ in self.given)

    def every(self, name: str) -> list[str]:
        return [value for each, value in self.given if each == name]

    def last(self, name: str, default: str = "") -> str:
        return [default, *self.every(name)][-1]


@dataclass
class Job:
    """The making of one target."""

    workspace: Workspace
    target: str
    main_input: str
    """The path of the first prerequisite, without which there is nothing to go on with."""
    skipped: list[Problem]
    """What was left out, to be told unless a finished file takes the target's place."""

    def skip(self, gap: Gap, what: str = "it") -> None:
        message = f"{gap.problem.message}; the build goes on without {what}"
        self.skipped.append(gap.problem._replace(message=message, severity="warning"))

    def together(self, contents: Sequence[Content]) -> Content:
        """Without the gaps, if there is anything else."""
        gaps = [content for content in contents if isinstance(content, Gap)]
        others = [content for content in contents if not isinstance(content, Gap)]
        if gaps and all(content == Text() for content in others):
            return gaps[0]
        for gap in gaps:
            self.skip(gap, "that part")
        return concatenated(others)


@dataclass
class Call:
    program: str
    arguments: list[str]
    stdin: Content
    folder: str
    line: Line
    job: Job

    @property
    def name(self) -> str:
        return self.program.rpartition("/")[2]

    @property
    def workspace(self) -> Workspace:
        return self.job.workspace

    @property
    def place(self) -> Place:
        return Place(self.line.source, self.line.offset)

    def options(self, known: str) -> Options:
        """`known` has words such as `o/output=`, `v`, `/color` or `x/extra=?`."""
        short, long, names = "", [], dict[str, str]()
        for word in known.split():
            letter, _, name = word.rstrip("=?").partition("/")
            short += letter + ":" * bool(letter and word.endswith("="))
            long += [name + "=" * word.endswith("=")] if name else []
            names |= {f"-{letter}": letter, f"--{name}": letter or name}
        optional = tuple(f"--{w[:-2].partition('/')[2]}=" for w in known.split() if w[-1] == "?")
        arguments = [a.partition("=")[0] if a.startswith(optional) else a for a in self.arguments]
        try:
            given, operands = gnu_getopt(arguments, short, long)
        except GetoptError as error:
            raise Unfollowed(f"the option `{error.opt}` of `{self.name}` is not known") from None
        return Options([(names[name], value) for name, value in given], operands)

    def path(self, name: str) -> str:
        return joined(self.folder, name)

    def read(self, name: str) -> Content:
        if name in ("-", "/dev/stdin"):
            return self.stdin
        return Text() if name == "/dev/null" else self.workspace.read(self.path(name), self.line)

    def read_all(self, names: Sequence[str]) -> Content:
        """These files in a row, or else the standard input."""
        return self.job.together([self.read(name) for name in names or ["-"]])

    def text(self, *names: str) -> Text:
        content = self.read_all(names)
        if isinstance(content, Gap):
            raise Missing(content)
        if isinstance(content, Networks):
            raise Unfollowed(f"`{self.name}` is given a transducer, which is not text here")
        self.workspace.count_step(sum(len(piece.source.text) for piece in content.pieces))
        return content

    def printed(self, text: str) -> Text:
        """Text that a command makes up has its place in the makefile."""
        before = self.line.source.text.count("\n", 0, self.line.offset)
        source = Source(self.line.source.path, "\n" * before + text)
        return Text((Piece(source, frozenset(range(before))),) if text else ())

    def deliver(self, content: Content, name: str) -> Result:
        """To the file that an option names, or else to the standard output."""
        if name in ("", "-", "/dev/stdout"):
            return Result(content)
        self.workspace.write(self.path(name), content)
        return Result()
