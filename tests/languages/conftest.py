import re
from pathlib import Path

import pytest

import twolevel

ROOT = Path(__file__).parents[2]


@pytest.fixture(scope="session")
def en():
    return twolevel.load("en")


@pytest.fixture(scope="session")
def tr():
    return twolevel.load("tr")


@pytest.fixture(scope="session")
def lemmas():
    """For each grammar, the lemmas in its stem files: the letters that begin an entry."""

    def listed(name):
        files = ROOT.glob(f"lexc/{name}/stems/*.lexc")
        text = "".join(file.read_text(encoding="utf-8") for file in files)
        return sorted(set(re.findall(r"^(?!LEXICON)\w+", text, re.M)))

    return {name: listed(name) for name in ("en", "tr")}
