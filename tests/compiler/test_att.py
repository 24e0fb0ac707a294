import pytest
from compiler.helpers import weighted_relation

from twolevel.compiler import read_att
from twolevel.errors import GrammarError
from twolevel.syntax.decoding import Source


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("0\t1\ta\t@_SPACE_@\t0.5\n1\t2\t+N\t@0@\t0.0\n2\t1.0\n", {("a+N", " "): 1.5}),
        ("0\t1\ta\t \n1\t2\t@_EPSILON_SYMBOL_@\tb\n2\n", {("a", " b"): 0}),
        ("7 900000000000 a b\n900000000000", {("a", "b"): 0}),
        ("1\n0\t1\ta\n", {("a", "a"): 0}),
        ("0\n", {("", ""): 0}),
    ],
)
def test_reading(text, expected):
    assert weighted_relation(read_att(Source("a.att", text))) == expected


@pytest.mark.parametrize(
    "line", ["x\t1\ta\tb", "0\t-1\ta\tb", "0\t1\ta\tb\tnan", "0\t1\t\tb", "0 1 a b 1 2", "--"]
)
def test_a_faulty_line_is_located(line):
    with pytest.raises(GrammarError) as raised:
        read_att(Source("a.att", f"0\t1\ta\ta\n{line}\n1\n"))
    assert (raised.value.path, raised.value.line) == ("a.att", 2)
