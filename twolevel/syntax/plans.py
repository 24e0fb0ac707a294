"""Plans: expression trees whose leaves may be whole files. Making one compiles nothing.

Stages, scripts and projects all become plans, which `compiler/evaluating` then works out. A plan
may hold any operator of `syntax/xerox`, and those made here.
"""

import re
from collections.abc import Callable, Mapping, Sequence
from typing import Literal, NamedTuple

from twolevel.syntax.decoding import Source
from twolevel.syntax.diagnostics import Place
from twolevel.syntax.tree import Node, Token

_CONTENT = re.compile(r"^[ \t]*[^!\s]", re.MULTILINE)

Flags = Literal["symbols", "epsilon", "harmonized", "unmatched"]
"""How a composition treats flag diacritics.

- symbols: like any symbol, so `?` matches them. That is how foma and hfst-xfst compose.
- epsilon: each side's flags pass unseen, as after `set flag-is-epsilon ON`.
- harmonized: those that the other side does not name pass unseen, as with `hfst-compose -F`.
- unmatched: like any symbol, but `?` does not match them, as with `hfst-compose`.
"""

ExpressionReader = Callable[[Source, list[Token], int, Mapping[str, Node]], Node]


class Origin(NamedTuple):
    """Where a part of a plan is written."""

    name: str
    """A file's path, a definition's name or a command; for errors and lists of stages."""
    place: Place
    kind: Literal["regex", "script", "expression", "command"]
    """`regex` and `script` stand for the whole file of `place`."""
    text: str = ""
    """For an `expression` that refers to nothing else, its text."""
    dialect: Literal["hfst", "foma"] = "hfst"
    """Outside composition, only foma's `?` matches the flags that another operand names."""


class LexiconFiles(NamedTuple):
    sources: tuple[Source, ...]
    """Without the lines that the build leaves out. They stay as empty lines, to keep places."""
    without: tuple[str, ...] = ()
    """The marks of those lines, such as `Dir/LR`."""
    dialect: Literal["hfst", "foma"] = "hfst"
    align: bool = False
    """As with `hfst-lexc -A`."""
    expressions: ExpressionReader | None = None
    """Reads the expressions in foma's lexc, which see the script's definitions."""

    def with_content(self) -> list[Source]:
        """A makefile may put comments of its own between the files."""
        return [source for source in self.sources if _CONTENT.search(source.text)]


class RuleFile(NamedTuple):
    source: Source
    resolve: bool = False


class StoredFile(NamedTuple):
    """A transducer as AT&T text or in a binary format."""

    path: str
    data: bytes
    encoding: str | None = None


class Reweighting(NamedTuple):
    """As `hfst-reweight`: a weight becomes `factor * weight + addition`."""

    addition: float = 0.0
    factor: float = 1.0
    arcs: bool = True
    finals: bool = True
    symbol: str | None = None
    """Only arcs that have it on either side; likewise the two below, for one side."""
    upper: str | None = None
    lower: str | None = None


class Build(NamedTuple):
    """Both have analyses on the upper side. They are one object where they do not differ."""

    analyser: Node
    generator: Node


def in_order(plans: Sequence[Node], is_done: Callable[[Node], bool] | None = None) -> list[Node]:
    """All their nodes, each once and after its operands. Those that are done are left out."""
    order: dict[Node, None] = {}
    pending = [(plan, False) for plan in reversed(plans)]
    while pending:
        node, is_ready = pending.pop()
        if is_ready:
            order[node] = None
        elif node not in order and not (is_done and is_done(node)):
            pending += [(node, True), *((operand, False) for operand in reversed(node.operands))]
    return list(order)


def named(plan: Node, origin: Origin) -> Node:
    return Node("named", plan, value=origin)


def lexicon(files: LexiconFiles) -> Node:
    return Node("lexicon", value=files)


def stored(file: StoredFile) -> Node:
    return Node("stored", value=file)


def strings(paths: Sequence[tuple[Sequence[tuple[str, str]], float]]) -> Node:
    """The union of some strings of symbol pairs, each with a weight. Epsilon is the empty text."""
    return Node("strings", value=paths)


def with_rules(plan: Node, rules: RuleFile) -> Node:
    """Two-level rules on the lower side, as `hfst-compose-intersect` applies them."""
    return Node("rules", plan, value=rules)


def composed(*plans: Node, flags: Flags = "symbols") -> Node:
    return Node(".o.", *plans, value=flags)


def inverted(plan: Node) -> Node:
    return plan.operands[0] if plan.operator == ".i" else Node(".i", plan)


def without_flags(plan: Node, feature: str | None = None) -> Node:
    """The same strings, with the flags of one feature or of all worked into the states."""
    return Node("eliminate flags", plan, value=feature)


def with_two_sided_flags(plan: Node) -> Node:
    return Node("twosided flags", plan)


def with_pruned_alphabet(plan: Node) -> Node:
    return Node("prune alphabet", plan)


def reweighted(plan: Node, how: Reweighting) -> Node:
    return Node("reweight", plan, value=how)


def with_symbols_renamed(plan: Node, names: dict[str, str]) -> Node:
    """All at once, on both sides. The empty text is epsilon."""
    return Node("rename symbols", plan, value=names)


def with_pairs_renamed(plan: Node, names: dict[tuple[str, str], tuple[str, str]]) -> Node:
    return Node("rename pairs", plan, value=names)


def with_network_for(plan: Node, pair: tuple[str, str], network: Node) -> Node:
    """`network` in the place of each arc that has this pair."""
    return Node("substitute network", plan, network, value=pair)


def with_equal_parts(plan: Node, left: Node, right: Node) -> Node:
    """foma's `_eq`: the paths on whose lower side all parts between the delimiters are equal."""
    return Node("_eq", plan, left, right)
