"""A paradigm's tables as plain text, HTML and Markdown."""

from __future__ import annotations

import re
from html import escape

from twolevel.columns import aligned
from twolevel.morphology.tables.layout import Table

_MARKDOWN_SIGNS = re.compile(r"[\\`*_\[\]<>|&~#$]")


def as_text(heading: str, tables: list[Table]) -> str:
    blocks = [heading]
    for title, header, rows in tables:
        lines = aligned([header, *rows] if any(header) else rows, "  ")
        blocks.append("\n".join([title, *lines] if title else lines))
    return "\n\n".join(blocks)


def as_html(heading: str, tables: list[Table]) -> str:
    """For a notebook, in which a heading would enter the table of contents."""
    return "\n".join([f"<p><strong>{escape(heading)}</strong></p>", *map(_html_table, tables)])


def as_html_section(heading: str, tables: list[Table]) -> str:
    head = '<section class="paradigm">', f"<h2>{escape(heading)}</h2>", '<div class="tables">'
    return "\n".join([*head, *map(_html_table, tables), "</div>", "</section>"])


def _html_table(table: Table) -> str:
    title, header, rows = table
    lines = ["<table>", f"<caption>{escape(title)}</caption>" if title else ""]
    lines += [f"<tr><th>{'</th><th>'.join(map(escape, header))}</th></tr>" if any(header) else ""]
    for label, *cells in rows:
        shown = "</td><td>".join(map(escape, cells))
        lines.append(f"<tr><th>{escape(label)}</th><td>{shown}</td></tr>")
    return "\n".join(filter(None, [*lines, "</table>"]))


def as_markdown(heading: str, tables: list[Table]) -> str:
    blocks = [f"## {_markdown(heading)}"]
    for title, header, rows in tables:
        header = header or [""] * len(rows[0])
        cells = [list(map(_markdown, row)) for row in (header, *rows)]
        cells.insert(1, ["---"] * len(header))
        lines = aligned([[*(f"| {cell}" for cell in row), "|"] for row in cells], " ")
        blocks += [f"### {_markdown(title)}"] * bool(title)
        blocks.append("\n".join(lines))
    return "\n\n".join(blocks) + "\n"


def _markdown(text: str) -> str:
    return " ".join(_MARKDOWN_SIGNS.sub(r"\\\g<0>", text).splitlines())
