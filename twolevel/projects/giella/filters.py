"""Our equivalents of the scripts with which giella-core writes filters, known by their names.

They give the same relations as those scripts' replacements, in forms that are quick to compile.
"""

import re
from collections.abc import Callable, Iterable, Sequence
from unicodedata import normalize

from twolevel.projects.shell.calls import Call, Missing, Result
from twolevel.projects.shell.contents import Gap, Text
from twolevel.projects.shell.line_commands import lines_of
from twolevel.projects.shell.syntax import Unfollowed
from twolevel.projects.shell.transducers import as_plan, members_of

_NOTHING_CHANGES = "?*"
_NOUN_OR_ADJECTIVE = '["+N" | "+A"]'
_WORD_CLASSES = "+N +A +V +Adv +Pron +CS +CC +Adp +Po +Pr +Interj +Pcle +Num"
_BEFORE_SEMANTIC_TAGS = [
    ["+N"],
    ["+A"],
    ["+N", "+Prop"],
    *([f"+v{number}", "+A"] for number in range(1, 5)),
    *([f"+v{number}", *use, "+N"] for number in range(1, 9) for use in ([], ["+Use/NG"])),
]


def quoted(symbol: str) -> str:
    return '"{}"'.format(symbol.replace("\\", "\\\\").replace('"', '\\"'))


def _any_of(symbols: Iterable[str]) -> str:
    return f"[{' | '.join(map(quoted, symbols))}]"


def removing(tags: Sequence[str]) -> str:
    return f"[\\{_any_of(tags)} | 0:{_any_of(tags)}]*"


def making_optional(tags: Sequence[str]) -> str:
    return f"[? | 0:{_any_of(tags)}]*"


def forbidding(tags: Sequence[str]) -> str:
    return f"[\\{_any_of(tags)}]*"


def _removing_where(context: str) -> Callable[[Sequence[str]], str]:
    return lambda tags: f"0 <- {_any_of(tags)} || {context}"


removing_semantic = _removing_where('\\"+Prop" _')


def reordering(
    tags: Sequence[str], classes: Sequence[Sequence[str]] = _BEFORE_SEMANTIC_TAGS
) -> str:
    """Each tag moves behind the word class that follows it."""
    by_tail: dict[tuple[str, ...], list[str]] = {}
    for first, *tail in classes:
        by_tail.setdefault(tuple(tail), []).append(first)
    choices = (" ".join([_any_of(firsts), *map(quoted, tail)]) for tail, firsts in by_tail.items())
    word_class = f"[{' | '.join(choices)}]"
    moves = "\n | ".join(f"0:{tag} {word_class} {tag}:0" for tag in map(quoted, tags))
    between = f"~$[{_any_of(tags)} {word_class}]"
    return f"[{between} [{moves}]]* {between}"


def respelling(alphabet: Iterable[str], *, decomposes: bool) -> str:
    """A letter may be decomposed, or else must be composed."""
    letters = (symbol for symbol in alphabet if re.fullmatch(r"[^+{@}^ ,][^ ,]*", symbol))
    spellings = {each: normalize("NFD" if decomposes else "NFC", each) for each in sorted(letters)}
    changed = {old: new for old, new in spellings.items() if old != new}
    if not changed:
        return _NOTHING_CHANGES
    changes = (f"{quoted(old)}:[{' '.join(map(quoted, new))}]" for old, new in changed.items())
    others = "?" if decomposes else f"\\{_any_of(changed)}"
    return f"[{others} | {' | '.join(changes)}]*"


def _arguments(call: Call, count: int) -> list[str]:
    if len(call.arguments) < count:
        raise Unfollowed(f"`{call.name}` is given other arguments than twolevel knows")
    return call.arguments[:count]


def _tags(call: Call, name: str) -> list[str]:
    return [line for line in lines_of(call.text(name)) if line] or ["+NoTagsFound"]


def _written(call: Call, expression: str, output: str = "") -> Result:
    return call.deliver(call.printed(f"{expression} ;\n"), output)


def _printing(expression: Callable[[Sequence[str]], str]) -> Callable[[Call], Result]:
    return lambda call: _written(call, expression(_tags(call, *_arguments(call, 1))))


def _writing(expression: Callable[[Sequence[str]], str]) -> Callable[[Call], Result]:
    def command(call: Call) -> Result:
        output, tags = _arguments(call, 2)
        return _written(call, expression(_tags(call, tags)), output)

    return command


def _extract(call: Call) -> Result:
    every, output, mark = _arguments(call, 3)
    tags = [tag for tag in _tags(call, every) if mark in tag] or [f"{mark}DummyTag"]
    return call.deliver(call.printed("".join(f"{tag}\n" for tag in tags)), output)


def _remove_strings(call: Call) -> Result:
    output, _, tags = _arguments(call, 3)
    if spared := call.arguments[3:]:
        # As in the script, what is spared is taken from the strings, and not from the tags.
        expression = f'~[${_any_of(_tags(call, tags))} - @re"{spared[0]}"]'
        return _written(call, expression, output)
    return _written(call, forbidding(_tags(call, tags)), output)


def _reorder(call: Call) -> Result:
    """The script's own list of word classes is read, since it has grown over the years."""
    output, tags = _arguments(call, 2)
    script = call.read(call.program)
    listed = (
        re.search(r'^POSes="([^"]+)"', script.plain, re.M) if isinstance(script, Text) else None
    )
    words = re.sub(r"%|\\\n", "", listed[1]).replace("=XX=", "/").split() if listed else []
    classes = [word.split("_") for word in words] or _BEFORE_SEMANTIC_TAGS
    return _written(call, reordering(_tags(call, tags), classes), output)


def _keep_one(kind: str) -> Callable[[Call], Result]:
    def command(call: Call) -> Result:
        output, wanted, every = _arguments(call, 3)
        others = [f"+{kind}/{name}" for name in every.split() if wanted not in name]
        return _written(call, forbidding([f"+{kind}/-{wanted}", *others]), output)

    return command


def _mixed_areas(call: Call) -> Result:
    output, every = _arguments(call, 2)
    rules: list[str] = []
    for area in (areas := every.split()):
        own, negated = quoted(f"+Area/{area}"), quoted(f"+Area/-{area}")
        flags = _any_of(
            [f"@U.Area.{other}@" for other in areas if area not in other] or ["@U.Area.@"]
        )
        rules += f"{own} {quoted(f'@U.Area.{area}@')} <- {own}", f"{negated} {flags} <- {negated}"
    return _written(call, ",\n".join(rules) or _NOTHING_CHANGES, output)


def _inserting_areas(tags: Sequence[str]) -> str:
    classes = _any_of(_WORD_CLASSES.split())
    return f'{_any_of(tags)} <- [..] || ["-" | .#. | "#"] \\{_any_of(tags)}* _ {classes}'


def _repeating_after_class(tags: Sequence[str]) -> str:
    rules = (f"[{tag} <- [..] || {tag} (?) {_NOUN_OR_ADJECTIVE} _]" for tag in map(quoted, tags))
    return "\n.o. ".join(rules)


def _normal_form(*, decomposes: bool) -> Callable[[Call], Result]:
    def command(call: Call) -> Result:
        output, lexicon = _arguments(call, 2)
        if isinstance(content := call.read(lexicon), Gap):
            raise Missing(content)
        alphabet = call.workspace.alphabet_of(as_plan(call, members_of(call, content)[0]))
        return _written(call, respelling(alphabet, decomposes=decomposes), output)

    return command


COMMANDS: dict[str, Callable[[Call], Result]] = {
    "extract-tags.sh": _extract,
    "taglist2make_optional_tags_regex.sh": _printing(making_optional),
    "taglist2remove_tags_regex.sh": _printing(removing),
    "taglist2remove_semantic_tags_regex.sh": _printing(removing_semantic),
    "taglist2remove_semantic_tags_before_pos_regex.sh": _printing(
        _removing_where(f"_ (?) {_NOUN_OR_ADJECTIVE}")
    ),
    "taglist2remove_semantic_tags_before_derivations_regex.sh": _printing(
        _removing_where(f"_ (?) {_any_of(f'+Der{level}' for level in ('', 2, 3, 4, 5))}")
    ),
    "taglist2remove_strings_regex.sh": _remove_strings,
    "taglist2reorder_semantic_tags_regex.sh": _reorder,
    "taglist2insert_area_tags_before_pos_regex.sh": _writing(_inserting_areas),
    "taglist2insert_semantic_tags_after_pos_regex.sh": _writing(_repeating_after_class),
    "generate-altorth-filter-regex.sh": _keep_one("AltOrth"),
    "generate-area-filter-regex.sh": _keep_one("Area"),
    "generate-dialect-filter-regex.sh": _keep_one("Dial"),
    "generate-mixed_area-filter-regex.sh": _mixed_areas,
    "generate-nfc-nfd-regex.bash": _normal_form(decomposes=True),
    "generate-nfd-nfc-regex.bash": _normal_form(decomposes=False),
}
