"""Expands a rule's `where` clause into its cases."""

from collections.abc import Iterator, Mapping
from itertools import islice, product
from math import prod

from twolevel.syntax import limits
from twolevel.syntax.decoding import Source
from twolevel.syntax.diagnostics import Diagnostics, Mistake, Place, TooLarge
from twolevel.syntax.twolc.parser import Rule, Variables

Binding = dict[str, str]
"""The value of each variable, as written."""


def expand_where(
    rule: Rule, sets: Mapping[str, list[str]], source: Source, diagnostics: Diagnostics
) -> list[Binding]:
    """One binding per case; none if the clause has a mistake."""
    try:
        blocks = [_expand_block(block, sets) for block in rule.where]
        _check_count(prod(map(len, blocks)))
    except Mistake as mistake:
        diagnostics.record(source, mistake)
        return []
    except TooLarge as cause:
        raise diagnostics.limit(Place(source, rule.offset), f'rule "{rule.name}"', cause) from None
    return [dict(item for part in parts for item in part.items()) for parts in product(*blocks)]


def _check_count(cases: int) -> None:
    if cases > limits.WHERE_CASES:
        raise TooLarge(f"its `where` clause has more than {limits.WHERE_CASES:,} cases")


def _expand_block(block: Variables, sets: Mapping[str, list[str]]) -> list[Binding]:
    names = [variable.text for variable, _ in block.values]
    lists: list[list[str]] = []
    for variable, tokens in block.values:
        values = [value for token in tokens for value in sets.get(token.text, [token.text])]
        if not values:
            raise Mistake(variable.offset, f"`{variable.text}` has no values", "list at least one")
        if block.mode == "matched" and lists and len(values) != len(lists[0]):
            message = (
                f"`matched` lists differ in length: `{names[0]}` has {len(lists[0])} values "
                f"and `{variable.text}` has {len(values)}"
            )
            raise Mistake(variable.offset, message, "give each variable one value per case")
        lists.append(values)
    rows: Iterator[tuple[str, ...]]
    if block.mode == "matched":
        rows = zip(*lists, strict=True)
    elif block.mode == "mixed":
        _check_count(prod(map(len, lists)) // 100)
        rows = (
            tuple(value for _, value in row)
            for row in product(*map(enumerate, lists))
            if len({position for position, _ in row}) == len(row)
        )
    else:
        rows = product(*lists)
    return [dict(zip(names, row, strict=True)) for row in islice(rows, limits.WHERE_CASES + 1)]
