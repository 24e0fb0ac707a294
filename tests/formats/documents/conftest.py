from functools import cache

import pytest

from twolevel.formats.documents.marking import marked


@pytest.fixture(scope="session")
def copy(de):
    hyphenate = cache(de.hyphenate)

    def copy(data, name, **options):
        return marked(data, name, hyphenate, (1, 2), "de", **options).data

    return copy


@pytest.fixture(scope="session")
def remarked(copy):
    """Takes each `¦` out of a text, and has the hyphenator insert its own."""

    def remarked(text, name, mark="¦"):
        return copy(text.replace("¦", "").encode(), name, mark=mark).decode()

    return remarked
