import pytest

from twolevel.grammar.conditions import features_in


@pytest.fixture
def inflect(de):
    return lambda text, features: de.inflect(text, **features_in(features))
