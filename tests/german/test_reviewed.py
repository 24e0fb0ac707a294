"""The principal parts of the commonest words, which no later import may change unnoticed."""

from pathlib import Path

import pytest
from principal_parts import principal_parts

TABLES = {"NOUN": ("nouns", 3000), "VERB": ("verbs", 1500), "ADJ": ("adjectives", 1000)}
SHARES = 4


def rows(pos):
    path = Path(__file__).parent / "reviewed" / f"{TABLES[pos][0]}.tsv"
    lines = path.read_text(encoding="utf-8").splitlines()
    return [line.split("\t") for line in lines if not line.startswith("#")]


@pytest.mark.parametrize("share", range(SHARES))
@pytest.mark.parametrize("pos", TABLES)
def test_the_principal_parts_are_the_reviewed_ones(de, pos, share):
    table = rows(pos)
    assert len(table) >= TABLES[pos][1]
    found = ((row, principal_parts(de, row[0], pos)) for row in table[share::SHARES])
    assert [(row, parts) for row, parts in found if parts != row] == []
