"""Runs the examples of each page from top to bottom, in a folder of the page's own.

`pycon` blocks are doctests. `console` blocks run their `$ ` lines. A block with `title="name"` is
written to that file. `...` stands for any output.
"""

import doctest
import os
import re
import subprocess
import sys
from importlib.util import find_spec
from pathlib import Path

import pytest
from needs import IN_CI, needs_posix, needs_pynini

ROOT = Path(__file__).parent.parent
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
BLOCK = re.compile(r'^```(\w*)(?: title="(.+?)")?\n(.*?)^```$', re.M | re.S)
FLAGS = doctest.ELLIPSIS | doctest.NORMALIZE_WHITESPACE
LIBRARY = re.compile(r"^(?:>>> )?(?:from|import) (pandas|sklearn|distributed)\b", re.M)


def run_console(block):
    path = f"{Path(sys.executable).parent}{os.pathsep}{os.environ['PATH']}"
    for command, wanted in re.findall(r"^\$ (.*)\n((?:(?!\$ ).*\n)*)", block, re.M):
        found = subprocess.run(
            ["bash", "-c", command],
            stdin=subprocess.DEVNULL,
            stdout=subprocess.PIPE,
            stderr=subprocess.STDOUT,
            env=os.environ | {"PATH": path},
            encoding="utf-8",
        ).stdout
        assert doctest.OutputChecker().check_output(wanted, found, FLAGS), f"$ {command}\n{found}"


def has_examples(page):
    return re.search("^```(pycon|console)", page.read_text(encoding="utf-8"), re.M)


def with_its_needs(page):
    text = page.read_text(encoding="utf-8")
    marks = [needs_posix] if "```console" in text else []
    marks += [needs_pynini] if ">>> import pynini" in text else []
    if missing := [name for name in LIBRARY.findall(text) if not find_spec(name)]:
        marks.append(pytest.mark.skipif(not IN_CI, reason=f"needs {missing[0]}"))
    if page.name == "recipes.md":  # People copy these, and a doctest does not see warnings.
        marks.append(pytest.mark.filterwarnings("error::UserWarning", "error::FutureWarning"))
    return pytest.param(page, marks=marks, id=page.name)


@pytest.mark.parametrize("page", [with_its_needs(page) for page in PAGES if has_examples(page)])
def test_examples(page, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    names = {}
    for language, title, block in BLOCK.findall(page.read_text(encoding="utf-8")):
        if title:
            Path(title).parent.mkdir(parents=True, exist_ok=True)
            Path(title).write_text(block, encoding="utf-8")
        elif language == "console":
            run_console(block)
        elif language == "pycon":
            test = doctest.DocTestParser().get_doctest(block, names, page.name, str(page), 0)
            result = doctest.DocTestRunner(optionflags=FLAGS).run(test, clear_globs=False)
            assert (result.failed, result.attempted > 0) == (0, True)
            names = test.globs


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    text = re.sub("`[^`]*`", "", BLOCK.sub("", page.read_text(encoding="utf-8")))
    targets = re.findall(r"\]\((?!https?:)([^)#]+)", text)
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_the_readme_lists_every_page():
    readme = PAGES[0].read_text(encoding="utf-8")
    assert [page.name for page in PAGES[1:] if f"(docs/{page.name})" not in readme] == []
