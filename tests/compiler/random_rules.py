"""Random twolc rules, as trees that can be written out or read by brute force."""

from typing import NamedTuple

from hypothesis import strategies as st

PAIRS = [("a", "a"), ("b", "b"), ("c", "c"), ("a", "b"), ("a", "c"), ("b", "0"), ("0", "c")]
EDGE, UNKNOWN = ("#", "#"), ("x", "x")
EVERYTHING = {*PAIRS, EDGE, UNKNOWN}
ATOMS = {
    "a": {("a", "a")},
    "b": {("b", "b")},
    "c": {("c", "c")},
    "a:b": {("a", "b")},
    "0:c": {("0", "c")},
    "a:": {("a", "a"), ("a", "b"), ("a", "c")},
    ":c": {("c", "c"), ("a", "c"), ("0", "c")},
    ":0": {("b", "0")},
    "S": {("a", "a"), ("b", "b"), ("a", "b")},
    "S:": {("a", "a"), ("a", "b"), ("a", "c"), ("b", "b"), ("b", "0")},
    ":S": {("a", "a"), ("b", "b"), ("a", "b")},
    ".#.": {EDGE},
    "?": EVERYTHING,
}
# The first rule keeps the relation finite, and HFST's insertions inside the word.
HEADER = """Alphabet a b c a:b a:c b:0 0:c ;
Sets S = a b ;
Rules
"one insertion" 0:c /<= 0:c _ ; _ .#. ? ; ? .#. _ ;
"""


class Rule(NamedTuple):
    centre: tuple[str, str]
    arrow: str
    contexts: list
    exceptions: list


trees = st.recursive(
    st.sampled_from(list(ATOMS)),
    lambda inner: st.one_of(
        st.tuples(st.sampled_from(["", "", "|", "|", "-", "&", "/"]), inner, inner),
        st.tuples(st.sampled_from(["*", "+", "()", "\\", "~", "$", "^2"]), inner),
    ),
    max_leaves=4,
)
sides = st.one_of(trees, trees, st.none())
contexts = st.tuples(sides, sides)
rules = st.builds(
    Rule,
    st.sampled_from([*PAIRS[3:], ("a", "a")]),
    st.sampled_from(["<=>", "=>", "<=", "/<="]),
    st.lists(contexts, min_size=1, max_size=2),
    st.lists(contexts, max_size=1),
)
grammars = st.lists(rules, min_size=1, max_size=3)


def write_tree(tree):
    if tree is None or isinstance(tree, str):
        return tree or ""
    operator, *operands = tree
    first, *rest = (f"[ {write_tree(operand)} ]" for operand in operands)
    if rest:
        return f"{first} {operator} {rest[0]}"
    if operator == "()":
        return f"( {first} )"
    return f"{operator}{first}" if operator in "\\~$" else f"{first}{operator}"


def write_grammar(grammar):
    def write(contexts):
        return "".join(
            f"  {write_tree(left)} _ {write_tree(right)} ;\n" for left, right in contexts
        )

    return HEADER + "".join(
        f'"rule {number}" {":".join(rule.centre)} {rule.arrow}\n{write(rule.contexts)}'
        + (f"except\n{write(rule.exceptions)}" if rule.exceptions else "")
        for number, rule in enumerate(grammar)
    )
