"""Warns of lists that are written with commas, for a comma is a symbol like any other."""

import re

from twolevel.syntax.decoding import Source
from twolevel.syntax.diagnostics import Diagnostics, Place
from twolevel.syntax.tree import Token
from twolevel.syntax.twolc.tokens import sides

_MEANT = re.compile(r"%[{<\[].*?%?[}>\]]|%.")


def check_commas(items: list[Token], what: str, source: Source, diagnostics: Diagnostics) -> None:
    joined = [
        item
        for item in items
        if any(side != "," and "," in _MEANT.sub("", side) for side in sides(item))
    ]
    # A comma on its own is at home among punctuation, but not between every two items.
    texts = [item.text for item in items]
    is_parting = set(texts[1::2]) == {","} and (len(texts) > 3 or all(map(str.isalpha, texts[::2])))
    for item in (joined or (items[1:] if is_parting and texts[2:] else []))[:1]:
        reading = "is one symbol" if joined else "is a member"
        message = f"a comma does not part the items of {what}: `{item.text}` {reading}"
        hint = "part them with spaces alone; for the comma itself, write `%,`"
        place = Place(source, item.offset + item.text.index(","))
        diagnostics.warn("lists with commas", diagnostics.describe(place), place, message, hint)
