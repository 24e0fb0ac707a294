"""Expands a word as the shell does: quotes, variables, substitutions and wildcards."""

import re
from collections.abc import Callable, Iterator, Mapping
from typing import NamedTuple

from twolevel.projects.make.functions import check_length
from twolevel.projects.shell.syntax import Unfollowed, quoted_end

_PLAIN = re.compile(r"""[^\\$`'"]+""")
_PLAIN_IN_QUOTES = re.compile(r"[^\\$`]+")
_NAME = re.compile(r"\$([A-Za-z_]\w*|[\d?@*#$!])")
_BRACED = re.compile(r"(\w+)(?:(:?-|%%?|##?)(.*))?", re.DOTALL).fullmatch


class Words(NamedTuple):
    variables: Mapping[str, str]
    output_of: Callable[[str], str]
    matching: Callable[[str], list[str]]

    def text(self, word: str) -> str:
        """As in an assignment, where nothing is split."""
        text = "".join(text for text, _ in self._parts(word, is_quoted=False))
        check_length(len(text))
        return text

    def fields(self, word: str) -> list[str]:
        fields: list[str | None] = [None]
        has_wildcard, length = False, 0
        for text, kind in self._parts(word, is_quoted=False):
            check_length(length := length + len(text))
            has_wildcard |= kind != "quoted" and bool(re.search(r"[*?\[]", text))
            first, *others = re.split("[ \t\n]+", text) if kind == "expanded" else [text]
            if first or kind == "quoted":
                fields[-1] = (fields[-1] or "") + first
            fields += (other or None for other in others)
        found = [field for field in fields if field is not None]
        return [n for f in found for n in self.matching(f) or [f]] if has_wildcard else found

    def _parts(self, word: str, *, is_quoted: bool) -> Iterator[tuple[str, str]]:
        position = 0
        while position < len(word):
            plain = (_PLAIN_IN_QUOTES if is_quoted else _PLAIN).match(word, position)
            first, whole = word[position], plain or _NAME.match(word, position)
            end = whole.end() if whole else quoted_end(word, position)
            part, position = word[position:end], end
            if plain or len(part) == 1:
                yield part, "quoted" if is_quoted else "plain"
            elif first == "\\":
                is_kept = is_quoted and part[1] not in '$`"\\\n'
                yield part if is_kept else part[1].strip("\n"), "quoted" if part[1] != "\n" else ""
            elif first == "'":
                yield part[1:-1], "quoted"
            elif first == '"':
                yield "", "quoted"
                yield from self._parts(part[1:-1], is_quoted=True)
            else:
                yield self._expanded(part), "quoted" if is_quoted else "expanded"

    def _expanded(self, part: str) -> str:
        if part[0] == "`":
            return self.output_of(re.sub(r"\\([$`\\])", r"\1", part[1:-1])).rstrip("\n")
        if part[1] == "(":
            return self.output_of(part[2:-1]).rstrip("\n")
        found = _BRACED(part[2:-1]) if part[1] == "{" else None
        if part[1] == "{" and (not found or re.search(r"[*?\[]", found[3] or "")):
            raise Unfollowed(f"`{part[:40]}` is not expanded")
        name, operator, operand = found.groups("") if found else (part[1:], "", "")
        value = self.variables.get(name, "")
        if operator.endswith("-"):
            return value or self.text(operand)
        strip = value.removesuffix if "%" in operator else value.removeprefix
        return strip(self.text(operand))
