"""Parses YAML as people type it, and goes on after a line that is wrong."""

import yaml

from twolevel.errors import GrammarError, Problem
from twolevel.syntax.decoding import Source

_MOST_MISTAKES = 20
"""The file is parsed again after each."""
_HINT = (
    "indent with spaces, and put quotes round a text that holds `: `, ` #` or starts with a sign"
)


def read_documents(source: Source) -> tuple[list[yaml.Node], list[Problem]]:
    """The nodes are read without YAML's types, so `no` and `1.0` stay words."""
    lines = list(map(_without_tabs, source.text.split("\n")))
    problems: list[Problem] = []
    while len(problems) < _MOST_MISTAKES:
        text = "\n".join(lines)
        try:
            return list(yaml.compose_all(text, yaml.BaseLoader)), problems
        except yaml.MarkedYAMLError as error:
            cause = error.problem
            marks = [mark.index for mark in (error.context_mark, error.problem_mark) if mark]
        except yaml.reader.ReaderError as error:
            cause, marks = str(error).splitlines()[0], [error.position]
        except RecursionError:
            problems.append(Problem("this is not YAML: it is nested too deeply", source.path))
            break
        line, column = _culprit(lines, [_place(text, mark) for mark in marks])
        problems.append(source.problem(f"this is not YAML: {cause}", line + 1, column + 1, _HINT))
        if not lines[line]:
            break
        lines[line] = ""
    raise GrammarError(problems)


def _without_tabs(line: str) -> str:
    """YAML allows a tab in few of the places where people type one. Spaces keep the columns."""
    content = line.lstrip(" \t")
    return line[: len(line) - len(content)].expandtabs() + content.replace("\t", " ")


def _place(text: str, offset: int) -> tuple[int, int]:
    return text.count("\n", 0, offset), offset - text.rfind("\n", 0, offset) - 1


def _culprit(lines: list[str], places: list[tuple[int, int]]) -> tuple[int, int]:
    """The parser may notice a mistake only in the next line, so a line that is wrong alone wins."""
    noticed = places[-1]
    before = [n for n in range(noticed[0]) if lines[n].strip()[:1] not in ("", "#")][-1:]
    suspects = places + [(n, len(lines[n]) - len(lines[n].lstrip())) for n in before]
    return next((place for place in suspects if _is_wrong_alone(lines[place[0]])), noticed)


def _is_wrong_alone(line: str) -> bool:
    try:
        return isinstance(yaml.compose(line, yaml.BaseLoader), yaml.ScalarNode)
    except (yaml.YAMLError, RecursionError):
        return True
