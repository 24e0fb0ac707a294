"""The commands of HFST that take two files of transducers."""

from collections.abc import Callable, Sequence

from twolevel.interchange import is_flag
from twolevel.projects.shell.calls import Call, Options
from twolevel.projects.shell.contents import Gap, Rules
from twolevel.projects.shell.syntax import Unfollowed
from twolevel.projects.shell.transducers import (
    Command,
    Member,
    as_plan,
    combined,
    members_of,
    reversed_member,
    reversed_plan,
    shared,
    spellings,
    tool,
)
from twolevel.syntax import plans
from twolevel.syntax.tree import Node

COMPOSING = "x/xerox-composition= X/xfst= H/do-not-harmonize F/harmonize-flags"
_TWO_INPUTS = "1/input1= 2/input2= C/do-not-convert "


def composition_flags(options: Options) -> plans.Flags:
    if "flag-is-epsilon" in options.every("X"):
        return "epsilon"
    if options.last("x").lower() in ("on", "true", "yes"):
        return "symbols"
    return "harmonized" if options.has("F") else "unmatched"


def _binary(
    known: str, combine: Callable[[Call, Options, Node, Sequence[Member]], Node]
) -> Command:
    def work(call: Call, options: Options) -> Sequence[Member]:
        names, rest = [options.last("1"), options.last("2")], list(options.operands)
        if not any(names) and len(rest) == 1:
            names[0] = "-"
        first, second = (call.read(name or (rest.pop(0) if rest else "-")) for name in names)
        if isinstance(first, Gap) and call.name in ("hfst-union", "hfst-disjunct"):
            first, second = second, first
        members = members_of(call, first)
        if isinstance(second, Gap):
            call.job.skip(second, "this stage")
            return members
        others = members_of(call, second)
        return [combine(call, options, as_plan(call, each), others) for each in members]

    return tool(_TWO_INPUTS + known, work)


def _only(call: Call, members: Sequence[Member]) -> Node:
    if len(members) > 1:
        raise Unfollowed(f"the second file of `{call.name}` holds several transducers")
    return as_plan(call, members[0])


def _operator(operator: str) -> Command:
    def combine(call: Call, _: Options, first: Node, second: Sequence[Member]) -> Node:
        return shared(call, Node(operator, first, _only(call, second)), is_named=True)

    return _binary("H/do-not-harmonize F/harmonize-flags", combine)


def _compose(call: Call, options: Options, first: Node, second: Sequence[Member]) -> Node:
    if len(second) == 1 and isinstance(second[0], Rules):
        return _apply(call, first, second)
    plan = plans.composed(first, _only(call, second), flags=composition_flags(options))
    return shared(call, plan, is_named=True)


def _apply(call: Call, lexicon: Node, rules: Sequence[Member]) -> Node:
    if all(r.is_reversed if isinstance(r, Rules) else r.operator == ".r" for r in rules):
        # The compiler chooses its own direction.
        forwards = [reversed_member(call, each) for each in rules]
        return reversed_plan(call, _apply(call, reversed_plan(call, lexicon), forwards))
    if len(rules) == 1 and isinstance(rules[0], Rules):
        return shared(call, plans.with_rules(lexicon, rules[0].file))
    together = combined(call, "&", [as_plan(call, each) for each in rules])
    symbols = {node.value for node in plans.in_order([together]) if node.operator == "symbol"}
    if not any(map(is_flag, symbols)):
        return shared(call, plans.composed(lexicon, together, flags="harmonized"), is_named=True)
    # Rules see the flags that they name, as they see any symbol. Only the others pass unseen.
    if others := sorted(filter(is_flag, set(call.workspace.alphabet_of(lexicon)) - symbols)):
        key = "past flags", together, *others
        together = call.workspace.known.setdefault(key, _past(call, together, others))
    return shared(call, plans.composed(lexicon, together), is_named=True)


def _past(call: Call, rules: Node, flags: list[str]) -> Node:
    flag = combined(call, "|", [Node("symbol", value=name) for name in flags])
    plan = Node("/", plans.composed(Node("*", Node("\\", flag)), rules), flag)
    name = rules.value.name if rules.operator == "named" else call.name
    return plans.named(plan, plans.Origin(name, call.place, "expression"))


def _compose_intersect(call: Call, options: Options, first: Node, rules: Sequence[Member]) -> Node:
    if not options.has("I"):
        return _apply(call, first, rules)
    together = combined(call, "&", [as_plan(call, each) for each in rules])
    return shared(call, plans.composed(together, first, flags="harmonized"), is_named=True)


COMMANDS: dict[str, Command] = {
    **spellings("union disjunct", _operator("|")),
    **spellings("subtract minus", _operator("-")),
    **spellings("intersect conjunct", _operator("&")),
    **spellings("priority-union priority-disjunct", _operator(".P.")),
    "hfst-concatenate": _operator("sequence"),
    "hfst-compose": _binary(COMPOSING, _compose),
    "hfst-compose-intersect": _binary(
        "I/invert f/fast e/encode-weights a/harmonize", _compose_intersect
    ),
}
