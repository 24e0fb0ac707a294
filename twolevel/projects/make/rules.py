"""A makefile's rules, and GNU make's choice among them."""

import posixpath
import re
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

from twolevel.projects.make.functions import stem_of
from twolevel.projects.make.lines import Line
from twolevel.syntax.diagnostics import TooLarge

_MOST_TRIALS = 200_000
_SEARCH_COST = 50
_LONGEST_CHAIN = 60
_SUFFIX_RULE = re.compile(r"(\.[^./]+)(\.[^./]+)").fullmatch


class Rule(NamedTuple):
    """For one target, or for one pattern of targets."""

    target: str
    prerequisites: tuple[str, ...]
    order_only: tuple[str, ...]
    recipe: list[Line]
    line: Line
    stem: str = ""
    is_terminal: bool = False

    @property
    def needed(self) -> tuple[str, ...]:
        return self.prerequisites + self.order_only

    def applied(self, target: str, stem: str, folder: str = "") -> "Rule":
        def filled(names: Sequence[str]) -> tuple[str, ...]:
            return tuple(
                plain_name(folder + name.replace("%", stem, 1)) if "%" in name else name
                for name in names
            )

        names = filled(self.prerequisites), filled(self.order_only)
        return Rule(target, *names, self.recipe, self.line, folder + stem, self.is_terminal)


def plain_name(name: str) -> str:
    """To make, `./a` is `a`, but `b/../a` is not."""
    return re.sub(r"^(\./+)+(?=.)", "", name)


class Rules:
    """`exists` says which files are there before this makefile makes any."""

    def __init__(self, written: Sequence[Rule], exists: Callable[[str], bool]) -> None:
        self._exists = exists
        self.explicit: dict[str, list[Rule]] = {}
        patterns: dict[tuple[str, tuple[str, ...]], Rule] = {}
        for rule in written:
            if "%" in rule.target:
                patterns.pop((rule.target, rule.needed), None)
                patterns[rule.target, rule.needed] = rule
            else:
                self.explicit.setdefault(rule.target, []).append(rule)
        for *_, rule in self.explicit.values():
            if rule.recipe and not rule.needed and (suffixes := _SUFFIX_RULE(rule.target)):
                rule = rule._replace(target=f"%{suffixes[2]}", prerequisites=(f"%{suffixes[1]}",))
                patterns.setdefault((rule.target, rule.needed), rule)
        self._patterns = [rule for rule in patterns.values() if rule.recipe]
        self.mentioned = {
            name
            for rule in written
            if "%" not in rule.target
            for name in (rule.target, *rule.needed)
        }
        self._phony = {name for rule in self.explicit.get(".PHONY", ()) for name in rule.needed}
        self._chosen: dict[str, Rule | None] = {}
        self._trials = 0

    def forget_failures(self) -> None:
        self._chosen = {name: rule for name, rule in self._chosen.items() if rule}

    def rule_for(self, target: str) -> Rule | None:
        """With the prerequisites of all the target's rules; those of its recipe come first."""
        rules = self.explicit.get(target, [])
        main = next((rule for rule in reversed(rules) if rule.recipe), None)
        if not main and target not in self._phony:
            if target not in self._chosen:
                self._trials = 0
                self._chosen[target] = self._search(target, ())
            main = self._chosen[target]
        if not (main := main or next(iter(rules), None)):
            return None
        ordered = [main, *(rule for rule in rules if rule is not main)]
        return main._replace(
            prerequisites=tuple(name for rule in ordered for name in rule.prerequisites),
            order_only=tuple(name for rule in ordered for name in rule.order_only),
        )

    def _fitting(self, target: str, in_use: tuple[Rule, ...]) -> Iterator[tuple[Rule, Rule]]:
        folder, name = posixpath.split(target)
        used = set(map(id, in_use))
        for pattern in self._patterns:
            is_whole = "/" in pattern.target or not folder
            stem = stem_of(pattern.target, target if is_whole else name)
            if stem and id(pattern) not in used:
                yield pattern, pattern.applied(target, stem, "" if is_whole else f"{folder}/")

    def _search(self, target: str, in_use: tuple[Rule, ...]) -> Rule | None:
        """The shortest stem wins, but any rule whose files are at hand beats a chain of rules."""
        self._trials += len(self._patterns) + _SEARCH_COST
        if self._trials > _MOST_TRIALS or len(in_use) > _LONGEST_CHAIN:
            raise TooLarge("its pattern rules can be chained in too many ways")
        fitting = sorted(self._fitting(target, in_use), key=lambda pair: len(pair[1].stem))
        if in_use or any(pattern.target != "%" for pattern, _ in fitting):
            fitting = [pair for pair in fitting if pair[0].target != "%" or pair[0].is_terminal]
        for _, rule in fitting:
            if all(map(self._is_at_hand, rule.needed)):
                return rule
        for pattern, rule in fitting:
            chain = (*in_use, pattern)
            if not rule.is_terminal and all(self._is_in_reach(n, chain) for n in rule.needed):
                return rule
        return None

    def _is_at_hand(self, name: str) -> bool:
        return name in self.mentioned or self._exists(name)

    def _is_in_reach(self, name: str, in_use: tuple[Rule, ...]) -> bool:
        if self._is_at_hand(name):
            return True
        if name not in self._chosen:
            self._chosen[name] = self._search(name, in_use)
        return self._chosen[name] is not None
