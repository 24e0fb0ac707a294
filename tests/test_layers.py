"""Imports run one way, as docs/development.md lists them."""

import ast
from pathlib import Path

import pytest

PACKAGE = Path(__file__).parent.parent / "twolevel"
BELOW_TEXT = {"syntax", "runtime", "morphology"}
MAY_IMPORT = {
    "syntax": set(),
    "compiler": {"syntax", "pynini", "pywrapfst"},
    "runtime": set(),
    "morphology": {"syntax", "runtime"},
    "workbench": {*BELOW_TEXT, "compiler"},
    "text": BELOW_TEXT,
    "german": {*BELOW_TEXT, "text"},
    "api": {*BELOW_TEXT, "compiler", "workbench", "text", "german"},
    "cli": {*BELOW_TEXT, "workbench", "text", "german", "api", "twolevel"},
}
WATCHED = {*MAY_IMPORT, "pynini", "pywrapfst", "twolevel"}


def imported(file):
    for node in ast.walk(ast.parse(file.read_text(encoding="utf-8"))):
        if isinstance(node, ast.Import):
            yield from (alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom):
            for alias in node.names:
                is_package = node.module == "twolevel" and alias.name.islower()
                yield f"twolevel.{alias.name}" if is_package else node.module


@pytest.mark.parametrize("package", MAY_IMPORT)
def test_a_package_imports_only_from_below(package):
    upward = [
        (file.name, name)
        for file in (PACKAGE / package).rglob("*.py")
        for name in imported(file)
        if name.removeprefix("twolevel.").split(".")[0] in WATCHED - MAY_IMPORT[package] - {package}
    ]
    assert upward == []
