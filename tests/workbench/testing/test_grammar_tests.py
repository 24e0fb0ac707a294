"""`twolevel test`: YAML paradigms, and the tests in the comments of lexc and rule files."""

import re
import subprocess
from itertools import product
from pathlib import Path

import pytest
from click.testing import CliRunner
from needs import needs_tools

from twolevel.api.bundled import bundled_sources
from twolevel.cli import main

LEXC = """Multichar_Symbols +N +V +Sg +Pl +Adv
LEXICON Root
spy Noun ;
fox Noun ;
café Noun ;
spy+V:spy # ;
no+Adv:no # ;
on+Adv:on # ;
1.%0+Adv:1.%0 # ;
fish+N+Pl:fish # ;
fish+N+Pl:fishes # "weight: 1" ;
LEXICON Noun
+N+Sg:0 # ;
+N+Pl:%>s # ;
"""
RULES = """Alphabet s p y x i e y:i 0:e %>:0 %^Hard:0 ;
Rules
"y to i" y:i <=> p _ %>: ;
"e before s" 0:e <=> [ x | y:i ] %>: _ s ;
"""


@pytest.fixture
def check(tmp_path, monkeypatch):
    """Writes files beside a small grammar and runs the command on the arguments."""
    monkeypatch.chdir(tmp_path)

    def check(*arguments, files):
        for name, text in ({"a.lexc": LEXC, "a.twolc": RULES} | files).items():
            (tmp_path / name).parent.mkdir(exist_ok=True)
            (tmp_path / name).write_bytes(text.encode() if isinstance(text, str) else text)
        return CliRunner().invoke(main, ["test", *arguments], catch_exceptions=False)

    return check


@pytest.fixture
def paradigms(check):
    def paradigms(lines, *options, name="t.yaml"):
        text = "Tests:\n  Title:\n" + "".join(f"    {line}\n" for line in lines.split("\n"))
        return check("-g", "a.lexc", "-g", "a.twolc", name, *options, files={name: text})

    return paradigms


@pytest.mark.parametrize("name", bundled_sources())
def test_a_bundled_grammar_passes_its_tests(run, name):
    done = run("test", "-g", name, "--ranked")
    assert done.returncode == 0, done.stdout + done.stderr
    assert re.search(r"\.twolc: \d+ passed\n", done.stdout)
    assert re.search(r"\.yaml: \d+ passed\n", done.stdout)


@pytest.mark.parametrize(
    "lines",
    [
        "spy+N+Pl: spies",
        "spy+N+Pl: [spies, ~spys]",
        "spy+N+Pl: ~spys",
        "spy+N+Sg: spy # also a verb",
        "~spy+N+Pl: spys",
        "~spy+N+Pl: [spy, spys]",
        "~spy+N+Pl: ~spies",
        "~fox+V: []",
        "no+Adv: no",
        "on+Adv: [on]",
        "1.0+Adv: 1.0",
        "fish+N+Pl: [fishes,fish]",
        "fish+N+Pl: fish\nfish+N+Pl: fishes",
        "fox+V: []",
        "fox+V:",
        "fox+N+Pl:\tfoxes\t# tabs",
        "cafe\u0301+N+Pl: cafe\u0301s",
    ],
)
def test_a_true_cell_passes(paradigms, lines):
    done = paradigms(lines)
    assert (done.exit_code, done.stdout) == (0, "1 passed\n")


@pytest.mark.parametrize(
    ("lines", "options", "fault"),
    [
        ("fish+N+Pl: fish", [], "+ fishes  (unexpected)"),
        ("fish+N+Pl: [fish, ~fishes]", [], "+ fishes  (forbidden)"),
        ("fish+N+Pl: ~fish", [], "+ fish  (forbidden)"),
        ("~spy+N+Pl: spies", [], "~spy+N+Pl\n    + spies  (forbidden)"),
        ("~spy+N+Pl: ~spys", [], "- spys  (missing)"),
        ("~spy+V:", [], "+ spy  (unexpected)"),
        ("spy+V: []", [], "+ spy  (unexpected)"),
        ("fox+V: fox", [], "why: after fox, no entry goes on with +V"),
        ("spy+N+Sg: spy", ["--exact"], "+ spy  (also analysed as spy+V)"),
        ("fish+N+Pl: [fishes, fish]", ["--ranked"], "fish ranks before fishes"),
    ],
)
def test_a_false_cell_fails(paradigms, lines, options, fault):
    done = paradigms(lines, *options)
    assert done.exit_code == 1
    assert fault in done.stdout


def test_the_diff_names_place_forms_and_cause(paradigms):
    assert paradigms("spy+N+Sg: spy\nfox+N+Pl: foxs").stdout.splitlines() == [
        "FAIL t.yaml:4: Title: fox+N+Pl",
        "    - foxs  (missing)",
        "    + foxes  (unexpected)",
        '    why: rule "e before s" requires the insertion 0:e before s (a.twolc:4)',
        "1 passed, 1 failed",
    ]


def test_the_file_name_picks_a_direction(paradigms):
    assert paradigms("fish+N+Pl: fish", name="t.ana.yaml").exit_code == 0
    assert paradigms("fish+N+Pl: fish", name="t.gen.yaml").exit_code == 1
    assert paradigms("spy+N+Sg: spy", "--exact", name="t.gen.yaml").exit_code == 0
    assert "only as fox+N+Sg" in paradigms("fox+N+Pl: fox", name="t.ana.yaml").stdout
    assert "forbidden, but analysed" in paradigms("spy+V: ~spy", name="t.ana.yaml").stdout


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_files_are_read_as_editors_save_them(check, encoding):
    texts = {
        "t.yaml": "Config:\n\thfst:\n\t\tGen: x\nTests:\n\tT:\n\t\tcafé+N+Pl: cafés\n",
        "b.twolc": RULES + "!!€ fox>0s\n!!€ fox0es\n",
    }
    files = {name: text.replace("\n", "\r\n").encode(encoding) for name, text in texts.items()}
    assert check("a.lexc", "b.twolc", "t.yaml", files=files).stdout.endswith("\n2 passed\n")


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("Tests:\n  T:\n    a: [b\n", "t.yaml:3:8: error: this is not YAML"),
        ("Tests:\n  T:\n    a: b\n    c d\n    e: f\n", "t.yaml:4:5: error: this is not YAML"),
        ("Tests:\n  spy+V: spy\n", "t.yaml:2:10: error: a title's"),
        ("Tests:\n  T:\n    a: [[b]]\n", "t.yaml:3:9: error: a form must"),
        ("Tests:\nT:\n  a: b\n", "t.yaml:2:1: error: this stands outside"),
        ("tests:\n  T:\n    a: b\n", "there is no `Tests:`"),
        ("Tests:\n  T:\n    a: \x01\n", "t.yaml:3:8: error: this is not YAML"),
        ("Tests:\n", "found no tests"),
    ],
)
def test_a_faulty_file_is_an_error_with_a_place(check, text, message):
    done = check("-g", "a.lexc", "t.yaml", files={"t.yaml": text})
    assert done.exit_code == 1
    assert message in done.stderr


@pytest.mark.parametrize("place", range(3))
@pytest.mark.parametrize(
    "wrong",
    [
        *("a: [[b]]", "a: {b: c}", "[a]: b", "a b", "a:b", "a: [b", "a: b]: c", 'a: "b', "a: b: c"),
        *("a: *b", "@a: b", "a: \x01", "a: [b,, c]"),
    ],
)
def test_one_malformed_cell_leaves_the_others(paradigms, wrong, place):
    lines = ["spy+N+Pl: spies", "fox+N+Pl: [foxes,\n  ~foxs]"]
    lines.insert(place, wrong)
    done = paradigms("\n".join(lines))
    assert (done.exit_code, done.stdout) == (1, "2 passed, 1 malformed\n")
    assert f"t.yaml:{(3, 4, 6)[place]}:" in done.stderr


def test_a_file_of_mistakes_is_given_up(paradigms):
    done = paradigms("a: b: c\n" * 1000)
    assert (done.stderr.count("error:"), done.stdout) == (20, "0 passed; 1 file could not be run\n")


def test_a_title_may_merge_another(check):
    text = "Tests:\n  A: &a\n    spy+V: spy\n    fox+N+Pl: fox\n  B: &b\n    <<: [*a, *b]\n"
    done = check("a.lexc", "a.twolc", "t.yaml", files={"t.yaml": text + "    fox+N+Pl: foxes\n"})
    assert re.findall("FAIL.*|.*passed.*", done.stdout)[::2] == [
        "FAIL t.yaml:4: A: fox+N+Pl",
        "3 passed, 1 failed",
    ]


@pytest.mark.parametrize(
    ("lines", "tally"),
    [
        ("!!€gt-norm: Nouns # a note\n!!€ spies:\t spy+N+Pl ! a note: this", "1 passed"),
        ("!!€ spies: spy+N+Pl # (1)\n!!$ spys: spy+N+Pl\n!!$Id: no test$\n!!€", "1 passed"),
        ("!!€ fish: fish+N+Pl\n!!€ fishes: fish+N+Pl", "1 passed"),
        ("!!€ fish: fish+N+Pl\n!!€gt-norm: More\n!!€ fishes: fish+N+Pl", "0 passed, 2 failed"),
        ("!!€gt-norm.ana: Fish\n!!€ fish: fish+N+Pl", "1 passed"),
        ("!!$ !: !+Punct  ! a note", "1 passed"),
        ("!!$ spies: spy+N+Pl", "0 passed, 1 failed"),
        ("!!€ spy spy+V\n!!€ spies: spy+N+Pl\n!!€ spy:", "1 passed, 2 malformed"),
    ],
)
def test_a_lexicon_holds_tests(check, lines, tally):
    done = check("a.lexc", "a.twolc", files={"a.lexc": LEXC + lines})
    assert (done.exit_code, done.stdout.splitlines()[-1]) == (tally != "1 passed", tally)


@pytest.mark.parametrize(
    "arguments",
    [[], ["."], ["a.lexc"], ["a.lexc", "a.twolc"], ["-g", "a.lexc"], ["-g", ".", "a.lexc"]],
)
def test_the_tests_in_a_lexicon_are_found(check, arguments):
    files = {"grammar.toml": 'lexicons = ["a.lexc"]', "a.lexc": LEXC + "!!€ fox: fox+V"}
    assert "FAIL a.lexc:15: Noun: fox+V\n    - fox  (m" in check(*arguments, files=files).stdout


@pytest.mark.parametrize("arguments", [[], ["."], ["-g", "grammar.toml"], ["grammar.toml"]])
def test_a_grammar_finds_its_own_tests(check, arguments):
    files = {
        "grammar.toml": 'lexicons = ["a.lexc"]\nrules = "a.twolc"',
        "a.twolc": RULES + "!€ s p y\n",
        "tests/t.yaml": "Tests:\n  T:\n    fox+N+Pl: foxes\n",
    }
    assert check(*arguments, files=files).stdout.splitlines() == [
        "a.twolc: 1 passed",
        f"{Path('tests/t.yaml')}: 1 passed",
        "2 passed",
    ]


@pytest.mark.parametrize(
    "lines",
    [
        "!!€ spy%>0s\n!!€ spi0es",
        "!€ spy>0s\n!€ spi0es",
        "!!$ spy>s\n!!$ spy0s",
        "!$ fox>s\n!$ fox0s",
        "!€ s p y:i >:0 0:e s",
        "  !!€ s p y:i %>:0 0:e s  ! a comment",
        "!$ s p y >:0 s",
        "!!€ spy%^Hard\n!!€ spy0",
        "!!€ red fox>0s\n!!€ red fox0es",
        "!!€ 1%0\n!!€ 1%0\n!$Id: no test$\n! !!€ nor this",
    ],
)
def test_a_true_pair_test_passes(check, lines):
    done = check("b.twolc", files={"b.twolc": RULES + lines})
    assert (done.exit_code, done.stdout) == (0, "1 passed\n")


@pytest.mark.parametrize(
    ("lines", "message"),
    [
        ("!!€ spy>s\n!!€ spy0s", 'rule "y to i" requires y:i in this context, not y:y (b.twolc:3)'),
        ("!€ s p y:i", 'rule "y to i" does not allow y:i in this context'),
        ("!€ s p y:e", "the pair y:e is not in the Alphabet, which has y:y, y:i"),
        ("!!€ fox>s\n!!€ fox0es", "the lines have 5 and 6 symbols"),
        ("!!$ fox>0s\n!!$ fox0es", "must be rejected"),
        ("!!€ fox", "b.twolc:5:1: error: this test has no surface line"),
        ("!!€ fox\n!!$ fox\n!!$ fix\n!!€ fox", "b.twolc:5:1: error: this test has no surface line"),
        ("!€ f o x 0 s", "b.twolc:5:1: error: each word"),
    ],
)
def test_a_false_pair_test_fails(check, lines, message):
    done = check("b.twolc", files={"b.twolc": RULES + lines})
    assert done.exit_code == 1
    assert message in done.output


@pytest.mark.parametrize("wrong", ["!€ f o x 0 s\n", "!!€ fox\n\n", "!!$ fox\n"])
@pytest.mark.parametrize("right", ["!!€ fox>0s\n!!€ fox0es\n", "!!€ s p y:i >:0 0:e s\n"])
def test_one_malformed_pair_test_leaves_the_others(check, wrong, right):
    done = check("b.twolc", files={"b.twolc": RULES + right + wrong + right + right})
    assert (done.exit_code, done.stdout) == (1, "3 passed, 1 malformed\n")
    assert done.stderr.startswith(f"b.twolc:{5 + right.count('!!')}:1: error")


@needs_tools("hfst-pair-test")
def test_pair_tests_fail_where_hfst_says(check):
    pairs = [("p", "p"), ("x", "x"), ("y", "y"), ("y", "i"), (">", "0"), ("0", "e"), ("s", "s")]
    strings = [
        ["".join(side) for side in zip(*word, strict=True)] for word in product(pairs, repeat=4)
    ]
    text = "".join(f"!!{mark} {side}\n" for mark in "€$" for sides in strings for side in sides)
    ours = check("b.twolc", files={"b.twolc": RULES + text}).stdout
    subprocess.run(["hfst-twolc", "-q", "-i", "a.twolc", "-o", "a.hfst"], check=True)
    command = ["hfst-pair-test", "-X", "-i", "a.hfst", "-I", "b.twolc"]
    theirs = subprocess.run(command, capture_output=True, text=True).stdout
    for demand, verdict in ("accepted", "REJECTED"), ("rejected", "PASSED"):
        failures = re.findall(rf"^FAIL \S+ (.*) must be {demand}$", ours, re.MULTILINE)
        assert failures == re.findall(rf"^FAIL: (.*) {verdict}$", theirs, re.MULTILINE)
        assert len(failures) > 100
