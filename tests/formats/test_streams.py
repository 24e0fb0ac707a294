"""The stream formats of `analyze` and `lookup`, read by their real consumers."""

import json
import re
import subprocess
import sys

import pytest
import streamparser
from needs import needs_tools

import twolevel

AWKWARD = ["a/b", "^$", "<n>", "a+b", "*x", "[a]", "a\\b", '"', 'a" b', 'x>" y', "@{#}", "a b"]
LEXC = (
    "Multichar_Symbols +N +Pl %<v%> %<qst%>\nLEXICON Root\n"
    'cat+N+Pl:cats # "weight: 1.5" ;\ngo%<v%>+mu%<qst%>:gomu # ;\n'
    + "".join("".join(f"%{c}" for c in word) + " Noun ;\n" for word in [*AWKWARD, "a\\"])
    + "LEXICON Noun\n+N:0 # ;\n"
)


@pytest.fixture(scope="module")
def path(tmp_path_factory):
    path = tmp_path_factory.mktemp("formats") / "a.tlfst"
    twolevel.compile_text(LEXC).save(path)
    return path


@pytest.fixture(params=["analyze", "lookup"])
def stream(request, path, run):
    def stream(chosen, words):
        grammar = ["-g", path] if request.param == "analyze" else [path]
        done = run(request.param, *grammar, "--format", chosen, input="\n".join(words) + "\n")
        assert (done.returncode, done.stderr) == (0, "")
        return done.stdout

    return stream


def unescaped(text):
    return re.sub(r"\\(.)", r"\1", text)


def test_hfst_and_foma_lines(stream):
    assert stream("hfst", ["cats", "x"]) == "cats\tcat+N+Pl\t1.500000\n\nx\tx+?\tinf\n\n"
    assert stream("foma", ["cats", "x", "a\tb"]) == "cats\tcat+N+Pl\n\nx\t+?\n\na\\tb\t+?\n\n"


def test_streamparser_reads_the_apertium_stream(stream):
    output = stream("apertium", ["cats", "gomu", "no/$word", *AWKWARD])
    cats, gomu, unknown, *units = streamparser.parse(output)
    assert cats.readings == [[("cat", ["N", "Pl"])]]
    assert gomu.readings == [[("go", ["v"]), ("mu", ["qst"])]]
    assert (unescaped(unknown.wordform), unknown.knownness) == ("no/$word", streamparser.unknown)
    for word, unit in zip(AWKWARD, units, strict=True):
        [[(lemma, tags)]] = unit.readings
        assert (unescaped(unit.wordform), unescaped(lemma), tags) == (word, word, ["N"])
        assert unit.knownness is streamparser.known


@needs_tools("vislcg3")
def test_vislcg3_finds_every_reading(stream, tmp_path):
    (tmp_path / "a.cg3").write_text(
        'DELIMITERS = "<.>" ;\nADD (@noun) (N) ;\nADD (@heavy) (<W>1>) ;\nADD (@unknown) (?) ;\n'
        'ADD (@go) (qst) IF (0/1 ("go" v)) ;\nADD (@quote) ("\\"") ;\nADD (@split) (b\\") ;\n'
    )
    words = ["cats", "gomu", "x\u2028y", "a\\", *AWKWARD]
    done = subprocess.run(
        ["vislcg3", "-g", tmp_path / "a.cg3"],
        input=stream("cg", words),
        capture_output=True,
        text=True,
    )
    cohorts = re.split(r'^"<', done.stdout, flags=re.MULTILINE)[1:]
    marks = [" ".join(re.findall(r" (@\w+)", cohort)) for cohort in cohorts]
    nouns = ["@noun @quote" if word == '"' else "@noun" for word in words[3:]]
    assert (marks, done.stderr) == (["@noun @heavy", "@go", "@heavy @unknown", *nouns], "")


def test_analyze_gives_a_formed_or_guessed_word_one_lemma(run, toy_folder):
    arguments = "-g", toy_folder / "toy.tlfst", "--guess", "--format", "apertium"
    formed, guessed = streamparser.parse(
        run("analyze", *arguments, "Zeitungsbällen", "Sagung").stdout
    )
    assert formed.readings == [[("Zeitungsball", ["N", "M", "Pl", "Dat"])]]
    assert {reading[0].tags[-1] for reading in guessed.readings} == {"guessed"}


def test_lookup_gives_json_and_knows_added_words(run, toy, tmp_path):
    toy.extend([twolevel.Word("Fall", like="Ball")]).save(tmp_path / "more.tlfst")
    assert run("lookup", "more.tlfst", "Fällen").stdout.startswith("Fällen\tFall+N+M+Pl+Dat\t")
    done = run("lookup", "more.tlfst", "--down", "--format", "json", "sagen+V+Inf", "x")
    assert list(map(json.loads, done.stdout.splitlines())) == [
        {"input": "sagen+V+Inf", "results": [{"text": "sagen", "weight": 1.0}]},
        {"input": "x", "results": []},
    ]


def test_lookup_answers_each_line_and_ends_quietly(path):
    command = [sys.executable, "-m", "twolevel", "lookup", path, "--format", "apertium"]
    pipe = subprocess.PIPE
    with subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=pipe, bufsize=0) as process:
        for _ in range(2):
            process.stdin.write(b"cats\n")
            assert process.stdout.readline() == b"^cats/cat<N><Pl>$\n"
        process.stdout.close()
        process.stdin.write(b"cats\n")
        assert (process.wait(60), process.stderr.read()) == (0, b"")


def test_a_word_past_a_limit_is_reported_and_stays_in_the_stream(run, path):
    word = "a" * 20_000
    done = run("lookup", path, "--format", "apertium", input=f"{word} cats\n")
    assert (done.returncode, done.stdout) == (1, f"^{word}/*{word}$ ^cats/cat<N><Pl>$\n")
    assert "20,000 characters" in done.stderr
