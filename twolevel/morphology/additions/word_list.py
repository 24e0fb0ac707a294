"""Reads and appends to a user's word list. docs/words.md has the format."""

import codecs
import csv
import io
import os
import re
import warnings
from collections.abc import Iterator
from pathlib import Path
from typing import Any, NamedTuple

from twolevel.errors import GrammarError, GrammarWarning, Problem, UsageError
from twolevel.files import replacing
from twolevel.grammar.conditions import features_in
from twolevel.grammar.phrases.valency import frames_text
from twolevel.grammar.tagset import format_features
from twolevel.hints import valid_names
from twolevel.morphology.additions.word import Word
from twolevel.syntax.decoding import Source, read_source

COLUMNS = ["lemma", "like", "pos", "forms", "features", "hyphenation", "valency"]
_SYNONYMS = {"word": "lemma", "form": "forms", "class": "pos"}
_FORMULA = re.compile(r"'*[=+\-@#]")
_MARKS = {codecs.BOM_UTF16_LE: "utf-16-le", codecs.BOM_UTF16_BE: "utf-16-be"}


class Row(NamedTuple):
    line: int
    cells: list[str]


class Sheet(NamedTuple):
    source: Source
    delimiter: str
    header: Row | None
    rows: list[Row]

    @property
    def columns(self) -> list[str]:
        return _names(self.header) if self.header else COLUMNS

    def problem(self, line: int, message: str, severity: str = "error") -> Problem:
        return self.source.problem(message, line, severity=severity)

    def warn(self, line: int, message: str) -> None:
        warnings.warn(GrammarWarning(self.problem(line, message, "warning")), stacklevel=5)


def _names(row: Row) -> list[str]:
    return [_SYNONYMS.get(cell.casefold(), cell.casefold()) for cell in row.cells]


def _rows(source: Source, delimiter: str) -> Iterator[Row]:
    # Comments are blanked first, since a quotation mark in one would swallow the next lines.
    lines = ("" if re.match(r"\s*#|sep=.$", line) else line for line in source.text.split("\n"))
    reader = csv.reader(
        (line + "\n" for line in lines), delimiter=delimiter, skipinitialspace=True, strict=True
    )
    line = 1
    try:
        for cells in reader:
            if any(cells := [cell.strip().strip("\u200b") for cell in cells]):
                yield Row(line, [c[1:] if c[:1] == "'" and _FORMULA.match(c) else c for c in cells])
            line = reader.line_num + 1
    except csv.Error as error:
        problem = source.problem(f"a quotation mark is out of place: {error}", line)
        raise GrammarError([problem]) from None


def _delimiter(text: str) -> str:
    """The header's if there is one; else the first kind that occurs, as forms hold commas."""
    content = re.sub(r'(?m)^\s*#.*|"(?!lemma"|word")[^"\n]*"', "", text)
    header = re.search(r'(?im)(?:^|([\t;,|]))[ "]*(?:lemma|word)[ "]*(?:([\t;,|])|$)', content)
    if header and (found := header[1] or header[2]):
        return found
    return next((mark for mark in "\t;," if mark in content), "\t")


def _sheet(source: Source) -> Sheet:
    delimiter = _delimiter(source.text)
    rows = list(_rows(source, delimiter))
    for number, row in enumerate(rows[:10]):
        names = set(_names(row))
        is_first = not number and row.cells[0] != "word"
        if "lemma" in names and (len(names & set(COLUMNS)) > 1 or is_first):
            return Sheet(source, delimiter, row, rows[:number] + rows[number + 1 :])
    sheet = Sheet(source, delimiter, None, rows)
    if rows and len(names := set(_names(rows[0])) - {""}) > 1 and names <= set(COLUMNS):
        raise GrammarError([sheet.problem(rows[0].line, "the header has no column 'lemma'")])
    return sheet


def read_word_list(
    path: str | os.PathLike[str], encoding: str | None = None
) -> tuple[Sheet, list[tuple[int, Word]], list[Problem]]:
    """The file, its words with their line numbers, and what is wrong with the other lines."""
    sheet = _sheet(read_source(path, encoding))
    columns, words, problems = sheet.columns, [], []
    header_line = sheet.header.line if sheet.header else 0
    for name in columns:
        if name and name not in COLUMNS and "did you" in (advice := valid_names(name, COLUMNS)):
            sheet.warn(header_line, f"the column {name!r} is ignored; {advice}")
        elif name in COLUMNS and columns.count(name) > 1 and name != "forms":
            raise GrammarError([sheet.problem(header_line, f"there are two columns {name!r}")])
    for line, cells in sheet.rows:
        try:
            if line < header_line:
                sheet.warn(line, "this line stands above the header, and is taken for a title")
            else:
                words.append((line, _word(columns, cells)))
        except UsageError as error:
            problems.append(sheet.problem(line, str(error)))
    return sheet, words, problems


def _word(columns: list[str], cells: list[str]) -> Word:
    if any(cells[len(columns) :]):
        raise UsageError(f"the line has more than its {len(columns)} columns: {', '.join(columns)}")
    named = list(zip(columns, cells, strict=False))
    values = {name: cell for name, cell in named if cell}
    if "lemma" not in values:
        raise UsageError("the lemma is missing")
    described = values.get("features", "")
    if len(features := features_in(described)) != len(described.replace("|", " ").split()):
        raise UsageError(f"features are written like Gender=Fem, not {described!r}")
    forms = [form for name, cell in named if name == "forms" for form in re.split("[,;|\n]", cell)]
    given: dict[str, Any] = {name: values.get(name) for name in ("like", "pos", "hyphenation")}
    given["valency"] = values.get("valency", "")
    return Word(values["lemma"], forms=filter(str.strip, forms), features=features, **given)


def append_word(path: Path, word: Word, encoding: str | None = None) -> None:
    """Adds a line in the file's own encoding and style. The header gains any column it needs."""
    text, encoding = _as_stored(path, encoding) if path.exists() else ("", "utf-8")
    newline = found[0] if (found := re.search(r"\r\n?|\n", text)) else "\n"
    if not text.strip("\ufeff \r\n"):
        text += ("," if path.suffix.lower() == ".csv" else "\t").join(COLUMNS[:5]) + newline
    lines = re.findall(r"[^\r\n]*(?:\r\n?|\n)", text if text[-1] in "\r\n" else text + newline)
    sheet = _sheet(Source(str(path), "\n".join(line.strip("\ufeff\r\n") for line in lines)))
    described = ", ".join(word.forms), format_features(word.features), word.hyphenation or ""
    values = word.lemma, word.like or "", word.pos or "", *described, frames_text(word.valency)
    cells = dict(zip(COLUMNS, values, strict=True))
    missing = [name for name in COLUMNS if cells[name] and name not in sheet.columns]
    if missing and sheet.header:
        header = lines[sheet.header.line - 1].rstrip("\r\n")
        lines[sheet.header.line - 1] = sheet.delimiter.join([header, *missing]) + newline
    row = io.StringIO()
    shown = (cells.pop(name, "") for name in [*sheet.columns, *missing])
    writer = csv.writer(row, delimiter=sheet.delimiter, lineterminator=newline)
    writer.writerow("'" + cell if _FORMULA.match(cell) else cell for cell in shown)
    try:
        data = "".join([*lines, row.getvalue()]).encode(encoding, "surrogateescape")
    except UnicodeEncodeError:
        message = f"{path} is in {encoding}, which cannot hold {word.lemma!r}"
        raise UsageError(f"{message}; save it as UTF-8 first") from None
    with replacing(path) as file:
        file.write(data)


def _as_stored(path: Path, named: str | None) -> tuple[str, str]:
    """The text with its own mark and line ends, and the encoding that gives back its bytes."""
    with warnings.catch_warnings(action="ignore"):
        wanted = read_source(path, named).text
    data = path.read_bytes()
    marked = [encoding for mark, encoding in _MARKS.items() if data.startswith(mark)]
    for encoding in [*marked, "utf-8", *filter(None, [named]), *_MARKS.values(), "cp1252"]:
        try:
            text = data.decode(encoding)
        except UnicodeError:
            continue
        if text.lstrip("\ufeff").splitlines() == wanted.splitlines():
            return text, encoding
    raise UsageError(f"{path} mixes encodings, so a line cannot be added; save it as UTF-8 first")
