"""Where an installation has no compiled grammars, it compiles each one once."""

import os
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path

import platformdirs
import pytest

import twolevel
from twolevel.api import bundled

PACKAGE = Path(twolevel.__file__).parent


@pytest.fixture
def description(tmp_path, monkeypatch):
    """Of a grammar in an installation that is no checkout."""
    monkeypatch.setattr(bundled, "_PACKAGE", str(tmp_path / "site" / "twolevel"))
    monkeypatch.setattr(bundled, "_passing", [])
    (tmp_path / "a.lexc").write_text("LEXICON Root\ncat # ;\n")
    (tmp_path / "grammar.toml").write_text('lexicons = "a.lexc"\n')
    return str(tmp_path / "grammar.toml")


def test_the_named_folder_is_used_and_locked(description, tmp_path, monkeypatch):
    monkeypatch.setenv("TWOLEVEL_CACHE", str(tmp_path / "mine"))
    with ThreadPoolExecutor(4) as pool:
        files = pool.map(lambda _: os.stat(bundled.compiled_once("x", description)), range(4))
        assert len({file.st_ino for file in files}) == 1
    assert len(list((tmp_path / "mine").rglob("x-*.tlfst"))) == 1


def test_a_home_that_cannot_be_written_is_no_failure(description, monkeypatch):
    monkeypatch.delenv("TWOLEVEL_CACHE")
    monkeypatch.setattr(platformdirs, "user_cache_dir", lambda name: f"{description}/{name}")
    with pytest.warns(UserWarning, match="set TWOLEVEL_CACHE"):
        path = bundled.compiled_once("x", description)
    assert "cat" in twolevel.load(path)
    assert bundled.compiled_once("x", description) == path


def test_a_passing_folder_goes_with_its_process(tmp_path):
    """Windows would keep a file that is still mapped."""
    script = """
import twolevel
from twolevel.api import bundled, morphology
bundled.COMPILED_FOLDER, bundled._folders = "nowhere", lambda description: bundled._passing
container = morphology.dictionary_of(twolevel.load("en")).grammar.container
print(type(container.data.obj).__name__)
"""
    environment = os.environ | {"TMPDIR": str(tmp_path), "TWOLEVEL_CACHE": ""}
    output = subprocess.check_output([sys.executable, "-c", script], env=environment)
    assert (output.strip(), list(tmp_path.iterdir())) == (b"bytes", [])


def test_an_empty_name_leaves_the_home_alone(description, tmp_path, monkeypatch):
    monkeypatch.setenv("TWOLEVEL_CACHE", "")
    monkeypatch.setattr(platformdirs, "user_cache_dir", lambda name: str(tmp_path / "home"))
    assert "cat" in twolevel.load(bundled.compiled_once("x", description))
    assert not (tmp_path / "home").exists()


def test_every_module_that_compiles_is_watched():
    script = """
import sys
from twolevel.api.building import build
from twolevel.grammar.sources import find_grammar
build(find_grammar([sys.argv[1]], None, print), False, print)
ours = (vars(m) for n, m in sys.modules.items() if n.startswith("twolevel."))
print(*(module.get("__file__", "") for module in ours), sep="\\n")
"""
    command = [sys.executable, "-Xutf8", "-c", script, bundled.bundled_sources()["en"]]
    used = subprocess.run(
        command, capture_output=True, encoding="utf-8", check=True
    ).stdout.splitlines()
    watched = {file for pattern in bundled.COMPILING_CODE for file in PACKAGE.glob(pattern)}
    missed = {Path(file) for file in used if file.endswith(".py")} - watched
    assert [file for file in missed if file.read_text(encoding="utf-8").count("\n") > 3] == []
