"""No command writes to a file that it reads, or hides a failure when nobody listens."""

import os
import shutil
import subprocess
import sys

import pytest

WORDS = "lemma,like\nStall,Ball\n"
GOLD = "1\tFrau\tFrau\tNOUN\t_\t_\t_\t_\t_\t_\n\n"


@pytest.fixture
def folder(toy_folder, tmp_path):
    shutil.copytree(toy_folder, tmp_path, dirs_exist_ok=True)
    files = {"mine.csv": WORDS, "gold.conllu": GOLD, "a.txt": "Fenster\n"}
    files |= {"stems": "LEXICON Root\na # ;\n", "named.toml": 'lexicons = "stems"\n'}
    for name, text in files.items():
        (tmp_path / name).write_text(text)
    return tmp_path


def shell(folder, line):
    command = line.replace("twolevel", f"'{sys.executable}' -m twolevel")
    return subprocess.run(["bash", "-c", command], cwd=folder, capture_output=True, text=True)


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
        (os.symlink if way == "symlink" else os.link)(folder / victim, folder / output)
    done = run(*command.split(), "-o", output)
    assert done.returncode == 1
    assert f"would replace {victim}, which is an input" in done.stderr
    assert (folder / victim).read_bytes() == before


@pytest.mark.parametrize(
    "line",
    [
        "twolevel analyze -g toy.tlfst <a.txt >>a.txt",
        "twolevel tag -g toy.tlfst a.txt >>a.txt",
        "twolevel hyphenate - -o a.txt <a.txt",
    ],
)
def test_redirections_count(folder, line):
    done = shell(folder, line)
    assert (done.returncode, (folder / "a.txt").read_text()) == (1, "Fenster\n")
    assert "which is an input" in done.stderr


def test_add_does_not_append_to_the_grammar(folder, run):
    done = run("add", "b", "--like", "a", "-y", "-g", "named.toml", "--words", "stems")
    assert "would replace stems" in done.stderr


def test_an_earlier_output_is_replaced(folder, run):
    assert run("compile", "named.toml", "-o", "toy.tlfst").returncode == 0
    assert run("lookup", "toy.tlfst", "a").stdout == "a\ta\t0.000000\n\n"


UNREAD = "mkfifo pipe; (exec 3<pipe) & exec 4>pipe; wait;"


@pytest.mark.parametrize("redirection", ["2>&4", "2>&-", "2>/dev/full", ">&4 2>&4", ">&- 2>&-"])
def test_the_status_of_a_compile_does_not_depend_on_listeners(tmp_path, redirection):
    (tmp_path / "bad.lexc").write_text("LEXICON Root\ndog Missing ;\ncat #\n")
    (tmp_path / "odd.lexc").write_text("LEXICON Root\ndog Missing ;\ncat # ;\n")
    both = (
        f"twolevel compile {n}.lexc -o {n}.tlfst {redirection}; echo $?;" for n in ("bad", "odd")
    )
    assert shell(tmp_path, UNREAD + "".join(both)).stdout == "1\n0\n"
    assert [file.name for file in tmp_path.glob("*.tlfst")] == ["odd.tlfst"]


def test_work_is_finished_though_the_output_goes_unread(folder):
    (folder / "r.twolc").write_text('Alphabet a a:b ;\nRules\n"r" a:b <=> _ ;\n!!€ a\n!!€ a\n')
    add = "twolevel add Fall --like Ball -y -g toy.tlfst --words mine.csv >&4;"
    assert shell(folder, f"{UNREAD} {add} twolevel test r.twolc >&4").returncode == 1
    assert "Fall,Ball" in (folder / "mine.csv").read_text()


@pytest.mark.parametrize("redirection", [">&-", ">/dev/full"])
def test_answers_that_cannot_be_written_are_an_error(folder, redirection):
    done = shell(folder, f"twolevel analyze -g toy.tlfst Frau {redirection}")
    assert done.returncode == 1
    assert done.stderr.startswith("twolevel: error:")
    assert done.stderr.count("\n") == 1
