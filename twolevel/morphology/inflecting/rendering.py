"""A paradigm's tables as plain text and as HTML."""

from __future__ import annotations

from html import escape

from twolevel.columns import aligned
from twolevel.morphology.inflecting.tables import Table


def as_text(heading: str, tables: list[Table]) -> str:
    blocks = [heading]
    for title, header, rows in tables:
        lines = aligned([header, *rows] if any(header) else rows, "  ")
        blocks.append("\n".join([title, *lines] if title else lines))
    return "\n\n".join(blocks)


def as_html(heading: str, tables: list[Table]) -> str:
    def row(labels: list[str], cells: list[str]) -> str:
        shown = [f"<th>{escape(label)}</th>" for label in labels]
        return f"<tr>{''.join(shown + [f'<td>{escape(cell)}</td>' for cell in cells])}</tr>"

    lines = [f"<p><strong>{escape(heading)}</strong></p>"]
    for title, header, rows in tables:
        lines += ["<table>", f"<caption>{escape(title)}</caption>" if title else ""]
        lines += [row(header, []) if any(header) else ""]
        lines += [*(row(cells[:1], cells[1:]) for cells in rows), "</table>"]
    return "\n".join(filter(None, lines))
