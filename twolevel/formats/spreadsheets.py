"""Rows of text as a table that a spreadsheet can open."""

import csv
import io
import re
from collections.abc import Iterator, Sequence
from itertools import islice

_FORMULA = re.compile(r"'*(?:[\t\r]|\s*[-=+@])").match
_ROWS_AT_ONCE = 1000


def csv_blocks(rows: Iterator[Sequence[str]], delimiter: str, *, raw: bool) -> Iterator[str]:
    """Unless `raw`, a cell that a spreadsheet would take for a formula gets a `'` before it."""
    while block := list(islice(rows, _ROWS_AT_ONCE)):
        text = io.StringIO()
        csv.writer(text, delimiter=delimiter, lineterminator="\n").writerows(
            block if raw else ([f"'{c}" if _FORMULA(c) else c for c in row] for row in block)
        )
        yield text.getvalue()
