"""The stages that follow a lexicon, and the plans that they make of it."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import Literal, NamedTuple

from twolevel.files import read_bytes
from twolevel.syntax import plans
from twolevel.syntax.decoding import Report, Source, source_from_bytes
from twolevel.syntax.diagnostics import Diagnostics, Place
from twolevel.syntax.other_languages import check_language
from twolevel.syntax.plans import Build, Flags, LexiconFiles, Origin, RuleFile, StoredFile
from twolevel.syntax.script import Files, is_script, read_regex, run_script, without_lines
from twolevel.syntax.stored_formats import is_stored
from twolevel.syntax.tree import Node

RULE_SUFFIXES = (".twolc", ".twol", ".twoc")
REGEX_SUFFIXES = (".regex", ".regexp", ".spellrelax")
SIDES = "analyser", "generator"


class Stage(NamedTuple):
    kind: Literal["lexc", "rules", "regex", "script", "stored", "commands"]
    source: Source
    """Without text for a stored transducer."""
    data: bytes = b""
    on_upper_side: bool = False
    flags: Flags = "symbols"
    invert: bool = False
    resolve: bool = False
    only: str = ""
    """One of `SIDES`."""


class Marks(NamedTuple):
    """Texts that keep a line of a lexicon to one direction."""

    analyser_only: tuple[str, ...] = ()
    generator_only: tuple[str, ...] = ()


APERTIUM_MARKS = Marks(("Dir/LR",), ("Dir/RL",))


def read_stage(path: Path, encoding: str | None, report: Report) -> Stage:
    """Its kind follows from its suffix, or else from its content."""
    name, suffix, data = os.fspath(path), path.suffix.lower(), read_bytes(path)
    if suffix not in (*RULE_SUFFIXES, *REGEX_SUFFIXES) and is_stored(name, data):
        return Stage("stored", Source(name, ""), data)
    source = source_from_bytes(data, name, encoding, report)
    if suffix in RULE_SUFFIXES:
        return Stage("rules", source, on_upper_side=suffix == ".twoc")
    if is_script(source):
        return Stage("script", source)
    return Stage("regex" if suffix in REGEX_SUFFIXES else "lexc", source)


class Planner:
    def __init__(self, encoding: str | None, report: Report) -> None:
        self._encoding, self._report = encoding, report
        self._diagnostics = Diagnostics()
        self._read: dict[Stage, list[Node]] = {}
        self._applied: dict[tuple[Node | None, Stage], Node] = {}

    def build(self, lexicons: LexiconFiles, marks: Marks, stages: Sequence[Stage]) -> Build:
        """Without lexicons, each direction's first stage is its base."""
        sources = lexicons.sources
        for source in sources:
            check_language(source, is_rule_file=False)
        whole = plans.lexicon(lexicons) if sources else None
        results = []
        for side, left_out in zip(SIDES, reversed(marks), strict=True):
            plan = whole
            if any(mark in source.text for mark in left_out for source in sources):
                kept = tuple(without_lines(source, left_out) for source in sources)
                plan = plans.lexicon(lexicons._replace(sources=kept, without=left_out))
            for stage in stages:
                if stage.only in ("", side):
                    if (plan, stage) not in self._applied:
                        self._applied[plan, stage] = self._after(plan, stage)
                    plan = self._applied[plan, stage]
            results.append(plan or plans.strings([]))
        for warning in self._diagnostics.take_warnings():
            self._report(warning)
        self._diagnostics.raise_errors()
        return Build(*results)

    def _after(self, plan: Node | None, stage: Stage) -> Node:
        if stage.kind == "commands":
            return self._top(stage, [plan] if plan else [])
        if stage.kind == "rules":
            return self._with_rules(plan, stage)
        if stage not in self._read:
            self._read[stage] = self._networks(stage)
        parts = self._read[stage]
        parts = [*map(plans.inverted, reversed(parts))] if stage.invert else parts
        if plan:
            parts = [*parts, plan] if stage.on_upper_side else [plan, *parts]
        return plans.composed(*parts, flags=stage.flags) if parts[1:] else parts[0]

    def _with_rules(self, plan: Node | None, stage: Stage) -> Node:
        check_language(stage.source, is_rule_file=True)
        if plan is None:
            hint = "name a lexicon or a transducer before them"
            self._diagnostics.error(Place(stage.source, 0), "these rules apply to nothing", hint)
            return plans.strings([])
        turned = plans.inverted if stage.on_upper_side else lambda same: same
        ruled = turned(plans.with_rules(turned(plan), RuleFile(stage.source, stage.resolve)))
        return plans.named(ruled, Origin(stage.source.path, Place(stage.source, 0), "command"))

    def _networks(self, stage: Stage) -> list[Node]:
        source = stage.source
        if stage.kind == "stored":
            return [plans.stored(StoredFile(source.path, stage.data, self._encoding))]
        if stage.kind == "regex":
            return read_regex(source, self._files(source), self._diagnostics)
        return [plans.named(self._top(stage, []), Origin(source.path, Place(source, 0), "script"))]

    def _top(self, stage: Stage, stack: list[Node]) -> Node:
        source, errors = stage.source, len(self._diagnostics.errors)
        dialect: Literal["hfst"] | None = "hfst" if stage.kind == "commands" else None
        files = self._files(source)
        stack = run_script(source, files, self._diagnostics, dialect=dialect, stack=stack)
        if not stack and errors == len(self._diagnostics.errors):
            end = Place(source, len(source.text.rstrip()))
            hint = "end it with `regex NAME ;`, where NAME is the definition that you want"
            self._diagnostics.error(end, "the script leaves no network on its stack", hint)
        return stack[-1] if stack else plans.strings([])

    def _files(self, source: Source) -> Files:
        return Files(Path(source.path).parent, self._encoding, self._report)
