"""Reads the model-labelled word lists in tools/labelled."""

from __future__ import annotations

from pathlib import Path

from twolevel.errors import TwolevelError

FOLDER = Path(__file__).parents[2] / "labelled"


def rows(name: str, least: int = 1, most: int = 1) -> list[list[str]]:
    """The lines of a list, each padded to `most` columns."""
    path = FOLDER / f"{name}.tsv"
    found = []
    for number, line in enumerate(path.read_text(encoding="utf-8").splitlines(), 1):
        if line.strip() and not line.startswith("#"):
            columns = line.split("\t")
            if not least <= len(columns) <= most:
                raise TwolevelError(
                    f"{path}:{number}: {len(columns)} columns, not {least} to {most}"
                )
            found.append(columns + [""] * (most - len(columns)))
    return found


def words(name: str) -> list[str]:
    return [word for (word,) in rows(name)]


def pairs(name: str) -> dict[str, str]:
    return {columns[0]: columns[1] for columns in rows(name, 2, 2)}
