"""Commands that copy, print and test, and those that change nothing that matters here."""

import posixpath
import re
from collections.abc import Callable
from fnmatch import fnmatchcase

from twolevel.projects.make.conditions import holds
from twolevel.projects.make.functions import check_length
from twolevel.projects.shell.calls import Call, Result
from twolevel.projects.shell.contents import Text
from twolevel.projects.shell.syntax import Unfollowed

_ESCAPES = {"n": "\n", "t": "\t", "r": "\r", "\\": "\\", '"': '"'}
_COMPRESSED = (
    "c/stdout d/decompress f/force k/keep n/no-name q/quiet v /best /fast 1 2 3 4 5 6 7 8 9"
)
_IDLE = "true : mkdir rmdir chmod set exit sleep tput date ulimit unset wait sync trap"


def unescaped(text: str) -> str:
    return re.sub(r"\\(.)", lambda escape: _ESCAPES.get(escape[1], escape[0]), text)


def _cat(call: Call) -> Result:
    return Result(call.read_all(call.options("u s").operands))


def _copy(call: Call) -> Result:
    """`mv` leaves its source too: another target may be made from it."""
    names = call.options("f/force p a v/verbose u s n r R L").operands
    if len(names) < 2:
        raise Unfollowed(f"`{call.name}` has too few files")
    *sources, target = names
    is_folder = target.endswith("/") or call.workspace.checkout.is_folder(call.path(target))
    for source in sources:
        name = posixpath.join(target, posixpath.basename(source)) if is_folder else target
        is_link = call.name == "ln" and "s" in "".join(a for a in call.arguments if a[:1] == "-")
        call.deliver(call.read(posixpath.join(posixpath.dirname(name) * is_link, source)), name)
    return Result()


def _remove(call: Call) -> Result:
    for name in call.options("f r R v").operands:
        call.workspace.write(call.path(name), None)
    return Result()


def _touch(call: Call) -> Result:
    for path in map(call.path, call.options("c").operands):
        if not call.workspace.exists(path):
            call.workspace.write(path, Text())
    return Result()


def _tee(call: Call) -> Result:
    options = call.options("a")
    for name in options.operands:
        before = call.workspace.written(call.path(name)) if options.has("a") else None
        call.deliver(call.job.together([before or Text(), call.stdin]), name)
    return Result(call.stdin)


def _echo(call: Call) -> Result:
    words, switches = list(call.arguments), ""
    while words and re.fullmatch("-[ne]+", words[0]):
        switches += words.pop(0)
    text = " ".join(words) + "\n" * ("n" not in switches)
    return Result(call.printed(unescaped(text) if "e" in switches else text))


def _printf(call: Call) -> Result:
    form, *values = call.arguments or [""]
    check_length(len(form) * len(values))

    def filled(part: re.Match[str]) -> str:
        if part[0] in ("%s", "%d", "%b"):
            value = values.pop(0) if values else ""
            return unescaped(value) if part[0] == "%b" else value
        return "%" if part[0] == "%%" else unescaped(part[0])

    parts: list[str] = []
    while not parts or (values and re.search("%[sdb]", form.replace("%%", ""))):
        count = len(values)
        parts.append(re.sub(r"\\.|%[%sdb]", filled, form))
        if len(values) == count:
            break
    return Result(call.printed("".join(parts)))


def _compress(call: Call) -> Result:
    """Files are kept unpacked, so this only names them."""
    options = call.options(_COMPRESSED)
    if options.has("c") or call.name == "zcat" or not options.operands:
        return Result(call.read_all(options.operands))
    for name in options.operands:
        unpacks = options.has("d") or call.name == "gunzip"
        call.deliver(call.read(name), name.removesuffix(".gz") if unpacks else f"{name}.gz")
    return Result()


def _test(call: Call) -> Result:
    def file_holds(kind: str, name: str) -> bool:
        path = call.path(name)
        is_folder = call.workspace.checkout.is_folder(path)
        return is_folder if kind == "-d" else call.workspace.exists(path) or is_folder

    words = call.arguments if call.name == "test" else call.arguments[:-1]
    if (is_true := holds(words, file_holds)) is None:
        raise Unfollowed(f"the condition `{' '.join(words)[:60]}` is not understood")
    return Result(status=int(not is_true))


def _compare(call: Call) -> Result:
    """Recipes compare to spare later steps, so "different" is always safe."""
    return Result(status=1)


def _lines(call: Call, lines: list[str]) -> Result:
    return Result(call.printed("".join(f"{line}\n" for line in lines)))


def _list(call: Call) -> Result:
    names = call.options("1 d").operands
    return _lines(call, sorted(name for name in names if call.workspace.exists(call.path(name))))


def _find(call: Call) -> Result:
    start, *words = call.arguments or ["."]
    tests = dict(zip(words[::2], words[1::2], strict=False))
    if len(words) != 2 * len(tests) or set(tests) - {"-name", "-type"}:
        raise Unfollowed("`find` is followed only with `-name` and `-type`")
    folder = call.path(start)
    paths = call.workspace.checkout.files_below(folder)
    paths = [p for p in paths if fnmatchcase(posixpath.basename(p), tests.get("-name", "*"))]
    return _lines(call, [posixpath.join(start, posixpath.relpath(p, folder)) for p in paths])


def _basename(call: Call) -> Result:
    name, suffix, *_ = [*call.arguments, "", ""]
    return _lines(call, [posixpath.basename(name).removesuffix(suffix)])


def _make(call: Call) -> Result:
    call.arguments = [each for each in call.arguments if not re.match("-j|--jobs", each)]
    options = call.options("C/directory= s k B /no-print-directory")
    targets = [name for name in options.operands if "=" not in name and not name.isdecimal()]
    call.workspace.make(call.path(options.last("C")), targets, call.line)
    return Result()


COMMANDS: dict[str, Callable[[Call], Result]] = {
    **dict.fromkeys(_IDLE.split(), lambda _: Result()),
    **dict.fromkeys(["cp", "mv", "ln"], _copy),
    **dict.fromkeys(["gzip", "gunzip", "zcat"], _compress),
    **dict.fromkeys(["test", "[", "[["], _test),
    **dict.fromkeys(["diff", "cmp", "false"], _compare),
    **dict.fromkeys(["make", "gmake"], _make),
    "cat": _cat,
    "rm": _remove,
    "touch": _touch,
    "tee": _tee,
    "echo": _echo,
    "printf": _printf,
    "ls": _list,
    "find": _find,
    "basename": _basename,
    "dirname": lambda call: _lines(call, [posixpath.dirname(n) or "." for n in call.arguments]),
    "pwd": lambda call: _lines(call, [call.folder]),
}
