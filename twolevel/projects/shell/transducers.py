"""What the commands of HFST and foma have in common."""

import re
from collections.abc import Callable, Sequence
from functools import reduce

from twolevel.projects.shell.calls import Call, Missing, Options, Result
from twolevel.projects.shell.contents import Content, Gap, Networks, Rules, Text
from twolevel.projects.shell.syntax import Unfollowed
from twolevel.syntax import plans
from twolevel.syntax.tree import Node

ANYTHING = Node("*", Node("?"))
_COMMON = "v/verbose q/quiet s/silent d/debug o/output= /colour=? /color=? "
_NO_MATTER = re.compile("--?W|--encode-weights").match
_UNWEIGHTED = re.compile("foma|sfst|xfsm|olu|optimi[sz]ed-lookup-unweighted").fullmatch
_LEXC_WEIGHT = re.compile(r"weight:|::-?\d").search

Command = Callable[[Call], Result]
Member = Node | Rules
Work = Callable[[Call, Options], Sequence[Member] | Text]


def tool(known: str, work: Work, *, is_optional: bool = False) -> Command:
    """A command with HFST's common options, whose result goes to `-o` or the standard output.

    If it `is_optional` and cannot be followed, its input is still of use.
    """

    def command(call: Call) -> Result:
        call.arguments = [each for each in call.arguments if not _NO_MATTER(each)]
        try:
            options = call.options(_COMMON + known)
            made = work(call, options)
        except Missing as missing:
            return call.deliver(missing.gap, _output_of(call))
        except Unfollowed as cause:
            gap = Gap(call.line.problem(str(cause)))
            return call.deliver(_passed_over(call, gap) if is_optional else gap, _output_of(call))
        content = made if isinstance(made, Text) else Networks(tuple(made))
        return call.deliver(content, options.last("o"))

    return command


def spellings(names: str, command: Command) -> dict[str, Command]:
    return {f"hfst-{name}": command for name in names.split()}


def _output_of(call: Call) -> str:
    """Even if other options are not understood."""
    named = re.search(r"(?:^|\0)(?:-o\0?|--output[\0=])([^\0]+)", "\0".join(call.arguments))
    return named[1] if named else ""


def _passed_over(call: Call, gap: Gap) -> Content:
    names = (name for name in call.arguments if name != _output_of(call))
    files = (call.read(name) for name in names if call.workspace.exists(call.path(name)))
    for content in call.stdin, *files:
        if isinstance(content, Networks):
            call.job.skip(gap, "this step")
            return content
    return gap


def shared(call: Call, plan: Node, *, is_named: bool = False) -> Node:
    """The one object for this operator on these operands."""
    value = tuple(plan.value.items()) if isinstance(plan.value, dict) else plan.value
    if plan.operator == "named":
        return plan
    key = plan.operator, plan.operands, tuple(value) if isinstance(value, list) else value
    origin = plans.Origin(call.name, call.place, "command")
    return call.workspace.known.setdefault(key, plans.named(plan, origin) if is_named else plan)


def stored_text(call: Call, text: Text) -> Node:
    source = text.as_source()
    return shared(call, plans.stored(plans.StoredFile(source.path, text.plain.encode(), "utf-8")))


def members_of(call: Call, content: Content) -> tuple[Member, ...]:
    if isinstance(content, Gap):
        raise Missing(content)
    if isinstance(content, Text):
        raise Unfollowed(f"`{call.name}` is given no transducer")
    return content.members


def only_input(call: Call, options: Options) -> tuple[Member, ...]:
    return members_of(call, call.read_all(options.every("i") or options.operands[:1]))


def as_plan(call: Call, member: Member) -> Node:
    if isinstance(member, Node):
        return member
    plan = shared(call, plans.with_rules(ANYTHING, member.file))
    return reversed_plan(call, plan) if member.is_reversed else plan


def reversed_plan(call: Call, plan: Node) -> Node:
    return plan.operands[0] if plan.operator == ".r" else shared(call, Node(".r", plan))


def reversed_member(call: Call, member: Member) -> Member:
    if isinstance(member, Rules):
        return member._replace(is_reversed=not member.is_reversed)
    return reversed_plan(call, member)


def inverted_plan(call: Call, plan: Node) -> Node:
    return plan.operands[0] if plan.operator == ".i" else shared(call, plans.inverted(plan))


def combined(call: Call, operator: str, members: Sequence[Node]) -> Node:
    if operator == "|" and len(members) > 1:
        return shared(call, Node("|", *members))
    return reduce(lambda left, right: shared(call, Node(operator, left, right)), members)


def in_format(call: Call, plan: Node, name: str) -> Node:
    """Some of HFST's formats have no weights."""
    if not (_UNWEIGHTED(name) and _may_have_weights(plan)):
        return plan
    return shared(call, plans.reweighted(plan, plans.Reweighting(factor=0.0)))


def _may_have_weights(plan: Node) -> bool:
    pending, seen = [plan], {plan}
    while pending:
        node = pending.pop()
        if node.operator == "reweight" and node.value == plans.Reweighting(factor=0.0):
            continue
        if (
            node.operator in ("weight", "reweight", "stored")
            or (node.operator == "strings" and any(weight for _, weight in node.value))
            or (
                node.operator == "lexicon" and any(_LEXC_WEIGHT(s.text) for s in node.value.sources)
            )
        ):
            return True
        pending += (operand for operand in node.operands if operand not in seen)
        seen.update(node.operands)
    return False
