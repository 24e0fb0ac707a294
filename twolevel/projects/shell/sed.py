"""sed's commands `s`, `d` and `p` with their addresses, and perl's `s`."""

import re
from collections.abc import Iterator
from typing import NamedTuple

import regex

from twolevel.projects.make.functions import check_length
from twolevel.projects.shell import patterns
from twolevel.projects.shell.syntax import Unfollowed

_ADDRESS = r"\d{1,9}|\$|/(?:\\.|[^\\/])*/"
_COMMAND = re.compile(
    rf"(?:(?P<first>{_ADDRESS})(?:,(?P<last>{_ADDRESS}))?)? *(?P<negated>!?) *"
    r"(?:(?P<letter>[dp])|s(?P<mark>[^\\\n])(?P<old>(?:\\.|(?!(?P=mark))[^\\])*)(?P=mark)"
    r"(?P<new>(?:\\.|(?!(?P=mark))[^\\])*)(?P=mark)(?P<flags>[gpIi]*)) *(?=[;\n]|$)",
    re.DOTALL,
)
_BETWEEN = re.compile(r"(?:[\s;]+|#.*)*+")

_Address = int | regex.Pattern[str] | None
"""The last line is -1."""


class _Command(NamedTuple):
    first: _Address
    last: _Address
    is_negated: bool
    letters: str
    old: regex.Pattern[str] | None
    new: list[str | int]
    """Texts, and the numbers of groups."""


class Editor:
    def __init__(self, script: str, syntax: patterns.Syntax, is_quiet: bool) -> None:
        self._syntax, self._is_quiet = syntax, is_quiet
        self._commands: list[_Command] = []
        position = 0
        while (between := _BETWEEN.match(script, position)) and between.end() < len(script):
            if not (found := _COMMAND.match(script, between.end())):
                shown = script[between.end() :].partition("\n")[0][:40]
                raise Unfollowed(f"the editing command `{shown}` is not understood")
            self._commands.append(self._command(found))
            position = found.end()

    def _pattern(self, text: str, mark: str, flags: str = "") -> regex.Pattern[str]:
        if mark not in ".*[^$":
            plain = f"[{mark}]" if mark in "|+?(){}" else mark
            text = re.sub(r"\\(.)", lambda pair: plain if pair[1] == mark else pair[0], text)
        ignore_case = "i" in flags.lower()
        return patterns.compiled(patterns.translated(text, self._syntax), ignore_case=ignore_case)

    def _address(self, text: str | None) -> _Address:
        if text is None or text == "$":
            return None if text is None else -1
        return int(text) if text.isdecimal() else self._pattern(text[1:-1], "/")

    def _command(self, found: re.Match[str]) -> _Command:
        where = self._address(found["first"]), self._address(found["last"]), bool(found["negated"])
        if found["letter"]:
            return _Command(*where, found["letter"], None, [])
        old = self._pattern(found["old"], found["mark"], found["flags"])
        new: list[str | int] = []
        special = r"\$\{?[\d&]\}?" if self._syntax == "perl" else "&"
        for part in re.findall(rf"{special}|\\.|.", found["new"], re.DOTALL):
            if re.fullmatch(rf"{special}|\\\d", part):
                new.append(int(part.strip("\\${}").replace("&", "0")))
            else:
                new.append({r"\n": "\n", r"\t": "\t"}.get(part, part[-1]))
            if part in (r"\U", r"\L", r"\u", r"\l") or new[-1] in range(old.groups + 1, 10):
                raise Unfollowed(f"`{part}` in a replacement is not understood")
        return _Command(*where, found["flags"], old, new)

    def run(self, lines: list[str]) -> Iterator[str | None]:
        """What becomes of each line."""
        open_ranges: set[int] = set()

        def fits(address: _Address, number: int, line: str) -> bool:
            if isinstance(address, int):
                return number == (len(lines) if address < 0 else address)
            return address is None or bool(address.search(line, timeout=patterns.SECONDS))

        for number, line in enumerate(lines, 1):
            printed = []
            for index, command in enumerate(self._commands):
                was_open = index in open_ranges
                applies = was_open or fits(command.first, number, line)
                if applies and command.last is not None:
                    can_end = was_open or isinstance(command.last, int)
                    ends = can_end and fits(command.last, number, line)
                    (open_ranges.discard if ends else open_ranges.add)(index)
                if applies == command.is_negated:
                    continue
                if command.letters == "d":
                    break
                line, count = _substituted(command, line)
                printed += [line] if count and "p" in command.letters else []
            else:
                printed += [] if self._is_quiet else [line]
            yield "\n".join(printed) if printed else None


def _substituted(command: _Command, line: str) -> tuple[str, int]:
    if not command.old:
        return line, 1
    length = 0

    def replacement(found: regex.Match[str]) -> str:
        nonlocal length
        text = "".join(p if isinstance(p, str) else found[p] or "" for p in command.new)
        check_length(length := length + len(text))
        return text

    count = int("g" not in command.letters)
    return command.old.subn(replacement, line, count, timeout=patterns.SECONDS)
