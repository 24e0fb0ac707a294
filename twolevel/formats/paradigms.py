"""Several paradigms as one document: a CSV table, or an HTML page that needs nothing else."""

from collections.abc import Iterator, Sequence
from html import escape
from itertools import chain

from twolevel.formats.spreadsheets import csv_blocks
from twolevel.morphology.paradigm import Paradigm, labelled

STYLE = """\
.paradigm h2 { font-size: 1.25rem; margin: 1.5rem 0 .75rem; break-after: avoid; }
.paradigm .tables { display: flex; flex-wrap: wrap; gap: 1.25rem 2.5rem; align-items: flex-start; }
.paradigm table { border-collapse: collapse; display: block; max-width: 100%; overflow-x: auto; }
.paradigm caption { font-weight: 600; text-align: left; padding: 0 0 .25rem; white-space: nowrap; }
.paradigm th, .paradigm td { padding: .2rem 1rem .2rem 0; vertical-align: baseline; }
.paradigm th { font-size: .85em; font-weight: 400; opacity: .75; text-align: left; }
.paradigm tr { border-bottom: 1px solid #8884; }
@media (max-width: 30rem) {
  .paradigm table { font-size: .875rem; }
  .paradigm th, .paradigm td { padding-right: .6rem; }
}
@media print {
  .paradigm { font-size: 9pt; }
  .paradigm .tables { display: block; }
  .paradigm table { display: table; break-inside: avoid; margin-bottom: 1rem; }
}
"""
"""For what `Paradigm.to_html` gives."""
_PAGE_STYLE = "body { font-family: system-ui, sans-serif; line-height: 1.35; margin: 1rem 1.5rem; }"


def html_page(paradigms: Sequence[Paradigm], labels: str | None, language: str) -> Iterator[str]:
    lemmas = list(dict.fromkeys(paradigm.lemma for paradigm in paradigms))
    title = ", ".join(lemmas[:5]) + ", …" * bool(lemmas[5:])
    yield "<!DOCTYPE html>\n" + (f'<html lang="{escape(language)}">\n' if language else "<html>\n")
    yield '<head>\n<meta charset="utf-8">\n'
    yield '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
    yield f"<title>{escape(title)}</title>\n"
    yield f"<style>\n{_PAGE_STYLE}\n{STYLE}</style>\n</head>\n<body>\n"
    yield from (paradigm.to_html(labels=labels) + "\n" for paradigm in paradigms)
    yield "</body>\n</html>\n"


def csv_table(paradigms: Sequence[Paradigm], labels: str | None) -> Iterator[str]:
    """A row for each form, and a column for each feature that any of them has."""
    columns = dict.fromkeys(["lemma", "pos", "form"])
    for paradigm in paradigms:
        columns |= dict.fromkeys(key for record in paradigm.to_records() for key in record)
    first = [name for name in ("lemma", "pos", "form", "phrase") if name in columns]
    last = ["text", "guessed"]
    header = [*first, *(name for name in columns if name not in first + last), *last]
    records = (record for paradigm in paradigms for record in labelled(paradigm, labels))
    rows = ([_text(record.get(name)) for name in header] for record in records)
    return csv_blocks(chain([header], rows), ",", raw=False)


def _text(value: object) -> str:
    return "" if value is None else str(value)
