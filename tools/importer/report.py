"""What the importer left out, and why."""

from __future__ import annotations

from collections import Counter
from pathlib import Path


class Report:
    def __init__(self) -> None:
        self.rows: list[tuple[str, str, str]] = []

    def add(self, reason: str, lemma: str, detail: str = "") -> None:
        self.rows.append((reason, lemma, detail))

    def summary(self) -> str:
        counts = Counter(reason for reason, *_ in set(self.rows))
        return "\n".join(f"{count:7} {reason}" for reason, count in counts.most_common())

    def write(self, path: Path) -> None:
        lines = ["\t".join(row) + "\n" for row in sorted(set(self.rows))]
        path.write_text("".join(lines), encoding="utf-8")
