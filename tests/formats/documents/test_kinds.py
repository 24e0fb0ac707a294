import pytest

from twolevel.errors import UsageError
from twolevel.formats.documents.kinds import kind_of


@pytest.mark.parametrize(
    ("name", "head", "kind"),
    [
        ("A.MD", "", "markdown"),
        ("a.md", "\\section{a}", "markdown"),
        ("a.html.j2", "", "html"),
        ("a.twig", "", "html"),
        ("a.xml", "<html>", "html"),
        ("brief.alt", "Liebe Anna", "text"),
        ("<stdin>", "Liebe Anna", "text"),
        ("<stdin>", "---\nlayout: a\n---\n", "markdown"),
        ("<stdin>", "Text\n\n## Titel\n", "markdown"),
        ("<stdin>", "% Titel\n\\chapter{a}", "latex"),
        ("<stdin>", "<!DOCTYPE html>", "html"),
    ],
)
def test_the_suffix_decides_or_else_the_first_lines(name, head, kind):
    assert kind_of(head.encode(), name) == kind


@pytest.mark.parametrize(
    ("name", "head", "reason"),
    [
        ("a.py", "", "a .py file"),
        ("a.rst", "", "a .rst file"),
        ("a.xml", "<a>", "a .xml file"),
        ("a.yaml.j2", "", "a .yaml file"),
        ("a.tex.j2", "", "template code"),
        ("Makefile", "", "its name"),
        ("<stdin>", "#!/bin/sh", "it begins like a program"),
    ],
)
def test_programs_and_data_are_refused(name, head, reason):
    with pytest.raises(UsageError, match=f"{name}: {reason}.*--kind"):
        kind_of(head.encode(), name)


def test_a_named_kind_is_never_refused(copy):
    assert copy(b"Fenster", "a.csv", kind="text", mark="-") == b"Fens-ter"
