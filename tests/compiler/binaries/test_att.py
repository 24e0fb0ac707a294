import pytest
from compiler.helpers import weighted_relation
from needs import needs_pynini

from twolevel.compiler.binaries import read_att
from twolevel.errors import GrammarError
from twolevel.syntax.decoding import Source


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("0\t1\ta\t@_SPACE_@\t0.5\n1\t2\t+N\t@0@\t0.0\n2\t1.0\n", {("a+N", " "): 1.5}),
        ("0\t1\ta\t \n1\t2\t@_EPSILON_SYMBOL_@\tb\n2\n", {("a", " b"): 0}),
        ("7 900000000000 a b\n900000000000", {("a", "b"): 0}),
        ("2\t0\ta\ta\n0\t1\tb\t<epsilon>\n1\n", {("ab", "a"): 0}),
        ("2\n2\t0\ta\t<SPACE>\n0\n", {("", ""): 0, ("a", " "): 0}),
        ("0\t1\ta\t0.5\n1\t2\tb\n2\n", {("ab", "ab"): 0.5}),
        ("0\t1\t<n>\tε\t0.0\t\n1\t2\t \t \t0.0\t\n2\t0.0\n", {("<n> ", " "): 0}),
        ("0\t1\ta\tε\t0.0\t  \n1\t0.0\t \n", {("a", ""): 0}),
        ("0\t1\tε\t@0@\n1\n", {("ε", ""): 0}),
        ("0\t1\tε\tα\n1\n", {("ε", "α"): 0}),
        ("0\t1\ta\t1\t\t\n1\t0.5\t\t\n", {("a", "1"): 0.5}),
        ("0\n", {("", ""): 0}),
    ],
)
def test_reading(text, expected):
    assert weighted_relation(read_att(Source("a.att", text), pytest.fail)) == expected


@pytest.mark.parametrize(
    ("text", "expected", "said"),
    [
        ("1\n0\t1\ta\n", {("a", "a"): 0}, "taken to be state 0"),
        ("0\t1\ta\tε\n1\n", {("a", ""): 0}, "read as the empty string"),
    ],
)
def test_a_doubtful_reading_is_told(text, expected, said):
    problems = []
    assert weighted_relation(read_att(Source("a.att", text), problems.append)) == expected
    assert [said in problem.message for problem in problems] == [True]


@pytest.mark.parametrize(
    ("text", "cure"),
    [
        ("0\t1\t97\t0\n1\n", "--isymbols"),
        ("0\t1\t<0xc3>\t<epsilon>\n1\n", "utf8"),
        ("0\t1\tα\tε\t0.0\t\n1\n", "lt-print -H"),
    ],
)
def test_what_cannot_be_told_is_refused(text, cure):
    with pytest.raises(GrammarError, match=cure):
        read_att(Source("a.att", text))


@needs_pynini
def test_what_openfst_prints():
    import pynini

    table = pynini.SymbolTable()
    for symbol in "<epsilon>", "a", "b", "+Pl":
        table.add_symbol(symbol)
    upper, lower = (pynini.accep(text, token_type=table) for text in ("+Pl b a", "b"))
    machine = pynini.reverse(pynini.cross(upper, lower), require_superinitial=False)
    assert machine.start() != 0
    text = machine.print(isymbols=table, osymbols=table)
    assert weighted_relation(read_att(Source("a.att", text), pytest.fail)) == {("ab+Pl", "b"): 0}


@pytest.mark.parametrize(
    "line",
    [
        "x\t1\ta\tb",
        "0\t-1\ta\tb",
        "0\t1\ta\tb\tnan",
        "0\t1\t\tb",
        "0 1 a b 1 2",
        "1\t2\t+V\t",
        "1\t2\t+V",
        "1\t2\t\t",
        "1\t2\t+V\t\t0.5",
    ],
)
def test_a_faulty_line_is_located(line):
    with pytest.raises(GrammarError) as raised:
        read_att(Source("a.att", f"0\t1\ta\ta\n{line}\n1\n"))
    assert (raised.value.path, raised.value.line) == ("a.att", 2)
