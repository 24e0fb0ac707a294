import subprocess

import pytest
from compiler.helpers import pairs, weighted_relation
from compiler.script_helpers import network, relation, warnings, write
from needs import needs_tools

import twolevel

SET, NEED, OTHER = '"@P.F.a@"', '"@R.F.a@"', '"@P.F.b@"'
THREE = "regex a;¶regex b;¶regex c;¶"

BOTH = [
    ("define V a | e ;¶regex V t ;", "at et"),
    ("define V a;¶define V V b;¶regex V;", "ab"),
    ("define V a;¶undefine V¶regex V;", "V"),
    ("regex a;¶define V¶regex V V;", "aa"),
    ("regex a;¶define V ;¶push V", "a"),
    ("define Two(X, Y) X Y X;¶define One(X) Two(X, c);¶regex One(a|b);", "aca acb bca bcb"),
    ("# comment¶regex a ! more; b¶ c # and¶;¶echo regex d;¶print size", "ac"),
    ('regex %; ";" {;} %# "!";', ";;;#!"),
    (THREE + "concatenate net", "cba"),
    (THREE + "union net", "a b c"),
    (THREE + "pop stack", "b"),
    ("regex b:c;¶regex a:b;¶compose net", "a:c"),
    ("regex a|b;¶regex b|c;¶intersect net", "b"),
    ("regex a;¶regex b c;¶crossproduct net", "bc:a"),
    ("regex a;¶regex b c;¶shuffle net", "abc bac bca"),
    ("regex a:b c;¶invert net¶reverse net", "cb:ca"),
    ("regex a:b;¶upper-side net¶minimize net", "a"),
    ("regex a:b c;¶label net", "a:b c"),
    ("regex a:b c;¶sigma net", "a b c"),
    ("regex a;¶negate net¶define N;¶regex N & [a|b];", "b"),
    ("define X c|d;¶regex a b;¶substitute defined X for a", "cb db"),
    ("regex `[a:b a, a, c];", "cc:bc"),
    (f"regex {SET} a {NEED} | {OTHER} b {NEED};¶eliminate flags", "a"),
    (f"regex a {NEED};¶eliminate flag F", "a"),
    ('regex "@N.F.a@" [a "@D.F.a@" | b "@D.F.b@" | c "@U.F.b@"];¶eliminate flags', "a c"),
    (f"regex {SET}:0 a 0:{NEED} | {SET}:0 b {NEED}:0;¶eliminate flags", "b"),
    (f"regex a {SET} b .o. a -> c || _ b;¶eliminate flags", "ab"),
    (f"set flag-is-epsilon ON¶regex a {SET} b .o. a -> c || _ b;¶eliminate flags", "ab:cb"),
    ('regex a b;¶save stack kept¶clear stack¶regex @"kept" c;', "abc"),
    ("regex a;¶regex b;¶save stack kept¶clear stack¶load stack kept¶concatenate net", "ba"),
]
FOMA = [
    ('regex a:b a;¶substitute symbol "+X" for a', "+X+X:b+X"),
    ("define V a;¶save defined kept¶undefine V¶load defined kept¶regex V;", "a"),
    ("def V a;¶W = V b;¶re W;¶inv¶rev net", "ba"),
    (THREE + "regex d;¶turn stack¶concatenate net", "acbd"),
    ("regex [[a × b]⁻¹ ∘ a] ∪ ε c ∪ ∅ ∪ [Σ ∩ ¬a ∧ d];", "b:a c d"),
    ("regex [a|b] & [a → b];", "b"),
    ("regex (a)^2:b;", ":b a:b aa:b"),
    ('define V a;¶regex "V" V;', "Va"),
    (f"regex [a {SET} b] & ?*;¶eliminate flags", "ab"),
    ("regex [a b c] /\\/ b;", "ac"),
    ("regex _allfinal(a b) c;", "c ac abc"),
    ("regex _close(a | ? b);", "a ab bb"),
    ("regex _sublabel(a b, a, c|d);", "cb db"),
    ("regex _eq(l (a|b) r l [a|b]* r | l c r, l, r);", "lrlr larlar lbrlbr lcr"),
    ("define X c d;¶regex a:b a;¶substitute defined X for a", "cdcd:bcd"),
    ("regex a:b;¶substitute symbol 0 for a", ":b"),
    ("regex {tapa} .o. a -> o || t _ ,, p _ ;", "tapa:topo"),
    ("regex {ab} .o. a:x -> || _ b;", "ab:xb"),
    ("regex {ab} .o. a b @-> x, a @-> y;", "ab:x ab:yb"),
    ("regex {abb} .o. a -> x, b+ @-> y;", "abb:xy"),
    ("regex {aaa} .o. a a ->@ x;", "aaa:xa"),
    ("regex [{ab} | {ac}] .o. a -> ~[?*] || _ b;", "ac"),
    ("regex ~[?*] <- a b .o. [{ab} | {ac}];", "ac"),
    ("regex [x <- a || x _ , .#. _] .o. {aa};", "xx:aa"),
    ("regex a .o. 0 -> x || a _ .o. ?^<4;", "a a:ax a:axx"),
]
HFST = [
    (THREE + "regex d;¶turn stack¶concatenate net", "abcd"),
    ("regex a;¶define V  ¶ set minimal ON¶read regex V V", "aa"),
    ('define V a;¶regex "V" V;', "aa"),
    ("regex a;¶regex a|b;¶minus net", "b"),
    (f"regex [a {SET} b | c] & ?*;", "c"),
    (f"set xerox-composition OFF¶regex [a {SET} | b] .o. ?*;", "b"),
    ("regex a b;¶substitute symbol c d for a", "cb db"),
    ("regex a:b a;¶substitute label c:d e:f for a:b", "ca:da ea:fa"),
    ("regex {ab} .o. a b @-> x, a @-> y;", "ab:x"),
    ("regex {ab} .o. a -> x, b (->) y;", "ab:xy"),
    ("regex {aaa} .o. a a ->@ x;", "aaa:ax"),
    ("regex [x <- a || x _ , .#. _] .o. {aa};", "xa:aa"),
    ('regex x:"^[" y:"{ab}" 0:"^2" 0:"^]" c | a;¶compile-replace lower', "xyc:ababc a"),
    ('define V a|b;¶regex "^[":0 V:x "^]":0;¶undefine V¶compile-replace upper', "a:x b:x"),
    ("list C k t b;¶list V a i;¶regex {ktb} .m>. [C V C V C] .<m. [a i];", "katib"),
]
CASES = [
    *((*case, "foma") for case in BOTH + FOMA),
    *((*case, "hfst") for case in BOTH + HFST),
]


@pytest.mark.parametrize(("script", "expected", "dialect"), CASES)
def test_results(tmp_path, script, expected, dialect):
    assert relation(tmp_path, script, dialect) == pairs(expected)
    assert not list(tmp_path.iterdir())


@needs_tools("foma", "hfst-xfst")
@pytest.mark.parametrize(("script", "expected", "dialect"), CASES)
def test_the_tools_give_those_results(tmp_path, script, expected, dialect):
    ending = ";" if script.endswith("V V") else ""
    write(tmp_path, main_x=f"{script}{ending}¶write att out.att¶")
    tool = ["foma", "-f"] if dialect == "foma" else ["hfst-xfst", "-F"]
    subprocess.run([*tool, "main.x"], cwd=tmp_path, input=b"", capture_output=True, check=True)
    assert relation(tmp_path, "read att out.att") == pairs(expected)


@pytest.mark.parametrize(
    ("command", "dialect", "expected"),
    [
        ("read text w.txt", "foma", {("ab", "ab"), ("c:d", "c:d")}),
        ("read text < w.txt", "hfst", pairs("ab c:d")),
        ('regex @txt"w.txt";', "hfst", {("ab", "ab"), ("c:d", "c:d")}),
        ("read spaced-text s.txt", "foma", pairs("a+N:b 0")),
        ('regex @re"e.regex" c;', "foma", pairs("abc")),
        ("source sub.foma¶regex V;", "foma", pairs("v")),
        ("regex a:b;¶write att > f.att¶clear¶read att f.att", "foma", pairs("a:b")),
        ("regex a;¶quit¶regex b;", "foma", pairs("a")),
        ("regex a;¶apply up¶word¶END;¶regex b;", "foma", pairs("b")),
        ("regex a b;¶substring net", "foma", pairs("ab a b :")),
    ],
)
def test_files_and_other_commands(tmp_path, command, dialect, expected):
    write(tmp_path, w_txt="ab¶c:d¶", s_txt="a +N¶b 0¶¶%0¶", e_regex="a b; # c", sub_foma="def V v;")
    assert relation(tmp_path, command, dialect) == expected


def test_a_pipeline_of_hfst_is_a_script(tmp_path):
    write(
        tmp_path,
        a_lexc="Multichar_Symbols +Pl¶LEXICON Root¶",
        b_lexc='ba+Pl:ba # "weight: 1" ;¶bad # ; ! Dir/LR¶',
        r_twol='Alphabet a b a:o ;¶Rules¶"o" a:o <=> b _ ;¶',
    )
    script = (
        "read lexc a.lexc b.lexc --without Dir/LR¶apply twolc r.twol --resolve¶"
        "reweight --addition 2 --symbol +Pl --arcs-only¶reweight --multiplier 2"
    )
    assert weighted_relation(network(tmp_path, script, "hfst")) == {("ba+Pl", "bo"): 6}


def test_the_lexc_of_foma(tmp_path):
    lexc = """Multichar_Symbols +A10 x:y
        Definitions V = a | e ;
        LEXICON Root
        a+A10:b # "weight: 2" ;  e:f:g # ;  <V W> # ;  h Missing ;
    """
    write(tmp_path, a_lexc=lexc)
    script = "define W q;¶read lexc a.lexc¶regex V;¶union net"
    expected = pairs("a+A1:b aq eq h a e") | {("e", "f:g")}
    assert weighted_relation(network(tmp_path, script)) == dict.fromkeys(expected, 0)
    said = " ".join(problem.message for problem in warnings(tmp_path, script))
    assert all(part in said for part in ("declares `+A1`", "weights", "Missing is not defined"))


def test_long_chains_have_no_depth_limit(tmp_path):
    script = "define X a;¶" + "define X [X | b];¶" * 600 + "regex X;¶" + "reverse net¶" * 600
    assert relation(tmp_path, script) == pairs("a b")


def test_eliminating_flags_keeps_what_lookup_finds(tmp_path):
    flags = [f"@{op}.{feature}.{v}@" for op in "PRDU" for feature in "FG" for v in "ab"]
    flags += ["@C.F@", "@R.G@", "@D.F@"]
    letters = dict(zip("abcdefghijklmnopqrs", flags, strict=True))
    steps = " | ".join(f'{letter} "{flag}"' for letter, flag in letters.items())
    write(tmp_path, a_foma=f"regex [{steps}]^3;", b_foma="source a.foma¶eliminate flags")
    kept = twolevel.compile(tmp_path / "a.foma").transducer
    words = [a + b + c for a in letters for b in letters for c in letters]
    assert relation(tmp_path, "source b.foma") == {(w, w) for w in words if kept.up(w)}
