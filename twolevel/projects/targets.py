"""From a finished target to the plan that it holds."""

import shlex
from collections.abc import Iterable

from twolevel.errors import GrammarError, LimitError, Problem
from twolevel.projects.building import Builder
from twolevel.projects.checkout import joined
from twolevel.projects.make.lines import Line
from twolevel.projects.shell.calls import Job
from twolevel.projects.shell.contents import Content, Gap, Networks, Text
from twolevel.projects.shell.running import Shell
from twolevel.syntax import plans
from twolevel.syntax.decoding import Source
from twolevel.syntax.diagnostics import TooLarge
from twolevel.syntax.tree import Node

_PARTS = "or give twolevel the lexc, rule and regex files themselves, in order"


def first_with_rule(builder: Builder, folder: str, names: Iterable[str]) -> str | None:
    if builder.makefiles.in_folder(folder):
        for name in names:
            if (step := builder.makefiles.step_for(folder, name)) and step.rule.recipe:
                return name
    return None


def _made(builder: Builder, folder: str, name: str) -> tuple[Content, Line]:
    builder.update(folder, name)
    step = builder.makefiles.step_for(folder, name)
    assert step
    return builder.read(joined(folder, name), step.rule.line), step.rule.line


def gap_in_target(builder: Builder, folder: str, name: str) -> Problem | None:
    """Why a target that has a rule cannot be made."""
    content, _ = _made(builder, folder, name)
    return content.problem if isinstance(content, Gap) else None


def plan_of_target(builder: Builder, folder: str, name: str) -> Node:
    """`name` must have a rule."""
    content, line = _made(builder, folder, name)
    return _plan_in(content, name, line)


def plan_of_command(builder: Builder, folder: str, command: str, *paths: str) -> Node:
    """Of a command of our own, in which `{}` stands for the paths."""
    name = builder.checkout.shown(paths[0])
    job, line = Job(builder, "", "", []), Line("", Source(name, ""), 0)
    try:
        output = job.together(Shell(job, folder, line).run(command.format(shlex.join(paths))))
    except TooLarge as cause:
        raise LimitError(f"{name} is too large: {cause}") from None
    for problem in job.skipped:
        builder.checkout.report(problem._replace(path=builder.checkout.shown(folder), line=0))
    return _plan_in(output, name, line)


def _plan_in(content: Content, name: str, line: Line) -> Node:
    match content:
        case Networks(members=[*_, Node() as plan]):
            return plan
        case Text() if content.plain.strip()[:1].isdecimal():
            path = content.as_source().path
            return plans.stored(plans.StoredFile(path, content.plain.encode(), "utf-8"))
        case Gap(problem=Problem() as cause):
            hint = f"{cause.hint}; {_PARTS}" if cause.hint else _PARTS.removeprefix("or ")
            message = f"{name} cannot be built: {cause.message}"
            raise GrammarError([cause._replace(message=message, hint=hint)])
    raise line.error(f"the recipe leaves no transducer in {name}", _PARTS.removeprefix("or "))


def as_build(analyser: Node | None, generator: Node | None) -> plans.Build:
    """HFST's analysers have their forms on the upper side. One of the two may be missing."""
    turned = plans.inverted(analyser) if analyser else generator
    assert turned
    return plans.Build(turned, generator or turned)
