"""From a finished target to the plan that it holds."""

from collections.abc import Iterable

from twolevel.errors import GrammarError, Problem
from twolevel.projects.building import Builder
from twolevel.projects.checkout import joined
from twolevel.projects.make.lines import Line
from twolevel.projects.shell.contents import Content, Gap, Networks, Text
from twolevel.syntax import plans
from twolevel.syntax.tree import Node

_PARTS = "or give twolevel the lexc, rule and regex files themselves, in order"


def first_with_rule(builder: Builder, folder: str, names: Iterable[str]) -> str | None:
    if builder.makefiles.in_folder(folder):
        for name in names:
            if (step := builder.makefiles.step_for(folder, name)) and step.rule.recipe:
                return name
    return None


def plan_of_target(builder: Builder, folder: str, name: str) -> Node:
    """`name` must have a rule."""
    builder.update(folder, name)
    step = builder.makefiles.step_for(folder, name)
    assert step
    return plan_in(builder.read(joined(folder, name), step.rule.line), name, step.rule.line)


def plan_in(content: Content, name: str, line: Line) -> Node:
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
