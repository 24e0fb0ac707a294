"""Reads the paradigms in a lexicon's comments, as GiellaLT's morph-test does."""

import re

from twolevel.errors import Problem
from twolevel.syntax.decoding import Source
from twolevel.workbench.testing.cells import Cell

# After `!!$` a space must follow, so that `!!$Id$` stays a comment.
_TEST_LINE = re.compile(r"^[^\S\n]*!!(€|\$(?=\s))(.*)", re.MULTILINE)
_HEADING = re.compile(r"([^\s.:]+)(\.[^\s:]+)?:([^#]*)").match
_TEST = re.compile(r"(\S.*?):\s+(\S.*?)(?:\s[#!].*)?").fullmatch
_LEXICON = re.compile(r"\s*LEXICON\s+(\S+)").match
_SHAPE = "write `!!€ cats: cat+N+Pl`, or a heading such as `!!€gt-norm: Nouns`"


def has_lexc_cells(source: Source) -> bool:
    return bool(_TEST_LINE.search(source.text))


def read_lexc_cells(source: Source) -> tuple[list[Cell], list[Problem]]:
    """The tests, and what is wrong with the lines that are none."""
    cells: dict[tuple[str, ...], Cell] = {}
    problems = []
    title = direction = variant = ""
    for number, line in enumerate(source.text.split("\n"), 1):
        if lexicon := _LEXICON(line):
            title, direction = lexicon[1], ""
        if not (found := _TEST_LINE.match(line)) or not found[2].strip():
            continue
        mark, rest = found.groups()
        if heading := _HEADING(rest):
            variant, direction, title = heading[1], heading[2] or "", heading[3].strip()
        elif test := _TEST(rest.strip()):
            form, analysis = map(str.rstrip, test.groups())
            shown = f"{title}: {analysis}" if title else analysis
            new = Cell(number, shown, analysis, [], [], direction, variant)
            cell = cells.setdefault((title, direction, variant, analysis), new)
            cell.add(form, negated=mark == "$")
        else:
            message = "this test needs a form, a colon, a space and an analysis"
            problems.append(Problem(message, source.path, number, found.start(1) - 1, line, _SHAPE))
    return list(cells.values()), problems
