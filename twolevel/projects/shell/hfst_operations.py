"""The commands of HFST that take one file of transducers."""

import re
from collections.abc import Callable
from math import isfinite

from twolevel.projects.shell.calls import Call, Options
from twolevel.projects.shell.contents import Networks, Text
from twolevel.projects.shell.line_commands import lines_of
from twolevel.projects.shell.syntax import Unfollowed
from twolevel.projects.shell.transducers import (
    Command,
    Member,
    as_plan,
    in_format,
    inverted_plan,
    members_of,
    only_input,
    reversed_member,
    shared,
    spellings,
    tool,
)
from twolevel.syntax import plans
from twolevel.syntax.tree import Node, repetition_count

_FORMATS = (
    "f/format= b/use-backend-format S/sfst F/foma x/xfsm t/openfst-tropical l/openfst-log "
    "O/optimized-lookup-unweighted w/optimized-lookup-weighted Q/quick"
)
_SIDES = dict.fromkeys(["upper", "input", "first", "analysis"], ".u") | dict.fromkeys(
    ["lower", "output", "second", "generation"], ".l"
)
_EPSILONS = "@0@", "@_EPSILON_SYMBOL_@"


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


COMMANDS: dict[str, Command] = {
    **spellings("minimize minimise determinize determinise", _unchanged("E/encode-weights")),
    **spellings("remove-epsilons", _unchanged()),
    **spellings("push-weights push-labels", _unchanged("p/push=")),
    **spellings("name", _unchanged("n/name= t/truncate_length=")),
    **spellings("edit-metadata", _unchanged("a/add= t/truncate_length=")),
    **spellings("fst2txt", _unchanged("w/print-weights f/format= D/do-not-print-weights")),
    **spellings("summarize summarise", tool("i/input=", _summarize)),
    **spellings(
        "affix-guessify guessify expand-equivalences realign",
        tool("i/input=", _unknown, is_optional=True),
    ),
    "hfst-fst2fst": tool(f"i/input= {_FORMATS}", _convert),
    "hfst-split": tool("i/input= p/prefix= e/extension=", _split),
    "hfst-reverse": tool(
        "i/input=",
        lambda call, options: [reversed_member(call, m) for m in only_input(call, options)],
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
