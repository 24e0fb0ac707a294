import pytest
from compiler.helpers import pairs
from compiler.script_helpers import errors, network, relation, warnings, write

from twolevel.errors import LimitError
from twolevel.syntax.decoding import Source
from twolevel.syntax.diagnostics import Diagnostics
from twolevel.syntax.script import Files, Session, is_script, read_regex, script_dialect


@pytest.mark.parametrize(
    ("script", "line", "said"),
    [
        ("regex a;¶system touch made", 2, "may not run programs"),
        ("regex a;¶compse net", 2, "did you mean `compose net`?"),
        ("raed lexc a.lexc", 1, "did you mean `read lexc`?"),
        ("regex a;¶eliminate falgs", 2, "did you mean `eliminate flags`?"),
        ("regex a;¶extract ambiguous", 2, "does not have the command"),
        ("invert net", 1, "needs a network"),
        ("regex a;¶minus net", 2, "needs 2 networks"),
        ("define Vowel a;¶push Vowle", 2, "did you mean `Vowel`?"),
        ("read lexc missing.lexc¶invert net", 1, "cannot read"),
        ("read lexc .", 1, "not a plain file"),
        ('regex a¶ | @"missing";', 2, "cannot read"),
        ("regex a", 1, "missing `;`"),
        ("define A a -> b¶define B c -> d;¶regex B;", 1, "missing `;`"),
        ("regex a(b);", 1, "put a space before `(`"),
        ("define F(X) X;¶regex F(a, b);", 2, "takes 1 argument,"),
        ("define F(X) F(X);¶regex F(a);", 1, "calls itself"),
        ("define F(X) [X;¶regex F(a) F(b);", 1, "never closed"),
        ("regex _ambdom(a);", 1, "no built-in function `_ambdom`"),
        ("regex (∀x)(x ∈ a);", 1, "first-order logic"),
        ("define my_v a;¶regex my_v;", 2, "write `my%_v`"),
        ("set flag-is-epsilon yes", 1, "ON or OFF"),
        ("set recursive-define ON", 1, "works only with"),
        ("regex a;¶reweight --adition 1", 2, "did you mean `--addition`?"),
        ("regex a;¶reweight --addition nan", 2, "not a usable number"),
        ("regex a;¶substitute symbol a b", 2, "NEW for OLD"),
        ("regex a;¶print words > w¶read text w", 3, "scripts write no files"),
        ("regex a;¶define N ~[a:b];¶regex N;", 2, "cannot be applied to pairs"),
        ('regex "^[" a;¶compile-replace lower', 2, "not closed"),
        ('regex "^[" a* "^]";¶compile-replace lower', 2, "no end"),
        ('regex "^[" "[" "^]";¶compile-replace lower', 2, "in `[`"),
    ],
)
def test_a_mistake_has_its_place(tmp_path, script, line, said):
    [problem] = errors(tmp_path, script)
    assert (problem.line, said in str(problem)) == (line, True), problem
    assert not list(tmp_path.iterdir())


def test_all_mistakes_are_found_in_one_run(tmp_path):
    script = "define A [a;¶defnie B b¶ | c;¶regex A | ;¶invert net¶pusj A"
    assert [problem.line for problem in errors(tmp_path, script)] == [1, 2, 4, 6]


@pytest.mark.parametrize("command", ["source a.foma", 'regex @re"a.regex";'])
def test_a_cycle_of_files_is_an_error(tmp_path, command):
    write(tmp_path, a_foma="source b.foma", b_foma="source ./a.foma", a_regex='@re"a.regex";')
    assert "includes itself" in errors(tmp_path, command)[0].message


@pytest.mark.parametrize(
    "script",
    [
        "define F0(X) X;¶"
        + "".join(f"define F{n + 1}(X) F{n}(X) F{n}(X);¶" for n in range(20))
        + "regex F20(a);",
        "define F0(X) X;¶"
        + "".join(f"define F{n + 1}(X) F{n}(X);¶" for n in range(200))
        + "regex F200(a);",
        "regex " + "[" * 500,
        "regex _eq(l a* r l a* r, l, r);",
    ],
    ids=["calls", "nested calls", "brackets", "equal parts"],
)
def test_what_has_no_end_meets_a_limit(tmp_path, monkeypatch, script):
    monkeypatch.setattr("twolevel.syntax.script.scope.EXPANSIONS", 500)
    with pytest.raises(LimitError, match=r"main:\d+"):
        network(tmp_path, script)


@pytest.mark.parametrize(
    ("script", "said"),
    [
        ("define Vowel a;¶regex Vowle;", "did you mean `Vowel`?"),
        ("regex Late;¶define Late a;", "define it before this line"),
        ("define A a¶define B b;¶regex A;", "without a `;` here"),
        ("regex [a -> b] ,, [c -> d];", "is ignored"),
        ("regex a\xa0b;", "U+00A0 counts as a letter"),
        ("read text w.txt", "this space is a letter"),
        ("regex a?;", "is one symbol"),
        ("regex a^{2};", "this `^` is ignored"),
        ("regex a ->@ b;", "works from the left"),
        ("set flag-is-epsilom ON¶regex a;", "did you mean `flag-is-epsilon`?"),
    ],
)
def test_what_is_probably_a_slip_gets_a_warning(tmp_path, script, said):
    write(tmp_path, w_txt="a b¶c ¶")
    [problem] = warnings(tmp_path, script)
    assert said in str(problem)


def test_tags_get_no_warning(tmp_path):
    assert not warnings(tmp_path, 'define Vowel a;¶regex Vowel Plural "Vowle" %+Vowel;')


def test_a_file_name_may_hold_spaces(tmp_path):
    (tmp_path / "my words.lexc").write_text("LEXICON Root\nab # ;\n")
    for name in ("my words.lexc", '"my words.lexc" ! the stems'):
        assert relation(tmp_path, f"read lexc {name}") == pairs("ab")


def test_sources_share_a_session(tmp_path):
    session = Session(Files(tmp_path), diagnostics := Diagnostics(), dialect="hfst")
    for text in ("define V a;", "regex V;", "push V", "quit", "pop"):
        session.run(Source("-e", text))
    assert (len(session.finish()), diagnostics.errors) == (2, [])


@pytest.mark.parametrize(("per_line", "count"), [(False, 2), (True, 3)])
def test_a_file_of_expressions(tmp_path, per_line, count):
    source, diagnostics = Source("a.regex", "# one;\na\nb ; ! two\n%; c"), Diagnostics()
    assert len(read_regex(source, Files(tmp_path), diagnostics, per_line=per_line)) == count
    assert not diagnostics.errors


@pytest.mark.parametrize(
    ("name", "text", "dialect"),
    [
        ("a.XFST", "", "foma"),
        ("a.xfscript", "", "hfst"),
        ("rules.txt", "define V a ;", "foma"),
        ("a.regex", "a -> b ;", None),
        ("a.foma", "LEXICON Root\ndefine # ;", None),
    ],
)
def test_a_script_is_known_by_its_suffix_or_commands(name, text, dialect):
    source = Source(name, text)
    assert (script_dialect(source) if is_script(source) else None) == dialect
