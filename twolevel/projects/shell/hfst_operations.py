"""The commands of HFST that take transducers."""

import re
from collections.abc import Callable, Sequence
from math import isfinite

from twolevel.interchange import is_flag
from twolevel.projects.shell.calls import Call, Options, Result
from twolevel.projects.shell.contents import Gap, Networks, Rules, Text
from twolevel.projects.shell.line_commands import lines_of
from twolevel.projects.shell.syntax import Unfollowed
from twolevel.projects.shell.transducers import (
    Member,
    as_plan,
    combined,
    in_format,
    inverted_plan,
    members_of,
    only_input,
    reversed_plan,
    shared,
    tool,
)
from twolevel.syntax import plans
from twolevel.syntax.tree import Node, repetition_count

Command = Callable[[Call], Result]

COMPOSING = "x/xerox-composition= X/xfst= H/do-not-harmonize F/harmonize-flags"
_TWO_INPUTS = "1/input1= 2/input2= C/do-not-convert "
_FORMATS = (
    "f/format= b/use-backend-format S/sfst F/foma x/xfsm t/openfst-tropical l/openfst-log "
    "O/optimized-lookup-unweighted w/optimized-lookup-weighted Q/quick"
)
_SIDES = dict.fromkeys(["upper", "input", "first", "analysis"], ".u") | dict.fromkeys(
    ["lower", "output", "second", "generation"], ".l"
)
_EPSILONS = "@0@", "@_EPSILON_SYMBOL_@"


def composition_flags(options: Options) -> plans.Flags:
    if "flag-is-epsilon" in options.every("X"):
        return "epsilon"
    if options.last("x").lower() in ("on", "true", "yes"):
        return "symbols"
    return "harmonized" if options.has("F") else "unmatched"


def _on_each(
    known: str, change: Callable[[Call, Options, Node], Node], *, is_optional: bool = False
) -> Command:
    def work(call: Call, options: Options) -> list[Node]:
        return [change(call, options, as_plan(call, each)) for each in only_input(call, options)]

    return tool(f"i/input= {known}", work, is_optional=is_optional)


def _unknown(call: Call, _: Options) -> Text:
    raise Unfollowed(f"`{call.name}` is a program that twolevel does not know")


def _unchanged(known: str = "") -> Command:
    """These change how a transducer is stored, and not what it means."""
    return tool(f"i/input= {known}", only_input)


def _convert(call: Call, options: Options) -> list[Member]:
    name = "foma" if options.has("S", "F", "x", "O") else options.last("f")
    members = only_input(call, options)
    return [in_format(call, each, name) if isinstance(each, Node) else each for each in members]


def _reversed(call: Call, member: Member) -> Member:
    if isinstance(member, Rules):
        return member._replace(is_reversed=not member.is_reversed)
    return reversed_plan(call, member)


def _project(call: Call, options: Options, plan: Node) -> Node:
    level = options.last("p").lower()
    sides = {side for name, side in _SIDES.items() if level and name.startswith(level)}
    if len(sides) != 1:
        raise Unfollowed("`hfst-project` needs `-p input` or `-p output`")
    return shared(call, Node(sides.pop(), plan))


def _repeat(call: Call, options: Options, plan: Node) -> Node:
    least, most = options.last("f", "0"), options.last("t", "inf")
    if not least.isdecimal() or not (most.isdecimal() or most.lower().startswith("inf")):
        raise Unfollowed("`hfst-repeat` needs numbers")
    start = repetition_count(least)
    if most.isdecimal():
        return shared(call, Node("^", plan, value=(start, repetition_count(most))))
    star = shared(call, Node("*", plan))
    return Node("sequence", Node("^", plan, value=(start, start)), star) if start else star


def weight(text: str) -> float:
    if re.fullmatch(r"\s*[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?\s*", text) and isfinite(float(text)):
        return float(text)
    raise Unfollowed(f"`{text[:40]}` is not a weight")


def _reweight(call: Call, options: Options, plan: Node) -> Node:
    how = plans.Reweighting(
        weight(options.last("a", "0")),
        weight(options.last("b", "1")),
        not options.has("e"),
        not options.has("A"),
        *(options.last(letter) or None for letter in "SIO"),
    )
    return shared(call, plans.reweighted(plan, how), is_named=True)


def _label(text: str) -> tuple[str, ...]:
    """One symbol, or the two of a pair."""
    pair = re.fullmatch(r"(.+?)(?<!\\):(.+)", text)
    return tuple("" if side in _EPSILONS else side for side in (pair.groups() if pair else [text]))


def _substitute(call: Call, options: Options, plan: Node) -> Node:
    old = _label(options.last("f"))
    if options.has("T"):
        network = as_plan(call, members_of(call, call.read(options.last("T")))[0])
        return shared(call, plans.with_network_for(plan, (old[0], old[-1]), network), is_named=True)
    changes = [(old, _label(options.last("t")))]
    if options.has("F"):
        rows = (line.split("\t") for line in lines_of(call.text(options.last("F"))))
        changes = [(_label(row[0]), _label(row[1])) for row in rows if len(row) > 1]
    for group in [[change] for change in changes] if options.has("R") else [changes]:
        pairs = {(a[0], a[1]): (b[0], b[1]) for a, b in group if len(a) == len(b) == 2}
        symbols = {":".join(a): ":".join(b) for a, b in group if not len(a) == len(b) == 2}
        plan = shared(call, plans.with_symbols_renamed(plan, symbols)) if symbols else plan
        plan = shared(call, plans.with_pairs_renamed(plan, pairs)) if pairs else plan
    return plan


def _insert(call: Call, options: Options, plan: Node) -> Node:
    label = _label(options.last("a"))
    return shared(call, Node("/", plan, plans.strings([([(label[0], label[-1])], 0.0)])))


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
        forwards = [_reversed(call, each) for each in rules]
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


def _split(call: Call, options: Options) -> Text:
    for number, member in enumerate(only_input(call, options), 1):
        name = f"{options.last('p')}{number}{options.last('e', '.hfst')}"
        call.deliver(Networks((member,)), name)
    return Text()


def _summarize(call: Call, options: Options) -> Text:
    """Only the alphabet, from which GiellaLT learns a lexicon's tags."""
    plan = as_plan(call, only_input(call, options)[0])
    symbols = sorted(filter(None, call.workspace.alphabet_of(plan)))
    return call.printed(f"sigma set:\n{', '.join(symbols)}\n")


def _spellings(names: str, command: Command) -> dict[str, Command]:
    return {f"hfst-{name}": command for name in names.split()}


COMMANDS: dict[str, Command] = {
    **_spellings("minimize minimise determinize determinise", _unchanged("E/encode-weights")),
    **_spellings("remove-epsilons", _unchanged()),
    **_spellings("push-weights push-labels", _unchanged("p/push=")),
    **_spellings("name", _unchanged("n/name= t/truncate_length=")),
    **_spellings("edit-metadata", _unchanged("a/add= t/truncate_length=")),
    **_spellings("fst2txt", _unchanged("w/print-weights f/format= D/do-not-print-weights")),
    **_spellings("union disjunct", _operator("|")),
    **_spellings("subtract minus", _operator("-")),
    **_spellings("intersect conjunct", _operator("&")),
    **_spellings("priority-union priority-disjunct", _operator(".P.")),
    **_spellings("summarize summarise", tool("i/input=", _summarize)),
    **_spellings(
        "affix-guessify guessify expand-equivalences realign",
        tool("i/input=", _unknown, is_optional=True),
    ),
    "hfst-concatenate": _operator("sequence"),
    "hfst-compose": _binary(COMPOSING, _compose),
    "hfst-compose-intersect": _binary(
        "I/invert f/fast e/encode-weights a/harmonize", _compose_intersect
    ),
    "hfst-fst2fst": tool(f"i/input= {_FORMATS}", _convert),
    "hfst-split": tool("i/input= p/prefix= e/extension=", _split),
    "hfst-reverse": tool(
        "i/input=", lambda call, options: [_reversed(call, m) for m in only_input(call, options)]
    ),
    "hfst-invert": _on_each("", lambda call, _, plan: inverted_plan(call, plan)),
    "hfst-project": _on_each("p/project=", _project),
    "hfst-repeat": _on_each("f/from= t/to=", _repeat),
    "hfst-insert-freely": _on_each("a/symbol-pair= H/harmonise", _insert),
    "hfst-reweight": _on_each(
        "a/addition= b/multiplier= I/input-symbol= O/output-symbol= S/symbol= "
        "e/end-states-only A/arcs-only",
        _reweight,
        is_optional=True,
    ),
    "hfst-substitute": _on_each(
        "f/from-label= t/to-label= T/to-transducer= F/from-file= R/in-order C/do-not-convert "
        "9/compose /format=",
        _substitute,
    ),
    "hfst-prune-alphabet": _on_each(
        "f/force S/safe", lambda call, _, plan: shared(call, plans.with_pruned_alphabet(plan))
    ),
    "hfst-eliminate-flags": _on_each(
        "F/flag=",
        lambda call, options, plan: shared(
            call, plans.without_flags(plan, options.last("F") or None), is_named=True
        ),
    ),
}
