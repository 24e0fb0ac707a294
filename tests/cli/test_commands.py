import json
import subprocess
import sys

import pytest


@pytest.fixture
def grammar(toy_folder):
    return toy_folder / "toy.tlfst"


def test_analyze_prints_plain_lines_into_a_pipe(run, grammar):
    assert run("analyze", "-g", grammar, "Bänken", "a\tb").stdout == (
        "Bänken\tBank\tNOUN\tCase=Dat|Gender=Fem|Number=Plur\na\\tb\t?\t_\tunknown\n"
    )


def test_analyze_as_json_lines(run, grammar):
    output = run(
        "analyze", "-g", grammar, "--guess", "--format", "json", input="Knällen\n\n!"
    ).stdout
    guessed, unknown = map(json.loads, output.splitlines())
    assert guessed["analyses"][0].items() >= {"lemma": "Knall", "guessed": True}.items()
    assert unknown == {"word": "!", "analyses": []}


@pytest.mark.parametrize("command", ["analyze", "paradigm"])
def test_tables_keep_markup_as_text(run, tmp_path, command):
    (tmp_path / "a.lexc").write_text("LEXICON Root\n[bold]x # ;\n")
    assert run(command, "-g", "a.lexc", "--format", "table", "[bold]x").stdout.count("[bold]x") == 2


@pytest.mark.parametrize(
    "data",
    [
        "Bänke\nFüße".encode(),
        "Bänke\r\nFüße\r\n".encode("utf-8-sig"),
        "Bänke\rFüße\r".encode("utf-16"),
        "Bänke\nFüße\n".encode("cp1252"),
    ],
)
@pytest.mark.parametrize("command", [["lookup"], ["analyze", "-g"]])
def test_input_as_people_save_it_whatever_the_locale(run, grammar, command, data):
    env = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    done = run(*command, grammar, input=data, env=env)
    assert [line[:10] for line in done.stdout.split("\n") if line] == [
        "Bänke\tBank",
        "Füße\tFuß" + ("+N" if command == ["lookup"] else "\tN"),
    ]
    assert ("--encoding" in done.stderr) == (b"\xe4n" in data)


def test_arguments_are_utf_8_in_an_ascii_locale(run, grammar):
    env = {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}
    assert run("analyze", "-g", grammar, "Bänke", env=env).stdout.startswith("Bänke\tBank\t")


def test_generate_and_paradigm(run, grammar):
    assert run("generate", "-g", grammar, "Ball+N+M+Pl+Dat").stdout == "Ball+N+M+Pl+Dat\tBällen\n"
    done = run("paradigm", "-g", grammar, "12$", "Bank")
    assert done.stdout.count("Bank (NOUN") == 2
    assert (done.returncode, "'12$' is not a word" in done.stderr) == (1, True)


def test_lookup_prints_hfst_s_lines(run, grammar, walk):
    assert run("lookup", grammar, input="sagte\nnix\n").stdout == (
        "sagte\tsagen+V+Past+Sg\t1.000000\n\nnix\tnix+?\tinf\n\n"
    )
    assert run("lookup", grammar, "--down", "sagen+V+Inf").stdout.split("\t")[1] == "sagen"


@pytest.mark.parametrize("command", [["lookup"], ["analyze", "-g"]])
def test_a_word_past_a_limit_is_reported_and_the_rest_go_on(run, grammar, command):
    done = run(*command, grammar, input=f"sagte\n{'a' * 20_000}\nfragte\n")
    assert [line.split("\t")[0] for line in done.stdout.split("\n") if line] == ["sagte", "fragte"]
    assert (done.returncode, "the limit is 10,000" in done.stderr) == (1, True)


def test_lookup_answers_line_by_line_and_ends_quietly_when_the_pipe_closes(grammar):
    pipes = dict.fromkeys(["stdin", "stdout", "stderr"], subprocess.PIPE)
    command = [sys.executable, "-m", "twolevel", "lookup", grammar]
    with subprocess.Popen(command, **pipes, bufsize=0) as process:
        for word in b"a", b"sagte":
            process.stdin.write(word + b"\n")
            assert process.stdout.readline().startswith(word + b"\t")
            assert process.stdout.readline() == b"\n"
        process.stdout.close()
        process.stdin.write(b"sagte\n")
        assert (process.wait(60), process.stderr.read()) == (0, b"")


def test_a_failed_compile_names_the_place_and_keeps_the_old_file(run, tmp_path):
    (tmp_path / "a.lexc").write_text("LEXICON Root\ncat #\ndog # ;\n")
    (tmp_path / "a.tlfst").write_text("old")
    done = run("compile", "a.lexc", "-o", "a.tlfst")
    assert (done.returncode, done.stderr[:9]) == (1, "a.lexc:2:")
    assert (tmp_path / "a.tlfst").read_text(encoding="utf-8") == "old"


def test_strict_turns_a_warning_into_an_error(run, tmp_path):
    (tmp_path / "a.lexc").write_text("LEXICON Root\ncat # ;\ndog Missing ;\n")
    lenient = run("compile", "a.lexc", "-o", "a.tlfst")
    strict = run("compile", "a.lexc", "-o", "b.tlfst", "--strict")
    assert (lenient.returncode, "warning" in lenient.stderr) == (0, True)
    assert (strict.returncode, (tmp_path / "b.tlfst").exists()) == (1, False)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["compile", "no.lexc", "-o", "a.tlfst"], "no.lexc"),
        (["compile", "a.lexc", "-o", "a.lexc"], "would be overwritten"),
        (["compile", "a.lexc", "-o", "no/a.tlfst"], "folder does not exist"),
        (["analyze", "-g", "klingon", "a"], "bundled ones are"),
        (["analyze", "-g", "a.lexc", ""], "empty"),
        (["analyze", "-g", "a.lexc", "--encoding", "runes"], "unknown encoding"),
    ],
)
def test_mistakes_get_one_clear_line(run, tmp_path, arguments, message):
    (tmp_path / "a.lexc").write_text("LEXICON Root\ncat # ;\n")
    done = run(*arguments)
    assert (done.returncode, done.stderr.count("\n")) == (1, 1)
    assert message in done.stderr


def test_the_version_names_the_walk(run, walk):
    assert {"c": "C kernel", "python": "Python walk"}[walk] in run("--version").stdout
