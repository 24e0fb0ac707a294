"""The commands that make transducers from text."""

import re
from collections.abc import Callable
from itertools import zip_longest
from math import log

from twolevel.projects.shell.calls import Call, Missing, Options, Result
from twolevel.projects.shell.contents import Gap, Networks, Rules, Text
from twolevel.projects.shell.hfst_combinations import COMPOSING, composition_flags
from twolevel.projects.shell.hfst_operations import weight
from twolevel.projects.shell.line_commands import lines_of
from twolevel.projects.shell.scripts import RecipeFiles, finish
from twolevel.projects.shell.syntax import Unfollowed
from twolevel.projects.shell.transducers import (
    Member,
    combined,
    in_format,
    shared,
    stored_text,
    tool,
)
from twolevel.syntax import plans
from twolevel.syntax.diagnostics import Diagnostics
from twolevel.syntax.script import read_regex
from twolevel.syntax.tree import Node

_LEXC = (
    "f/format= A/alignStrings E/encode-weights F/withFlags M/minimizeFlags R/renameFlags "
    "x/xerox-composition= X/xfst= /split-characters"
)


def _input(call: Call, options: Options) -> Text:
    return call.text(*(options.every("i") or options.operands))


def _lexc(call: Call, options: Options) -> list[Node]:
    text = _input(call, options)
    sources = text.lexc_sources()
    if not sources:
        raise Unfollowed("`hfst-lexc` is given no text")
    files = plans.LexiconFiles(sources, text.without, "hfst", options.has("A"))
    return [in_format(call, shared(call, plans.lexicon(files)), options.last("f"))]


def _twolc(call: Call, options: Options) -> list[Rules]:
    if options.has("D"):
        call.job.skip(Gap(call.line.problem("conflicts of `=>` rules are always resolved")), "`-D`")
    return [Rules(plans.RuleFile(_input(call, options).as_source(), options.has("R")))]


def _regexp(call: Call, options: Options) -> list[Node]:
    text, diagnostics = _input(call, options), Diagnostics()
    source, files = text.as_source(), RecipeFiles(call)
    flags, per_line = composition_flags(options), not options.has("S")
    trees = read_regex(source, files, diagnostics, flags=flags, per_line=per_line)
    finish(call, files, diagnostics)
    if len(text.pieces) > 1 or not text.pieces[0].is_file:
        trees = [_as_expression(call, tree) for tree in trees]
    if not files.has_read:
        key = "regex", source, flags, per_line
        trees = [call.workspace.known.setdefault((key, n), tree) for n, tree in enumerate(trees)]
    if options.has("e"):
        trees = [
            shared(call, plans.with_symbols_renamed(t, {options.last("e"): ""})) for t in trees
        ]
    trees = [combined(call, "|", trees)] if options.has("j") else trees
    return [in_format(call, tree, options.last("f")) for tree in trees]


def _as_expression(call: Call, tree: Node) -> Node:
    """One that a recipe makes up goes by the name of its target."""
    if tree.operator != "named":
        return tree
    name = call.job.target.rpartition("/")[2].removesuffix(".hfst")
    return plans.named(tree.operands[0], tree.value._replace(name=name, kind="expression"))


def _strings(call: Call, options: Options) -> list[Node]:
    epsilon = options.last("e", "@0@")
    declared = [line for name in options.every("m") for line in lines_of(call.text(name))]
    known = sorted(filter(None, [epsilon, *declared]), key=len, reverse=True)
    symbol = r"(?:\\.|[^ :])+" if options.has("S") else "|".join([*map(re.escape, known), r"\\.|."])
    token = re.compile(f":|{symbol}")
    paths = []
    for line in lines_of(_input(call, options)):
        text, tab, number = line.partition("\t")
        paths.append(
            (_pairs(token.findall(text), epsilon, options.has("p")), weight(number) if tab else 0.0)
        )
    total = sum(number for _, number in paths) if options.has("norm") else 1.0
    paths = [(pairs, number / (total or 1.0)) for pairs, number in paths]
    if options.has("log", "log10"):
        base = log(10) if options.has("log10") else 1.0
        paths = [(pairs, -log(number) / base) for pairs, number in paths if number > 0]
    groups = [paths] if options.has("j") or not paths else [[path] for path in paths]
    return [in_format(call, shared(call, plans.strings(g)), options.last("f")) for g in groups]


def _pairs(tokens: list[str], epsilon: str, is_paired: bool) -> tuple[tuple[str, str], ...]:
    """From `c:d a:o t:g` if it is paired, and else from `cat:dog`."""
    symbols = [
        None if t == ":" else "" if t == epsilon else re.sub(r"\\(.)", r"\1", t) for t in tokens
    ]
    if not is_paired:
        colon = symbols.index(None) if None in symbols else len(symbols)
        upper, lower = symbols[:colon], symbols[colon + 1 :] if None in symbols else symbols
        return tuple((a or "", b or "") for a, b in zip_longest(upper, lower))
    pairs: list[tuple[str, str]] = []
    for before, symbol in zip(["", *symbols], symbols, strict=False):
        if symbol is not None:
            pairs.append((pairs.pop()[0] if before is None and pairs else symbol, symbol))
    return tuple(pairs)


def _from_att(call: Call, name: str) -> tuple[Member, ...]:
    content = call.read(name)
    if isinstance(content, Gap):
        raise Missing(content)
    return content.members if isinstance(content, Networks) else (stored_text(call, content),)


def _txt2fst(call: Call, options: Options) -> list[Member]:
    members = list(_from_att(call, options.last("i", "".join(options.operands[:1]) or "-")))
    for index, plan in enumerate(members):
        if isinstance(plan, Node):
            if plan.operator == "stored" and options.last("e", "@0@") != "@0@":
                plan = shared(call, plans.with_symbols_renamed(plan, {options.last("e"): ""}))
            members[index] = in_format(call, plan, options.last("f"))
    return members


def _lt_comp(call: Call) -> Result:
    """Followed only from AT&T text, where it changes the format."""
    options = call.options("m/keep-boundaries H/hfst S/no-split j/jobs v/var= a/alt= V/verbose")
    direction, name, output, *_ = [*options.operands, "", "", ""]
    content = call.read(name)
    if isinstance(content, Text) and content.plain.lstrip().startswith("<"):
        hint = "compile it with lt-comp, write it with `lt-print -H`, and give that file"
        content = Gap(call.line.problem(f"`{name}` is a dictionary for lttoolbox", hint))
    if not isinstance(content, Gap):
        members = _from_att(call, name)
        turned = (plans.inverted(each) if isinstance(each, Node) else each for each in members)
        content = Networks(tuple(turned) if direction == "rl" else members)
    return call.deliver(content, output)


def _lt_print(call: Call) -> Result:
    name, output, *_ = [*call.options("H/hfst a/alpha").operands, "", ""]
    return call.deliver(call.read(name), output)


COMMANDS: dict[str, Callable[[Call], Result]] = {
    "hfst-lexc": tool(_LEXC, _lexc),
    "hfst-twolc": tool("i/input= R/resolve D/dont-resolve-right f/format=", _twolc),
    "hfst-regexp2fst": tool(
        f"i/input= f/format= j/disjunct l/line S/semicolon e/epsilon= {COMPOSING} "
        "E/encode-weights M/do-not-minimize",
        _regexp,
    ),
    "hfst-strings2fst": tool(
        "i/input= f/format= j/disjunct-strings /norm /log /log10 p/pairstrings S/has-spaces "
        "e/epsilon= m/multichar-symbols=",
        _strings,
    ),
    "hfst-txt2fst": tool(
        "i/input= f/format= e/epsilon= j/disjunct C/check-negative-epsilon-cycles", _txt2fst
    ),
    "lt-comp": _lt_comp,
    "lt-print": _lt_print,
}
