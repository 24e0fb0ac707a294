"""Follows one line of a recipe."""

import re
from collections.abc import Mapping

from twolevel.projects.checkout import is_own, joined
from twolevel.projects.make.lines import Line
from twolevel.projects.shell.calls import Call, Job, Missing, Result
from twolevel.projects.shell.contents import Content, Gap, Networks, Text
from twolevel.projects.shell.syntax import (
    Command,
    For,
    Group,
    If,
    Script,
    Simple,
    Unfollowed,
    parse,
)
from twolevel.projects.shell.words import Words
from twolevel.syntax.decoding import Source

_ASSIGNMENT = re.compile(r"([A-Za-z_]\w*)=(.*)", re.DOTALL).fullmatch
_WRAPPERS = {"time", "env", "nice", "exec", "command", "export"}
_INTERPRETERS = {"sh", "bash", "python", "python2", "python3", "perl"}
_CURE = "build the project once with its own tools, so that this step's file is there"
_SOURCES = ".lexc", ".twol", ".twolc", ".regex", ".xfst", ".xfscript", ".foma"

_Outcome = tuple[list[Content], int]


class Shell:
    def __init__(
        self, job: Job, folder: str, line: Line, variables: Mapping[str, str] | None = None
    ) -> None:
        self._job, self._folder, self._line = job, folder, line
        self._workspace = job.workspace
        self._variables = {**(variables or {}), "PWD": folder}
        self.gaps: list[Gap] = []
        """Of the commands that could not be followed, whether or not anything read them."""

    def run(self, text: str) -> list[Content]:
        try:
            return self._script(parse(text), Text())[0]
        except Unfollowed as cause:
            return [self._gap(f"this command cannot be followed: {cause}")]

    def output_of(self, text: str) -> str:
        outputs = self._subshell().run(text)
        return "".join(output.plain for output in outputs if isinstance(output, Text))

    def _gap(self, message: str) -> Gap:
        self.gaps.append(Gap(self._line.problem(message, _CURE)))
        return self.gaps[-1]

    def _subshell(self) -> "Shell":
        inner = Shell(self._job, self._folder, self._line, self._variables)
        inner.gaps = self.gaps
        return inner

    @property
    def _words(self) -> Words:
        def matching(pattern: str) -> list[str]:
            return self._workspace.matching(self._folder, pattern)

        return Words(self._variables, self.output_of, matching)

    def _script(self, script: Script, stdin: Content) -> _Outcome:
        outputs: list[Content] = []
        status = 0
        for after, is_negated, commands in script:
            if after == ";" or (after == "&&") == (status == 0):
                piped, status = self.follow(commands[0], stdin)
                for command in commands[1:]:
                    piped, status = self.follow(command, self._job.together(piped))
                outputs += piped
                status = int(not status) if is_negated else status
        return outputs, status

    def follow(self, command: Command, stdin: Content) -> _Outcome:
        self._workspace.count_step()
        destination = None
        for operator, word in command.redirections:
            if operator.lstrip("0") == "<":
                stdin = self._call("<", [], stdin).read(self._words.text(word))
            elif operator == "<<<":
                stdin = self._call("<<<", [], stdin).printed(self._words.text(word) + "\n")
            elif operator == "<<":
                raise Unfollowed("it has a here-document")
            elif operator.lstrip("1&") in (">", ">>", ">&"):
                destination = operator, self._words.text(word)
        outputs, status = self._compound(command.what, stdin)
        if not destination or destination[1] == "/dev/stdout":
            return outputs, status
        operator, name = destination
        if not (operator.endswith("&") or name.startswith("/dev/")):
            path = joined(self._folder, name)
            before = self._workspace.written(path) if operator.endswith(">>") else None
            self._workspace.write(path, self._job.together([before or Text(), *outputs]))
        return [], status

    def _compound(self, what: Simple | Group | If | For, stdin: Content) -> _Outcome:
        if isinstance(what, Simple):
            output, status = self._simple(what.words, stdin)
            return [output], status
        if isinstance(what, Group):
            if what.is_subshell:
                inner = Command(what._replace(is_subshell=False), [])
                return self._subshell().follow(inner, stdin)
            return self._script(what.body, stdin)
        if isinstance(what, If):
            _, status = self._script(what.condition, stdin)
            return self._script(what.otherwise if status else what.then, stdin)
        outputs: list[Content] = []
        for value in [field for word in what.words for field in self._words.fields(word)]:
            self._workspace.count_step()
            self._variables[what.name] = value
            outputs += self._script(what.body, stdin)[0]
        return outputs, 0

    def _call(self, program: str, arguments: list[str], stdin: Content) -> Call:
        return Call(program, arguments, stdin, self._folder, self._line, self._job)

    def _simple(self, words: list[str], stdin: Content) -> Result:
        fields: list[str] = []
        for word in words:
            if not fields and (assignment := _ASSIGNMENT(word)):
                self._variables[assignment[1]] = self._words.text(assignment[2])
            elif fields or word not in _WRAPPERS:
                fields += self._words.fields(word)
        self._workspace.count_step(sum(map(len, fields)))
        if len(fields) > 1 and fields[0] in _INTERPRETERS and not fields[1].startswith("-"):
            del fields[0]
        if not fields:
            return Result()
        call = self._call(fields[0], fields[1:], stdin)
        if call.name == "cd":
            self._folder = self._variables["PWD"] = call.path("".join(call.arguments[:1]))
            return Result()
        try:
            if command := self._workspace.commands.get(call.name):
                return command(call)
            raise Unfollowed(f"`{call.name}` is a program that twolevel does not know")
        except Missing as missing:
            return Result(missing.gap)
        except Unfollowed as cause:
            return self._without(call, self._gap(str(cause)))

    def _without(self, call: Call, gap: Gap) -> Result:
        """A step that only changes a source of the project, or a transducer, can be left out."""
        inputs = [call.stdin]
        for name in call.arguments:
            path = call.path(name)
            is_input = path != self._job.target and is_own(path)
            if name.endswith(_SOURCES) and is_input and self._workspace.exists(path):
                inputs.append(call.read(name))
        inputs = [each for each in inputs if each != Text()]
        if len(inputs) != 1 or not self._can_pass(inputs[0], call):
            return Result(gap)
        self._job.skip(gap, "this step")
        return Result(inputs[0])

    def _can_pass(self, content: Content, call: Call) -> bool:
        if isinstance(content, Networks):
            return call.name in ("sed", "grep", "egrep", "awk", "gawk", "perl", "tr")
        return (
            isinstance(content, Text)
            and not call.name.startswith(("hfst-", "lt-", "lexd", "foma", "xfst", "twolc", "lexc"))
            and all(self._is_own_source(piece.source) for piece in content.pieces)
        )

    def _is_own_source(self, source: Source) -> bool:
        return source.path.endswith(_SOURCES) and self._workspace.checkout.holds(source.path)
