"""Operators and built-in functions that others spell out."""

from collections.abc import Callable, Sequence

from twolevel.interchange import EPSILON, IDENTITY
from twolevel.syntax import plans
from twolevel.syntax.tree import Node

_HELPER = "@_MARK_@"


def symbol(name: str) -> Node:
    if name in (EPSILON, "@_EPSILON_SYMBOL_@"):
        return Node("sequence")
    if name in (IDENTITY, ".#."):
        return Node("?" if name == IDENTITY else name)
    return Node("symbol", value=name)


def nothing() -> Node:
    return plans.strings([])


def one_of(options: Sequence[Node]) -> Node:
    return Node("|", *options) if len(options) > 1 else options[0] if options else nothing()


def substituted(tree: Node, old: str, new: Sequence[str]) -> Node:
    if len(new) == 1:
        return plans.with_symbols_renamed(tree, {old: new[0]})
    tree = Node("`", tree, *(Node("symbol", value=name) for name in (old, *new)))
    # Once it is out of the alphabet, `?` matches it.
    return tree if old in new else plans.with_symbols_renamed(tree, {old: EPSILON})


def with_network_on_either_side(tree: Node, old: str, network: Node) -> Node:
    """Where the symbol faces another, the strings of `network` face that one."""
    name = symbol(old)
    widening = Node("*", Node("|", Node(".x.", name, network), Node("\\", name)))
    marked = plans.with_pairs_renamed(tree, {(old, old): (_HELPER, _HELPER)})
    widened = plans.composed(plans.inverted(widening), marked, widening)
    whole = plans.with_network_for(widened, (_HELPER, _HELPER), network)
    return plans.with_symbols_renamed(whole, {_HELPER: EPSILON})


def implication(first: Node, second: Node) -> Node:
    return Node("|", Node("~", first), second)


def substrings(tree: Node) -> Node:
    dropped = Node("*", Node(".x.", Node("?"), Node("sequence")))
    cutter = Node("sequence", dropped, Node("*", Node("?")), dropped)
    return Node(".l", plans.composed(tree, cutter))


def interleave_quotient(whole: Node, part: Node) -> Node:
    """What is left of a string of `whole` when the symbols of a string of `part` are taken out."""
    mark, empty = symbol(_HELPER), Node("sequence")
    other = Node("-", Node("?"), mark)
    kept = Node("sequence", Node(".x.", mark, empty), other)
    marked = Node("&", Node("/", whole, mark), Node("/", part, Node("sequence", mark, other)))
    cutter = Node("*", Node("|", kept, Node(".x.", other, empty)))
    left = Node(".l", plans.composed(marked, cutter))
    return plans.with_symbols_renamed(left, {_HELPER: EPSILON})


def reshaped(name: str) -> Callable[..., Node]:
    """An operation on the arcs themselves; compiler/operations/reshaping.py has them."""
    return lambda *operands: Node("reshape", *operands, value=name)


BUILT_IN: dict[tuple[str, int], Callable[..., Node]] = {
    ("_eq", 3): plans.with_equal_parts,
    **{(name, 1): reshaped(name) for name in ("_allfinal", "_close", "_closeu", "_lm")},
    **{(name, 2): reshaped(name) for name in ("_addloop", "_addfinalloop", "_addnonfinalloop")},
}
