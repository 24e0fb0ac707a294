"""`-n` keeps the best results of each word."""

import pytest

import twolevel

LEXC = """Multichar_Symbols +N
LEXICON Root
third+N:a # "weight: 3" ;
first+N:a # "weight: 1" ;
second+N:a # "weight: 2" ;
only+N:b # ;
"""


@pytest.fixture(autouse=True)
def _grammar(tmp_path):
    twolevel.compile_text(LEXC).save(tmp_path / "a.tlfst")


def test_lookup_keeps_its_layout(run):
    assert run("lookup", "a.tlfst", "-n", 2, input="a\n\nb\nc\na\n").stdout == (
        "a\tfirst+N\t1.000000\na\tsecond+N\t2.000000\n\n\t+?\tinf\n\nb\tonly+N\t0.000000\n\n"
        "c\tc+?\tinf\n\na\tfirst+N\t1.000000\na\tsecond+N\t2.000000\n\n"
    )


@pytest.mark.parametrize(
    ("command", "format"),
    [
        *((["lookup", "a.tlfst"], format) for format in ("foma", "apertium", "cg", "json")),
        *((["analyze", "-g", "a.tlfst"], f) for f in ("table", "json", "hfst", "apertium")),
    ],
)
def test_every_format(run, command, format):
    output = run(*command, "-n", 2, "--format", format, input="a\nb\n").stdout
    assert [lemma in output for lemma in ("first", "second", "third", "only")] == [1, 1, 0, 1]


def test_readings_that_are_written_alike_count_once(run, tmp_path):
    twolevel.compile_text(LEXC + 'first+N#:a # "weight: 1.5" ;').save(tmp_path / "a.tlfst")
    output = run("lookup", "a.tlfst", "-n", 2, "--format", "apertium", "a").stdout
    assert output == "^a/first<N>/second<N>$\n"


def test_a_result_with_a_line_end_counts_once(run, tmp_path):
    sigma, states = "3 \n\n4 a\n5 z\n", "0 3 4 1 0\n5 4 1\n1 -1 -1 1\n-1 -1 -1 -1 -1\n"
    text = f"##foma-net 1.0##\n##sigma##\n{sigma}##states##\n{states}##end##\n"
    (tmp_path / "a.bin").write_bytes(text.encode())
    twolevel.compile(tmp_path / "a.bin").save(tmp_path / "a.tlfst")
    assert run("lookup", "a.tlfst", "-n", 2, "a").stdout == "a\t\\n\t0.000000\na\tz\t0.000000\n\n"


@pytest.mark.parametrize("count", ["0", "-1", "a"])
def test_a_bad_count_is_refused(run, count):
    done = run("lookup", "a.tlfst", "-n", count, "a")
    assert (done.returncode, done.stdout) == (2, "")
    assert "Invalid value for '-n'" in done.stderr
