"""Imports run one way, as docs/development.md lists them."""

import ast
from graphlib import TopologicalSorter
from pathlib import Path

import pytest

PACKAGE = Path(__file__).parent.parent / "twolevel"
RUNTIME = {"native", "runtime", "entries", "syntax"}
WORDS = {*RUNTIME, "grammar", "morphology"}
MAY_IMPORT = {
    "syntax": set(),
    "compiler": {"syntax", "native"},
    "projects": {"syntax"},
    "native": set(),
    "runtime": {"native"},
    "entries": {"native", "runtime"},
    "grammar": RUNTIME,
    "morphology": WORDS,
    "text": WORDS,
    "formats": {*WORDS, "text"},
    "workbench": {*WORDS, "text"},
    "api": {*WORDS, "compiler", "projects", "text", "formats", "workbench"},
    "web": {*WORDS, "text", "formats", "workbench", "api"},
    "cli": {*WORDS, "text", "formats", "workbench", "projects", "api", "web", "twolevel"},
}
WATCHED = {*MAY_IMPORT, "twolevel"}
MODULES = {
    ".".join(file.relative_to(PACKAGE.parent).with_suffix("").parts).removesuffix(".__init__"): file
    for file in PACKAGE.rglob("*.py")
}


def imported(file):
    for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            for alias in node.names:
                inner = f"{node.module}.{alias.name}"
                yield inner if inner in MODULES else node.module


@pytest.mark.parametrize("package", MAY_IMPORT)
def test_a_package_imports_only_from_below(package):
    upward = [
        (file.name, name)
        for file in (PACKAGE / package).rglob("*.py")
        for name in imported(file)
        if name.removeprefix("twolevel.").split(".")[0] in WATCHED - MAY_IMPORT[package] - {package}
    ]
    assert upward == []


def test_no_imports_form_a_circle():
    """Those inside functions and for type checking count too."""
    graph = {name: set(imported(file)) - {name} for name, file in MODULES.items()}
    assert set(MODULES) <= set(TopologicalSorter(graph).static_order())


def test_one_folder_knows_the_binding():
    users = {f.parent for f in MODULES.values() if {"kaldifst", "pywrapfst"} & set(imported(f))}
    assert users == {PACKAGE / "compiler" / "openfst"}


def test_all_c_is_in_one_package():
    assert {file.relative_to(PACKAGE).parts[0] for file in PACKAGE.rglob("*.[ch]")} == {"native"}
