"""Builds a copy of the project whose only grammar is tiny, and which has no C to compile."""

import os
import shutil
import subprocess
import sys
import tomllib
import zipfile
from pathlib import Path

import pytest
from packaging.requirements import Requirement

import twolevel

ROOT = Path(__file__).parent.parent
NO_BINDING = "sys.modules.update(pynini=None, pywrapfst=None, kaldifst=None)"
FREE_THREADED = "import sysconfig; sysconfig.get_config_vars()['Py_GIL_DISABLED'] = 1"


@pytest.fixture
def project(tmp_path):
    root = tmp_path / "project"
    unwanted = shutil.ignore_patterns("__pycache__", "*.so", "*.pyd")
    for folder in "twolevel", "tools/building":
        shutil.copytree(ROOT / folder, root / folder, ignore=unwanted)
    for folder in "grammars/x", "lexc/de":
        (root / folder).mkdir(parents=True)
    for name in "pyproject.toml", "setup.py", "MANIFEST.in", "README.md", "LICENSE":
        shutil.copy(ROOT / name, root / name)
    shutil.copy(ROOT / "lexc/de/LICENSE", root / "lexc/de")
    (root / "grammars/x/grammar.toml").write_text('lexicons = "x.lexc"\n')
    (root / "grammars/x/x.lexc").write_text("LEXICON Root\ncat # ;\n")
    return root


def call(root, hook, before=""):
    """The last line of its output is what the backend's `hook` returned."""
    script = f"import sys; sys.path[0] = 'tools/building'\n{before}\nimport backend\n"
    own = {"TWOLEVEL_CACHE": "", "TWOLEVEL_OPENFST": "", "PYTHONPATH": "", "CC": "no-compiler"}
    command = [sys.executable, "-Xutf8", "-c", f"{script}print(backend.{hook})"]
    return subprocess.run(
        command, cwd=root, env=os.environ | own, capture_output=True, encoding="utf-8"
    )


def result_of(root, hook, before=""):
    done = call(root, hook, before)
    assert done.returncode == 0, done.stderr
    return done.stdout.splitlines()[-1]


def grammar_in_wheel(root, before=""):
    with zipfile.ZipFile(root / "out" / result_of(root, "build_wheel('out')", before)) as wheel:
        return twolevel.load(wheel.extract("twolevel/data/x.tlfst", root / "out"))


def test_a_build_that_cannot_compile_fails_and_says_why(project):
    done = call(project, "build_wheel('out')", NO_BINDING)
    assert done.returncode == 1
    assert "error: cannot compile the bundled grammar 'x': compiling needs" in done.stderr
    (project / "grammars/x/x.lexc").write_text("LEXICON Root\ncat #\n")
    assert "x.lexc:2:" in call(project, "build_sdist('out')").stderr
    assert list(project.glob("out/*")) == []


def test_a_source_distribution_needs_no_compiler_until_it_is_changed(project, tmp_path):
    assert "numpy" in result_of(project, "get_requires_for_build_wheel()")
    archive = project / "out" / result_of(project, "build_sdist('out')")
    assert not (project / "compiled").exists()
    shutil.unpack_archive(archive, tmp_path / "unpacked")
    [unpacked] = (tmp_path / "unpacked").iterdir()
    assert result_of(unpacked, "get_requires_for_build_wheel()") == "[]"
    assert "cat" in grammar_in_wheel(unpacked, NO_BINDING)

    (unpacked / "grammars/x/x.lexc").write_text("LEXICON Root\ndog # ;\n")
    assert "numpy" in result_of(unpacked, "get_requires_for_build_wheel()")
    assert "dog" in grammar_in_wheel(unpacked)


def test_a_wheel_holds_the_files_of_the_page(project):
    files = {file.relative_to(project).as_posix() for file in project.glob("twolevel/web/*/*")}
    assert "twolevel/web/templates/page.html" in files
    with zipfile.ZipFile(project / "out" / result_of(project, "build_wheel('out')")) as wheel:
        assert files <= set(wheel.namelist())


def test_the_chosen_binding_is_there_for_the_build(project):
    choice = "import os; os.environ['TWOLEVEL_OPENFST'] = 'kaldifst'"
    needed = result_of(project, "get_requires_for_build_wheel()", choice)
    assert ("kaldifst" in needed, "pynini" in needed, ";" in needed) == (True, False, False)


def test_a_free_threaded_python_gets_a_wheel_of_its_own(project):
    assert "-abi3-" not in result_of(project, "build_wheel('out')", FREE_THREADED)
    assert "-cp311-abi3-" in result_of(project, "build_wheel('out')")


@pytest.mark.parametrize(
    ("system", "machine", "version", "binding"),
    [
        ("linux", "x86_64", "3.11", "pynini"),
        ("linux", "x86_64", "3.14", "pynini"),
        ("linux", "x86_64", "3.15", "kaldifst"),
        ("linux", "aarch64", "3.12", "kaldifst"),
        ("darwin", "x86_64", "3.12", "kaldifst"),
        ("darwin", "arm64", "3.12", "kaldifst"),
        ("win32", "AMD64", "3.12", "kaldifst"),
    ],
)
def test_each_platform_gets_one_binding(system, machine, version, binding):
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    platform = {"sys_platform": system, "platform_machine": machine, "python_version": version}
    needed = map(Requirement, project["dependencies"])
    assert [r.name for r in needed if r.marker and r.marker.evaluate(platform)] == [binding]
