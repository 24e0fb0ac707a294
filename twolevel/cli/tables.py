"""Tables for people to read."""

import re
import sys
from collections.abc import Iterable, Iterator, Sequence
from itertools import zip_longest

from twolevel.columns import width

_GAP = 3


def terminal_table(title: str, header: Sequence[str], rows: Iterable[Sequence[str]]) -> str:
    """No form is cut: cells wrap only after `,` or `|`, and columns that do not fit go on below."""
    from rich import box
    from rich.console import Console
    from rich.table import Table
    from rich.text import Text

    first, *others = zip_longest(header, *rows, fillvalue="")
    columns = [first, *filter(any, others)]
    least = [
        max(width(item.strip()) for cell in column for item in _items(cell)) for column in columns
    ]
    console = Console(force_terminal=None if sys.stdout.isatty() else False)
    room = console.width
    with console.capture() as captured:
        if title:
            console.print(Text(title, style="bold"), soft_wrap=True)
        for number, shown in enumerate(_side_by_side(least, room)):
            table = Table(box=box.SIMPLE_HEAD, show_edge=False, pad_edge=False)
            table.show_header = any(header)
            widths = {n: max(map(width, columns[n])) for n in shown}
            _shrink(widths, least, room)
            for n in shown:
                table.add_column(
                    Text(columns[n][0]), style="" if n else "cyan", width=widths[n] or 1
                )
            for row in range(1, len(columns[0])):
                table.add_row(*(Text(_wrapped(columns[n][row], widths[n])) for n in shown))
            console.width = _span(widths.values()) + len(shown)
            console.line(min(number, 1))
            console.print(table)
    return captured.get() + "\n"


def _items(cell: str) -> list[str]:
    return re.split(r"(?<=,)(?= )|(?<=\|)", cell)


def _wrapped(cell: str, room: int) -> str:
    lines: list[str] = []
    for item in _items(cell):
        if lines and width(longer := lines[-1] + item) <= room:
            lines[-1] = longer
        else:
            lines.append(item.lstrip() if lines else item)
    return "\n".join(lines)


def _span(widths: Iterable[int]) -> int:
    return sum(size + _GAP for size in widths) - _GAP


def _side_by_side(least: list[int], room: int) -> Iterator[list[int]]:
    """The columns of each table. All repeat the first, which has the labels."""
    shown = [0]
    for number in range(1, len(least)):
        if shown[1:] and _span(least[n] for n in [*shown, number]) > room:
            yield shown
            shown = [0]
        shown.append(number)
    yield shown


def _shrink(widths: dict[int, int], least: list[int], room: int) -> None:
    while _span(widths.values()) > room and (wide := [n for n in widths if widths[n] > least[n]]):
        widths[max(wide, key=widths.__getitem__)] -= 1
