"""Makes a project's targets in memory, by its own rules and recipes."""

import posixpath
import re
from collections.abc import Callable, Collection, Mapping, Sequence
from fnmatch import fnmatchcase

from twolevel.errors import GrammarError, Problem
from twolevel.projects.checkout import NEIGHBOURS, Checkout, is_own, joined
from twolevel.projects.loading import content_of
from twolevel.projects.make.autoconf import Configuration
from twolevel.projects.make.lines import Line
from twolevel.projects.make.reading import too_large
from twolevel.projects.make.rules import Rule, plain_name
from twolevel.projects.make.variables import Variable
from twolevel.projects.makefiles import Makefiles, Step
from twolevel.projects.shell import (
    compilers,
    file_commands,
    hfst_combinations,
    hfst_operations,
    line_commands,
    preprocessor,
    scripts,
)
from twolevel.projects.shell.calls import Call, Job, Result
from twolevel.projects.shell.contents import Content, Gap
from twolevel.projects.shell.running import Shell
from twolevel.syntax.diagnostics import TooLarge
from twolevel.syntax.tree import Node

Commands = Mapping[str, Callable[[Call], Result]]

_COMMANDS = {
    name: command
    for module in (
        file_commands,
        line_commands,
        hfst_operations,
        hfst_combinations,
        compilers,
        scripts,
        preprocessor,
    )
    for name, command in module.COMMANDS.items()
}
_LONGEST_CHAIN = 60
_STEP_COST = 10_000
_MOST_WORK = 1_000_000_000
"""In characters that commands read, with a fixed charge for each command."""
_COMMAND_END = re.compile(r"(?<!\\)\n")


def _automatic(rule: Rule) -> dict[str, Variable]:
    once = list(dict.fromkeys(rule.prerequisites))
    stem = rule.stem or posixpath.splitext(rule.target)[0]
    lists = {"@": [rule.target], "<": once[:1], "^": once, "?": once, "*": [stem]}
    lists |= {"+": list(rule.prerequisites), "|": list(rule.order_only)}
    for name, words in list(lists.items()):
        lists[f"{name}D"] = [posixpath.dirname(word) or "." for word in words]
        lists[f"{name}F"] = list(map(posixpath.basename, words))
    return {name: Variable(" ".join(words)) for name, words in lists.items()}


class Builder:
    """`commands` are those that only this kind of project has."""

    def __init__(
        self,
        checkout: Checkout,
        configuration: Configuration,
        commands: Commands,
        alphabet_of: Callable[[Node], Collection[str]],
    ) -> None:
        self.checkout, self.alphabet_of = checkout, alphabet_of
        self.commands: Commands = {**_COMMANDS, **commands}
        self.makefiles = Makefiles(checkout, configuration, self._output_of)
        self.known: dict[object, Node] = {}
        self.cure_for_missing = ""
        self._files: dict[str, Content] = {}
        self._on_disk: dict[str, Content | None] = {}
        self._errors: dict[str, GrammarError] = {}
        self._warnings: dict[str, list[Problem]] = {}
        """These wait until the file is read, since many prerequisites never are."""
        self._finished: set[str] = set()
        self._open: list[tuple[Step, dict[str, Variable]]] = []
        self._work = 0

    def count_step(self, characters: int = 0) -> None:
        self._work += characters + _STEP_COST
        if self._work > _MOST_WORK:
            raise TooLarge("the recipes have too much to do")

    def written(self, path: str) -> Content | None:
        return self._files.get(path)

    def write(self, path: str, content: Content | None) -> None:
        if content is not None:
            self._files[path] = content
        elif path not in self._finished:
            self._files.pop(path, None)

    def exists(self, path: str) -> bool:
        return path in self._files or self.checkout.is_file(path)

    def matching(self, folder: str, pattern: str) -> list[str]:
        whole = joined(folder, pattern)
        made = [
            path if pattern.startswith("/") else posixpath.relpath(path, folder)
            for path in self._files
            if path.count("/") == whole.count("/") and fnmatchcase(path, whole)
        ]
        on_disk = self.checkout.matching(folder, pattern)
        return sorted([*made, *(n for n in on_disk if joined(folder, n) not in self._files)])

    def read(self, path: str, line: Line) -> Content:
        if path not in self._files:
            folder = self._open[-1][0].makefile.folder if self._open else posixpath.dirname(path)
            self.update(folder, posixpath.relpath(path, folder))
        if path in self._errors:
            raise self._errors[path]
        self._report(path)
        if path in self._files:
            return self._files[path]
        return self._from_disk(path, line)

    def _from_disk(self, path: str, line: Line) -> Content:
        if path not in self._on_disk:
            self._on_disk[path] = content_of(self.checkout, path, self.makefiles.configuration)
        content = self._on_disk[path]
        return Gap(self._absence(path, line)) if content is None else content

    def _absence(self, path: str, line: Line) -> Problem:
        name = self.checkout.shown(path)
        if is_own(path) or not path.startswith(f"{NEIGHBOURS}/"):
            message = f"there is no file {name}, and no rule that makes it"
            return line.problem(message, self.cure_for_missing)
        neighbour = path.split("/")[2]
        hint = f"put {neighbour} beside the project, or name its folder with --shared"
        return line.problem(f"there is no file {name}", hint)

    def make(self, folder: str, targets: Sequence[str], line: Line) -> None:
        if is_own(folder) and (found := self.makefiles.in_folder(folder)):
            ordinary = [name for name in found.rules.explicit if not name.startswith(".")]
            for name in targets or (["all"] if "distdir" in ordinary else ordinary[:1]):
                self.update(folder, plain_name(name))

    def update(self, folder: str, name: str) -> None:
        """Make a file, whatever its age. A failure is kept until something reads the file."""
        path = joined(folder, name)
        if path in self._finished or any(path == _path_of(step) for step, _ in self._open):
            return
        step = self.makefiles.step_for(folder, name)
        if not step or self.makefiles.is_overridden(step):
            return
        makefile, rule = step
        scope = dict(self._open[-1][1]) if self._open else {}
        self._open.append((step, scope))
        try:
            if len(self._open) > _LONGEST_CHAIN:
                raise TooLarge(f"it is part of a chain of more than {_LONGEST_CHAIN} rules")
            with makefile.variables.within(scope):
                scope |= makefile.variables_for(rule.target)
            for needed in rule.needed:
                self.update(makefile.folder, needed)
            if rule.recipe:
                self._follow(step, scope)
        except TooLarge as cause:
            raise too_large(rule.line, cause) from None
        except RecursionError:
            raise too_large(rule.line, TooLarge("its recipes read each other too deep")) from None
        except GrammarError as error:
            self._errors[path] = error
        finally:
            self._open.pop()
        self._finished.add(path)

    def _follow(self, step: Step, scope: dict[str, Variable]) -> None:
        (makefile, rule), path = step, _path_of(step)
        main_input = joined(makefile.folder, "".join(rule.prerequisites[:1]))
        job, gaps = Job(self, path, main_input, []), []
        for line in rule.recipe:
            makefile.line = line
            with makefile.variables.within(scope | _automatic(rule)):
                commands = makefile.variables.expand(line.text)
            for command in _COMMAND_END.split(commands):
                shell = Shell(job, makefile.folder, line)
                shell.run(command.lstrip("@-+ \t"))
                gaps += shell.gaps
        made = self._files.get(path)
        if gaps and isinstance(made, Gap | None):
            made = self._files[path] = gaps[0]
        causes = [made.problem] if isinstance(made, Gap) else job.skipped
        if causes and self.checkout.is_file(path) and (made is not None):
            self._files[path] = self._from_disk(path, rule.line)
            cause = causes[0].message.partition("; the build")[0]
            message = f"{cause}; {self.checkout.shown(path)} is used as it was last built"
            job.skipped = [causes[0]._replace(message=message, hint="", severity="warning")]
        elif not isinstance(made, Gap | None):
            self._note_unread(job, gaps)
        self._warnings[path] = job.skipped
        if made is None:
            self._report(path)

    def _report(self, path: str) -> None:
        for problem in self._warnings.pop(path, ()):
            self.checkout.report(problem)

    def _note_unread(self, job: Job, gaps: list[Gap]) -> None:
        """A command whose output nobody read may have changed the target in place."""
        told = {(problem.path, problem.line) for problem in job.skipped}
        for gap in gaps:
            if (gap.problem.path, gap.problem.line) not in told:
                job.skip(gap, "this step")

    def _output_of(self, folder: str, command: str, line: Line) -> str:
        return Shell(Job(self, "", "", []), folder, line).output_of(command)


def _path_of(step: Step) -> str:
    return joined(step.makefile.folder, step.rule.target)
