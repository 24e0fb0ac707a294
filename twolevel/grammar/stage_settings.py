"""What grammar.toml says under `stages` and `directions`."""

import re
from collections.abc import Callable, Iterator
from typing import Any, cast, get_args

from twolevel.grammar.stages import APERTIUM_MARKS, SIDES, Marks, Stage
from twolevel.grammar.toml_table import Complain, Table
from twolevel.hints import valid_names
from twolevel.syntax.decoding import Source
from twolevel.syntax.plans import Flags

_CONTENTS = "file", "regex", "commands"
_HEADING = re.compile(r"^[ \t]*\[\[[ \t]*stages[ \t]*\]\]", re.MULTILINE)


def read_marks(top: Table) -> Marks:
    if not isinstance(top.values.get("directions"), dict):
        return APERTIUM_MARKS if top.switch("directions") else Marks()
    table = top.table("directions").only(*Marks._fields)
    for key in Marks._fields:
        if not all(table.texts(key)):
            table.complain(key, "must not hold an empty string")
    return Marks(*(tuple(table.texts(key)) for key in Marks._fields))


def stage_tables(
    description: Source, top: Table, complaining_of: Callable[[Source], Complain]
) -> Iterator[tuple[Source, Table]]:
    """Each comes with the file blanked up to its heading, so that its keys are found after that."""
    starts = [heading.start() for heading in _HEADING.finditer(description.text)]
    for number, table in enumerate(top.tables("stages")):
        start = starts[number] if number < len(starts) else 0
        own = _only(description, start, len(description.text))
        yield own, Table(table.values, ("stages",), complaining_of(own))


def described_stage(own: Source, table: Table, read: Callable[[str], Stage | None]) -> Stage | None:
    table.only(*_CONTENTS, "side", "flags", "invert", "resolve", "only")
    given = [key for key in _CONTENTS if table.text(key)]
    if len(given) != 1:
        key, fault = (given[-1], "is one too many") if given else ("file", "is missing")
        table.complain(key, f"{fault}: a stage has one of file, regex and commands")
        return None
    key, text = given[0], table.text(given[0])
    stage = read(text) if key == "file" else Stage(cast("Any", key), _inline(own, key, text))
    if stage is None:
        return None
    if stage.kind == "lexc":
        table.complain(key, "is no rule file, expression, script or transducer, by its suffix")
    unusable = {"rules": ("flags", "invert"), "commands": ("side", "flags", "invert", "resolve")}
    for name in unusable.get(stage.kind, ("resolve",)):
        if name in table.values:
            table.complain(name, "does not go with this kind of stage")
    side = _choice(table, "side", ("upper", "lower"))
    return stage._replace(
        on_upper_side=side == "upper" if side else stage.on_upper_side,
        flags=cast("Flags", _choice(table, "flags", get_args(Flags)) or stage.flags),
        invert=table.switch("invert"),
        resolve=table.switch("resolve"),
        only=_choice(table, "only", SIDES),
    )


def _choice(table: Table, key: str, valid: tuple[str, ...]) -> str:
    if (value := table.text(key)) and value not in valid:
        table.complain(key, f'cannot be "{value}"; {valid_names(value, valid)}')
        return ""
    return value


def _inline(own: Source, key: str, text: str) -> Source:
    """The text at its place in the file; on its key's line if it is written with escapes."""
    written = re.search(rf"^[^#\n]*?\b{key}\s*=\s*", own.text, re.MULTILINE)
    after_key = written.end() if written else 0
    if (start := own.text.find(text, after_key)) >= 0:
        return _only(own, start, start + len(text))
    return Source(own.path, "\n" * own.text.count("\n", 0, after_key) + text)


def _only(source: Source, start: int, end: int) -> Source:
    before = source.text[:start]
    margin = "\n" * before.count("\n") + " " * (start - before.rfind("\n") - 1)
    return Source(source.path, margin + source.text[start:end])
