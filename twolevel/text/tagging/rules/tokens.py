"""Cuts a tagger's rule file into statements and their items."""

import re
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple
from unicodedata import normalize

_QUOTED = r'"(?:[^"\\]|\\.)*"'
_ITEM = re.compile(rf'#.*|->|[;:|]|(?:{_QUOTED}|(?!->)[^\s";:|#])+|"')
_VALUE = re.compile(rf'{_QUOTED}|[^",]+')
_PLAIN = re.compile(r"[\w+]+")


class Item(NamedTuple):
    text: str
    line: int
    column: int


class Mistake(Exception):
    def __init__(self, item: Item, message: str) -> None:
        self.item, self.message = item, message


class Statement:
    """The items of a line and of the indented lines after it, to be taken one by one."""

    def __init__(self, items: list[Item]) -> None:
        last = items[-1]
        self._items = [Item("", last.line, last.column + len(last.text)), *reversed(items)]

    @property
    def next(self) -> Item:
        """Its text is empty at the end."""
        return self._items[-1]

    def after(self, keyword: str) -> list[str]:
        """Each item that follows this keyword."""
        return [item.text for item, before in pairwise(self._items) if before.text == keyword]

    def accept(self, text: str) -> bool:
        if found := self.next.text == text:
            self._items.pop()
        return found

    def expect(self, text: str) -> None:
        if not self.accept(text):
            raise self.unexpected(f"`{text}`" if text else "the end of the rule")

    def take(self, wanted: str) -> Item:
        if self.next.text in ("", "->", ";", ":", "|", '"'):
            raise self.unexpected(wanted)
        return self._items.pop()

    def unexpected(self, wanted: str) -> Mistake:
        if self.next.text == '"':
            return Mistake(self.next, "this quotation mark is not closed")
        found = f"`{self.next.text}`" if self.next.text else "the end of the rule"
        return Mistake(self.next, f"expected {wanted}, but found {found}")


def statements(lines: list[str]) -> Iterator[Statement]:
    items: list[Item] = []
    indent = 0
    for number, line in enumerate(lines, 1):
        written = (item for item in _ITEM.finditer(line) if not item[0].startswith("#"))
        found = [Item(item[0], number, item.start() + 1) for item in written]
        if not found:
            continue
        if items and found[0].column <= indent:
            yield Statement(items)
            items = []
        if not items:
            indent = found[0].column
        if items and items[-1].text.endswith(","):  # A list goes on in the next line.
            items[-1] = items[-1]._replace(text=items[-1].text + found.pop(0).text)
        items += found
    if items:
        yield Statement(items)


def values_in(item: Item, text: str) -> list[str]:
    """The values of a list such as `der,die,","`."""
    values = _VALUE.findall(text)
    if not values or ",".join(values) != text:
        raise Mistake(item, 'expected values parted by commas and no spaces, as in `der,die,","`')
    unquoted = (re.sub(r"\\(.)", r"\1", v[1:-1]) if v[0] == '"' else v for v in values)
    return [normalize("NFC", value) for value in unquoted]


def quoted(value: str) -> str:
    """A value as a rule file must write it."""
    return value if _PLAIN.fullmatch(value) else '"' + re.sub(r'(["\\])', r"\\\1", value) + '"'
