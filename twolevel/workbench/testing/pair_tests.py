"""The tests in a rule file's comments: `!!€` must be accepted, and `!!$` rejected."""

import re
from collections import deque
from collections.abc import Iterator
from itertools import takewhile, zip_longest
from typing import NamedTuple

from twolevel.errors import Problem
from twolevel.interchange import EPSILON
from twolevel.syntax.decoding import Source
from twolevel.workbench.explain.explanation import Column, Pair, Route
from twolevel.workbench.explain.rule_checker import RuleChecker
from twolevel.workbench.testing.outcome import Outcome, Report

# With one `!`, a space must follow, so that `!$Id$` stays a comment.
_TEST_LINE = re.compile(r"\s*(?:!!([€$])|!([€$])(?=\s|$))(.*)")
_WORDS = re.compile(r"(?:%.|[^ \t\xa0])+").findall
_SIDES = re.compile(r"((?:%.|[^:])+)(?::((?:%.|[^:])+))?").fullmatch
_UNPAIRED = "this test has no surface line with the same mark below it"
_NO_PAIRS = "each word of this test must be a symbol or a pair, and not a lone `0`"
_STYLES = "write a lexical line with a surface line below it, or one line such as `s p y:i 0:e s`"


class PairTest(NamedTuple):
    line: int
    text: str
    must_pass: bool
    pairs: list[Pair]
    note: str = ""


class _Line(NamedTuple):
    number: int
    mark: str
    words: list[str]
    written: str


def has_pair_tests(source: Source) -> bool:
    return any(_test_lines(source))


def run_pair_tests(source: Source, checker: RuleChecker) -> Report:
    tests, problems = _read_tests(source, checker)
    return Report([_outcome(test, checker) for test in tests], problems)


def _outcome(test: PairTest, checker: RuleChecker) -> Outcome:
    obstacles = checker.obstacles(test.pairs)
    faults = []
    if test.must_pass == bool(obstacles):
        columns = tuple(Column(EPSILON, *pair) for pair in test.pairs)
        changes = () if obstacles else tuple(checker.changes(test.pairs))
        route = Route(columns, (), changes, tuple(obstacles))
        faults = [line for line in [*str(route).split("\n"), test.note] if line]
    demand = "must be accepted" if test.must_pass else "must be rejected"
    return Outcome(test.line, f"{test.text} {demand}", faults)


def _read_tests(source: Source, checker: RuleChecker) -> tuple[list[PairTest], list[Problem]]:
    tests, problems = [], []

    def complain(line: _Line, message: str) -> None:
        column = line.written.index("!") + 1
        problems.append(Problem(message, source.path, line.number, column, line.written, _STYLES))

    lines = deque(_test_lines(source))
    while lines:
        line = lines.popleft()
        if _is_spaced(line.words, checker):
            if pairs := _spaced_pairs(line.words):
                tests.append(PairTest(line.number, " ".join(line.words), line.mark == "€", pairs))
            else:
                complain(line, _NO_PAIRS)
        elif _has_surface_line(line, lines, checker):
            tests.append(_from_two_lines(line, lines.popleft(), checker))
        else:
            complain(line, _UNPAIRED)
    return tests, problems


def _has_surface_line(line: _Line, later: deque[_Line], checker: RuleChecker) -> bool:
    """A lone line must not take the first line of the next test, and so shift all the rest."""
    if not later or later[0].mark != line.mark:
        return False
    following = later[0]
    has_pairs = [":" in "".join(own.words) for own in (line, following)] == [False, True]
    if has_pairs and _is_spaced(following.words, checker):
        return False
    if following.number == line.number + 1:
        return True
    block = takewhile(
        lambda item: (item[1].number, item[1].mark) == (item[0], line.mark),
        enumerate(later, following.number),
    )
    return len(list(block)) % 2 == 1


def _test_lines(source: Source) -> Iterator[_Line]:
    for number, written in enumerate(source.text.split("\n"), 1):
        if found := _TEST_LINE.match(written):
            words = _WORDS(found[3])
            end = next((n for n, word in enumerate(words) if n and word[0] == "!"), len(words))
            if words:
                yield _Line(number, found[1] or found[2], words[:end], written)


def _is_spaced(words: list[str], checker: RuleChecker) -> bool:
    """Whether these are pairs, rather than a string that may hold a space or a colon."""
    sides = [found.groups("") for found in map(_SIDES, words) if found]
    single = [pair for pair in sides if all(len(checker.cut(side)) <= 1 for side in pair)]
    has_colon = any(surface for _, surface in sides)
    if len(words) == 1:
        return has_colon and bool(single)
    return 2 * len(single) + has_colon > len(words)


def _spaced_pairs(words: list[str]) -> list[Pair] | None:
    def symbol(side: str) -> str:
        return EPSILON if side == "0" else re.sub("%(.)", r"\1", side)

    pairs = [(symbol(s[1]), symbol(s[2] or s[1])) for s in map(_SIDES, words) if s]
    return pairs if len(pairs) == len(words) and (EPSILON, EPSILON) not in pairs else None


def _from_two_lines(first: _Line, second: _Line, checker: RuleChecker) -> PairTest:
    texts = " ".join(first.words), " ".join(second.words)
    lexical, surface = map(checker.cut, texts)
    note = ""
    if len(lexical) != len(surface):
        note = (
            f"the lines have {len(lexical)} and {len(surface)} symbols; "
            "write 0 where a symbol is deleted or inserted"
        )
    pairs = list(zip_longest(lexical, surface, fillvalue=EPSILON))
    return PairTest(first.number, " : ".join(texts), first.mark == "€", pairs, note)
