import re
import warnings

import pytest
from hypothesis import assume, given
from hypothesis import strategies as st

from twolevel.grammar.required_letters import required_letters

PIECES = r"a b ab | ( ) (?: (?! (?<= [ab] [^a] []|] \b \( \1 \x61 ? * + {0,1} . $ (?i) (?#|)"


@pytest.mark.parametrize(
    ("pattern", "letters"),
    [
        ("(?<=[aeiou])ss", {"ss"}),
        ("ß(?![aeiou])|(?<=[Mm]i)ß|oe", {"ß", "oe"}),
        ("sch?e", {"sc"}),
        (r"([lm])\1", {""}),
        ("(?i)ss", {""}),
    ],
)
def test_the_letters_are_those_outside_all_brackets(pattern, letters):
    assert required_letters(re.compile(pattern)) == letters


@given(st.lists(st.sampled_from(PIECES.split()), max_size=6).map("".join))
def test_no_match_lacks_them(source):
    try:
        with warnings.catch_warnings(action="ignore"):
            pattern = re.compile(source)
    except re.error:
        assume(False)
    for text in "", "a", "b", "A", "ab", "ba", "bb", "aab", "(", "|", "]b":
        assert not pattern.search(text) or any(run in text for run in required_letters(pattern))
