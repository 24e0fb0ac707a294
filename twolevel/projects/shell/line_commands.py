"""Commands that choose or change lines. Each line keeps its file and its number."""

import re
from collections.abc import Callable, Iterable, Iterator
from itertools import groupby
from unicodedata import normalize

from twolevel.projects.shell import patterns
from twolevel.projects.shell.calls import Call, Result
from twolevel.projects.shell.contents import Networks, Piece, Text
from twolevel.projects.shell.file_commands import unescaped
from twolevel.projects.shell.sed import Editor
from twolevel.projects.shell.syntax import Unfollowed

_GREP = (
    "v/invert-match e/regexp= f/file= E/extended-regexp F/fixed-strings P/perl-regexp "
    "i/ignore-case q/quiet s h/no-filename a/text w/word-regexp x/line-regexp o/only-matching "
    "c/count A/after-context= /color=?"
)
_SPELLING = re.compile(r"@_SPACE_@|@_EPSILON_SYMBOL_@|@0@|ε")


def lines_of(text: Text) -> list[str]:
    return [line for piece in text.in_whole_lines().pieces for line in _split(piece.plain)]


def _split(text: str) -> list[str]:
    return text.removesuffix("\n").split("\n") if text else []


def with_lines(text: Text, changed: Iterable[str | None]) -> Text:
    """`changed` has something in the place of each line, or None to leave it out."""
    pieces, new = [], iter(changed)
    for piece in text.in_whole_lines().pieces:
        old = _split(piece.source.text)
        lines = [None if n in piece.dropped else next(new) for n in range(len(old))]
        if lines == old:
            pieces.append(piece)
            continue
        if any(line and "\n" in line for line in lines):
            lines = [
                part for line in lines for part in ([None] if line is None else line.split("\n"))
            ]
        source = piece.source._replace(text="".join(f"{line or ''}\n" for line in lines))
        pieces.append(Piece(source, frozenset(n for n, line in enumerate(lines) if line is None)))
    return Text(tuple(pieces), text.without)


def _in_time(lines: Iterator[str | None]) -> list[str | None]:
    try:
        return list(lines)
    except TimeoutError:
        raise Unfollowed("a pattern of this command takes too long to match") from None


def _grep(call: Call) -> Result:
    options = call.options(_GREP)
    wanted, names = options.every("e"), options.operands
    wanted += [line for name in options.every("f") for line in lines_of(call.text(name))]
    if not options.has("e", "f"):
        wanted, names = names[:1], names[1:]
    syntax: patterns.Syntax = "perl" if options.has("P") else "basic"
    if options.has("E", "F") or call.name != "grep":
        syntax = "fixed" if options.has("F") or call.name == "fgrep" else "extended"
    choice = "|".join(f"(?:{patterns.translated(each, syntax)})" for each in wanted) or "(?!)"
    frame = "^(?:{})$" if options.has("x") else r"(?<!\w)(?:{})(?!\w)" if options.has("w") else "{}"
    pattern = patterns.compiled(frame.format(choice), ignore_case=options.has("i"))
    if syntax != "fixed":
        wanted = [
            mark
            for each in wanted
            for mark in re.split(r"\\\|" if syntax == "basic" else r"\|", each)
        ]
    is_plain = not options.has("i", "w", "x") and (
        syntax == "fixed" or all(re.fullmatch(r"[\w/ !=:@%<>,-]+", each) for each in wanted)
    )
    text, is_inverted = call.text(*names), options.has("v")
    lines, after = lines_of(text), options.last("A", "0")
    if not after.isdecimal():
        raise Unfollowed("`grep -A` needs a number")

    def chosen() -> Iterator[str | None]:
        remaining = 0
        for line in lines:
            if options.has("o"):
                found = pattern.finditer(line, timeout=patterns.SECONDS)
                yield "\n".join(filter(None, (each[0] for each in found))) or None
                continue
            if is_inverted != bool(pattern.search(line, timeout=patterns.SECONDS)):
                remaining = int(after[:9]) + 1
            yield line if remaining > 0 else None
            remaining -= 1

    if is_plain and is_inverted and not options.has("A", "o"):
        kept: list[str | None] = list(lines)
        for mark in wanted:
            if any(mark in piece.source.text for piece in text.pieces):
                kept = [None if line is None or mark in line else line for line in kept]
                text = text._replace(without=tuple(dict.fromkeys([*text.without, mark])))
    else:
        kept = _in_time(chosen())
    count = len(kept) - kept.count(None)
    output = call.printed(f"{count}\n") if options.has("c") else with_lines(text, kept)
    return Result(Text() if options.has("q") else output, status=int(not count))


def _edit(call: Call, editor: Editor, names: list[str], *, in_place: bool) -> Result:
    for group in [[name] for name in names] if in_place else [names]:
        text = call.text(*group)
        changed = with_lines(text, _in_time(editor.run(lines_of(text))))
        result = call.deliver(changed, group[0] if in_place else "")
    return result if names or not in_place else Result()


def _sed(call: Call) -> Result:
    options = call.options("e/expression= f/file= E/regexp-extended r n/quiet i/in-place u")
    scripts, names = options.every("e"), options.operands
    scripts += [call.text(name).plain for name in options.every("f")]
    if not scripts:
        scripts, names = names[:1], names[1:]
    script = "\n".join(scripts)
    if not options.has("i") and _SPELLING.search(script):
        content = call.read_all(names)
        if isinstance(content, Networks):  # AT&T text has several spellings for these symbols.
            return Result(content)
    editor = Editor(script, "extended" if options.has("E", "r") else "basic", options.has("n"))
    return _edit(call, editor, names, in_place=options.has("i"))


def _perl(call: Call) -> Result:
    call.arguments = [each for each in call.arguments if not re.fullmatch(r"-C\w*|-Mutf8", each)]
    options = call.options("p i w l e=")
    if not (options.has("p") and options.has("e")):
        raise Unfollowed("`perl` is followed only as `perl -pe 's/a/b/'`")
    editor = Editor("\n".join(options.every("e")), "perl", is_quiet=False)
    return _edit(call, editor, options.operands, in_place=options.has("i"))


def _translate(call: Call) -> Result:
    options = call.options("d")
    old, new, *_ = (*map(unescaped, options.operands), "", "")
    if re.search(r".-.|\[", old + "\n" + new) or not (new or options.has("d")):
        raise Unfollowed("`tr` is followed only with plain lists of characters")
    table = {ord(c): new[min(n, len(new) - 1)] if new else "" for n, c in enumerate(old)}
    text = call.text()
    if "\n" in old:
        return Result(call.printed(text.plain.translate(table)))
    return Result(with_lines(text, (line.translate(table) for line in lines_of(text))))


def _sort(call: Call) -> Result:
    options = call.options("u" if call.name == "sort" else "")
    lines = lines_of(call.text(*options.operands))
    lines = sorted(lines) if call.name == "sort" else lines
    if call.name == "uniq" or options.has("u"):
        lines = [line for line, _ in groupby(lines)]
    return Result(call.printed("".join(f"{line}\n" for line in lines)))


def _head_or_tail(call: Call) -> Result:
    call.arguments = [
        re.sub(r"^-(?=\d)", "-n", each) for each in call.arguments[:1]
    ] + call.arguments[1:]
    options = call.options("n/lines= q")
    if not re.fullmatch(r"[-+]?\d{1,9}", count := options.last("n", "10")):
        raise Unfollowed(f"`{call.name}` needs a number of lines")
    text = call.text(*options.operands)
    lines = lines_of(text)
    start = int(count) - 1 if count[0] == "+" else len(lines) - abs(int(count))
    kept = range(len(lines))[: int(count)] if call.name == "head" else range(start, len(lines))
    return Result(with_lines(text, (line if n in kept else None for n, line in enumerate(lines))))


def _uconv(call: Call) -> Result:
    options = call.options("f/from-code= t/to-code= x= o/output=")
    form = re.fullmatch(r"(?:::)?(?:ANY-)?(NFK?[CD]);?", options.last("x").upper().strip())
    if not form:
        raise Unfollowed("`uconv` is followed only for Unicode's normal forms")
    text = call.text(*options.operands)
    lines = (normalize(form[1], line) for line in lines_of(text))  # type: ignore[arg-type]
    return call.deliver(with_lines(text, lines), options.last("o"))


COMMANDS: dict[str, Callable[[Call], Result]] = {
    **dict.fromkeys(["grep", "egrep", "fgrep"], _grep),
    **dict.fromkeys(["sed", "gsed", "gnused"], _sed),
    **dict.fromkeys(["sort", "uniq"], _sort),
    **dict.fromkeys(["head", "tail"], _head_or_tail),
    "perl": _perl,
    "tr": _translate,
    "uconv": _uconv,
}
