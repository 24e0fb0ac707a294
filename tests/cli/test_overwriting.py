"""No command writes to a file that it reads, or hides a failure when nobody listens."""

import os
import shutil
import subprocess
import sys
from contextlib import ExitStack, suppress

import pytest
from cli.pipes import unread_pipe

WORDS = "lemma,like\nStall,Ball\n"
GOLD = "1\tFrau\tFrau\tNOUN\t_\t_\t_\t_\t_\t_\n\n"


@pytest.fixture
def folder(toy_folder, tmp_path):
    shutil.copytree(toy_folder, tmp_path, dirs_exist_ok=True)
    files = {"mine.csv": WORDS, "gold.conllu": GOLD, "a.txt": "Fenster\n"}
    files |= {"stems": "LEXICON Root\na # ;\n", "named.toml": 'lexicons = "stems"\n'}
    for name, text in files.items():
        (tmp_path / name).write_text(text, encoding="utf-8")
    return tmp_path


def redirected(folder, line, **streams):
    """Each stream is "unread", "closed" or a file, which is appended to."""
    if "/dev/full" in streams.values() and sys.platform != "linux":
        pytest.skip("needs /dev/full")
    command = [sys.executable, "-m", "twolevel", *line.split()]
    given = {"stdin": subprocess.DEVNULL, "stdout": subprocess.PIPE, "stderr": subprocess.PIPE}
    with ExitStack() as files:
        for name, place in streams.items():
            if place == "unread":
                given[name] = files.enter_context(unread_pipe())
            elif place == "closed":
                if os.name != "posix":
                    pytest.skip("needs a POSIX shell")
                command = ["sh", "-c", f'exec "$@" {list(given).index(name)}>&-', "sh", *command]
            else:
                mode = "rb" if name == "stdin" else "ab"
                given[name] = files.enter_context(open(folder / place, mode))
        return subprocess.run(command, cwd=folder, encoding="utf-8", **given)


@pytest.mark.parametrize("way", ["itself", "dots", "symlink", "hard link"])
@pytest.mark.parametrize(
    ("command", "victim"),
    [
        ("export -g toy.tlfst --words mine.csv --format csv --limit 3", "mine.csv"),
        ("hyphenate a.txt --words mine.csv", "mine.csv"),
        ("train gold.conllu -g toy.tlfst", "gold.conllu"),
        ("train gold.conllu -g toy.tlfst", "toy.tlfst"),
        ("compile named.toml", "stems"),
    ],
)
def test_an_output_is_no_input(folder, run, command, victim, way):
    before = (folder / victim).read_bytes()
    output = {"itself": victim, "dots": f"../{folder.name}/{victim}"}.get(way, "link")
    if output == "link":
        with suppress(OSError, NotImplementedError):
            (os.symlink if way == "symlink" else os.link)(folder / victim, folder / output)
        if os.name == "nt" and not (folder / output).exists():
            pytest.skip("Windows lets only some users make links")
    done = run(*command.split(), "-o", output)
    assert done.returncode == 1
    assert f"would replace {victim}, which is an input" in done.stderr
    assert (folder / victim).read_bytes() == before


@pytest.mark.parametrize(
    ("line", "streams"),
    [
        ("analyze -g toy.tlfst", ["stdin", "stdout"]),
        ("tag -g toy.tlfst a.txt", ["stdout"]),
        ("hyphenate - -o a.txt", ["stdin"]),
    ],
)
def test_redirections_count(folder, line, streams):
    done = redirected(folder, line, **dict.fromkeys(streams, "a.txt"))
    assert (done.returncode, (folder / "a.txt").read_text(encoding="utf-8")) == (1, "Fenster\n")
    assert "which is an input" in done.stderr


def test_add_does_not_append_to_the_grammar(folder, run):
    done = run("add", "b", "--like", "a", "-y", "-g", "named.toml", "--words", "stems")
    assert "would replace stems" in done.stderr


def test_an_earlier_output_is_replaced(folder, run):
    assert run("compile", "named.toml", "-o", "toy.tlfst").returncode == 0
    assert run("lookup", "toy.tlfst", "a").stdout == "a\ta\t0.000000\n\n"


@pytest.mark.parametrize(
    "streams",
    [
        *({"stderr": place} for place in ("unread", "closed", "/dev/full")),
        *({"stdout": place, "stderr": place} for place in ("unread", "closed")),
    ],
)
def test_the_status_of_a_compile_does_not_depend_on_listeners(tmp_path, streams):
    (tmp_path / "bad.lexc").write_text("LEXICON Root\ndog Missing ;\ncat #\n")
    (tmp_path / "odd.lexc").write_text("LEXICON Root\ndog Missing ;\ncat # ;\n")
    lines = (f"compile {name}.lexc -o {name}.tlfst" for name in ("bad", "odd"))
    assert [redirected(tmp_path, line, **streams).returncode for line in lines] == [1, 0]
    assert [file.name for file in tmp_path.glob("*.tlfst")] == ["odd.tlfst"]


def test_work_is_finished_though_the_output_goes_unread(folder):
    (folder / "r.twolc").write_text(
        'Alphabet a a:b ;\nRules\n"r" a:b <=> _ ;\n!!€ a\n!!€ a\n', encoding="utf-8"
    )
    redirected(folder, "add Fall --like Ball -y -g toy.tlfst --words mine.csv", stdout="unread")
    assert "Fall,Ball" in (folder / "mine.csv").read_text(encoding="utf-8")
    assert redirected(folder, "test r.twolc", stdout="unread").returncode == 1


def test_answers_that_go_unread_are_no_error(folder):
    done = redirected(folder, "analyze -g toy.tlfst Frau", stdout="unread")
    assert (done.returncode, done.stderr) == (0, "")


@pytest.mark.parametrize("place", ["closed", "/dev/full"])
def test_answers_that_cannot_be_written_are_an_error(folder, place):
    done = redirected(folder, "analyze -g toy.tlfst Frau", stdout=place)
    assert done.returncode == 1
    assert done.stderr.startswith("twolevel: error:")
    assert done.stderr.count("\n") == 1
