"""Writes the plans of a build as a grammar.toml."""

import json
import os
from collections.abc import Hashable, Iterator, Sequence
from difflib import SequenceMatcher
from pathlib import Path
from typing import TypeVar

from twolevel.errors import TwolevelError
from twolevel.grammar.settings import FORMAT
from twolevel.grammar.stages import RULE_SUFFIXES, SIDES
from twolevel.syntax import plans
from twolevel.syntax.decoding import Source, read_source
from twolevel.syntax.plans import Build
from twolevel.syntax.script import without_lines
from twolevel.syntax.script.writing import ScriptWriter, is_whole_file
from twolevel.syntax.spines import Spine, Step, spine_of
from twolevel.syntax.tree import Node

_Item = TypeVar("_Item", bound=Hashable)
_Table = tuple[tuple[str, str | bool], ...]


def side_by_side(up: Sequence[_Item], down: Sequence[_Item]) -> Iterator[tuple[_Item, str]]:
    """The steps of the analyser and the generator in one list, with the side of those of one."""
    for verdict, a, b, c, d in SequenceMatcher(None, up, down, autojunk=False).get_opcodes():
        yield from ((item, "" if verdict == "equal" else SIDES[0]) for item in up[a:b])
        yield from ((item, SIDES[1]) for item in down[c:d] if verdict != "equal")


class Description:
    """`files` are the grammar.toml, and the sources that the build made and so no folder has."""

    def __init__(self, build: Build, path: Path, encoding: str | None) -> None:
        self._path, self._encoding = path, encoding
        self._names: dict[tuple[Source, tuple[str, ...]], str] = {}
        self.files: dict[Path, str] = {}
        spines = [Spine(p, False, []) if self._is_one_script(p) else spine_of(p) for p in build]
        lines = [f"format = {FORMAT}", *(lexicons := self._lexicons(spines))]
        up, down = (
            [*(() if lexicons else [self._base(spine)]), *map(self._stage, spine.steps)]
            for spine in spines
        )
        for table, only in side_by_side(up, down):
            settings = [*table, *([("only", only)] if only else [])]
            lines += ["", "[[stages]]", *(f"{key} = {_toml(value)}" for key, value in settings)]
        self.files[path] = "\n".join(lines) + "\n"

    def _is_one_script(self, plan: Node) -> bool:
        if not is_whole_file(plan):
            return False
        lexicons = (node.value for node in plans.in_order([plan]) if node.operator == "lexicon")
        sources = [plan.value.place.source, *(s for files in lexicons for s in files.sources)]
        return all(self._is_on_disk(source, ()) for source in sources)

    def _lexicons(self, spines: list[Spine]) -> list[str]:
        """Nothing, unless the two directions start from the same lexc files."""
        if any(spine.base.operator != "lexicon" or spine.is_inverted for spine in spines):
            return []
        up, down = (spine.base.value for spine in spines)
        names, others = (
            [self._file_for(s, f.without) for s in f.with_content()] for f in (up, down)
        )
        if names != others or up.align != down.align or "foma" in (up.dialect, down.dialect):
            return []
        lines = ["lexicons = [", *(f"    {_toml(name)}," for name in names), "]"]
        lines += ["align = true"] * up.align
        if up.without or down.without:
            lines += ["", "[directions]"]
            for side, files in zip(SIDES, (down, up), strict=True):
                lines.append(f"{side}_only = [{', '.join(map(_toml, files.without))}]")
        return lines

    def _base(self, spine: Spine) -> _Table:
        if stage := self._network(spine.base, spine.is_inverted):
            return stage
        base = plans.inverted(spine.base) if spine.is_inverted else spine.base
        return (("commands", self._writer().script(base)),)

    def _stage(self, step: Step) -> _Table:
        operation, side = step.operation, (("side", step.side or ""),)
        if operation.operator == "rules":
            name = self._file_for(operation.value.source, ())
            if name.lower().endswith(RULE_SUFFIXES):
                is_usual = name.lower().endswith(".twoc") == (step.side == "upper")
                resolve = (("resolve", True),) * operation.value.resolve
                return (("file", name), *side * (not is_usual), *resolve)
        if step.other:
            flags = (("flags", operation.value),) * (operation.value not in (None, "symbols"))
            if stage := self._network(step.other, step.is_inverted):
                return (*stage, *side * (step.side == "upper"), *flags)
            is_above = (step.side == "upper") != step.is_inverted
            pair = (step.other, step.inner) if is_above else (step.inner, step.other)
            operation = Node(".o.", *pair, value=operation.value)
        turn = ["invert net"] * step.is_inverted
        script = self._writer().script(operation, step.inner)
        return (("commands", "\n".join([*turn, script, *turn])),)

    def _network(self, node: Node, is_inverted: bool) -> _Table:
        """Nothing, unless it is a file or an expression that stands alone."""
        while node.operator in ("named", ".i"):
            if is_whole_file(node) or (node.operator == "named" and node.value.text):
                break
            is_inverted ^= node.operator == ".i"
            node = node.operands[0]
        invert = (("invert", True),) * is_inverted
        if node.operator == "stored":
            return (("file", self._relative(node.value.path)), *invert)
        if node.operator != "named":
            return ()
        source = node.value.place.source
        if node.value.kind == "script" or (is_whole_file(node) and self._is_on_disk(source, ())):
            return (("file", self._file_for(source, ())), *invert)
        return (("regex", node.value.text or source.text), *invert)

    def _writer(self) -> ScriptWriter:
        return ScriptWriter(self._file_for, self._relative)

    def _relative(self, path: str | Path) -> str:
        try:
            return Path(os.path.relpath(path, self._path.parent)).as_posix()
        except ValueError:  # It is on another drive.
            return Path(path).absolute().as_posix()

    def _is_on_disk(self, source: Source, marks: Sequence[str]) -> bool:
        try:
            saved = read_source(source.path, self._encoding, lambda _: None)
        except TwolevelError:
            return False
        return without_lines(saved, marks).text.strip() == source.text.strip()

    def _file_for(self, source: Source, marks: Sequence[str]) -> str:
        if (key := (source, tuple(marks))) not in self._names:
            path = Path(source.path)
            if not self._is_on_disk(source, marks):
                number = len(self.files) + 1
                path = self._path.with_name(f"{self._path.stem}-{number}-{path.name}")
                path = next((p for p, text in self.files.items() if text == source.text), path)
                self.files[path] = source.text
            self._names[key] = self._relative(path)
        return self._names[key]


def _toml(value: str | bool) -> str:
    if isinstance(value, str) and "'''" not in value and value.replace("\n", "").isprintable():
        if "\n" in value:
            return f"'''\n{value.strip()}\n'''"
        if ('"' in value or "\\" in value) and "'" not in value:
            return f"'{value}'"
    return json.dumps(value, ensure_ascii=False).replace("\x7f", "\\u007f")
