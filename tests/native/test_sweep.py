"""The breadth-first walk, its leaps, and the guesser's checksums, against the Python walk."""

import math
import random
import warnings
from contextlib import suppress
from itertools import product

import pytest
from damage import damaged
from hypothesis import given, settings
from hypothesis import strategies as st

import twolevel
from twolevel.api.morphology import dictionary_of
from twolevel.runtime.container import Container
from twolevel.runtime.direction import Direction
from twolevel.runtime.index import Index
from twolevel.runtime.walking.walk import PythonWalker

FLAGS = ["@P.F.A@", "@N.F.A@", "@U.F.B@", "@R.F@", "@R.F.A@", "@D.F@", "@D.F.B@", "@C.F@"]
OPENINGS = ["@P.G.A@", "@P.G.B@", "@N.G.A@", "@U.G.C@"]
"""They make the start wide enough for the kernel to sweep."""
VISITS = 5100
"""After this many, the kernel leaps from a state."""
DAMAGED_FILES = 60

sides = st.lists(st.sampled_from(["a", "b", "ä", "0", "% ", "+T"]), min_size=1, max_size=3)
entries = st.builds(
    '{0}{1}:{0}{2} {3} "weight: {4}" ;'.format,
    st.sampled_from(["", "", "@R.G.A@", "@D.G.B@", *FLAGS]),
    sides.map("".join),
    sides.map("".join),
    st.sampled_from(["#", "#", "Root", "First", "Next"]),
    st.sampled_from([0, 0.5, 1, 3]),
)
lexicons = st.lists(entries, min_size=1, max_size=6).map("\n".join)
WORDS = ["".join(letters) for n in range(4) for letters in product("abä", repeat=n)]


def wide_grammar(first, following="a # ;", features=()):
    declared = " ".join(["+T", "@R.G.A@", "@D.G.B@", *FLAGS, *OPENINGS, *features])
    root = "".join(f"{flag} First ;\n" for flag in OPENINGS)
    lexc = f"LEXICON Root\n{root}LEXICON First\n{first}\nLEXICON Next\n{following}"
    with warnings.catch_warnings(action="ignore"):
        return dictionary_of(twolevel.compile_text(f"Multichar_Symbols {declared}\n{lexc}")).grammar


def outcome(function, *arguments):
    try:
        return function(*arguments)
    except twolevel.LimitError:
        return "limit"


def warmed(walker):
    for _ in range(VISITS):
        walker.within("", 0, 0)
    return walker


@settings(max_examples=40)
@given(
    lexicons,
    lexicons,
    st.lists(st.text("abäx ", min_size=2, max_size=6), min_size=8, max_size=8),
    st.sampled_from([math.inf, 3]),
    st.sampled_from([math.inf, 0, 1]),
)
def test_every_walk_gives_the_same(kernel, first, following, texts, ceiling, beam):
    index = wide_grammar(f"{first}\n< ? > Next ;", f"{following}\n# ;").upward.index
    twin, leaping = PythonWalker(index), warmed(Direction(index).walker)
    for text in [*WORDS[:13], *texts]:
        expected = outcome(twin.within, text, ceiling, beam)
        for walker in Direction(index).walker, leaping, Direction(index, guesses=True).walker:
            assert outcome(walker.within, text, ceiling, beam) == expected


def test_a_leap_does_not_change_how_weights_are_rounded(kernel):
    arcs = "".join(
        f'{c} First "weight: {w}" ;\n' for c, w in zip("abä", [0.1, 0.7, 1.3], strict=True)
    )
    index = wide_grammar(f"{arcs}# ;").upward.index
    leaping = warmed(Direction(index).walker)
    for word in (f"ab{word}ä" for word in WORDS):
        [(_, weight)] = expected = Direction(index, guesses=True).walker.lookup(word)
        assert leaping.within(word, weight, 0) == expected
        assert leaping.within(word, math.nextafter(weight, 0), 0) == []


@pytest.mark.parametrize("count", [20, 40])
def test_flags_work_whether_or_not_they_fit_in_one_number(kernel, count):
    sets, tests = ([f"@{op}.F{n}.A@" for n in range(count)] for op in "PR")
    first = f"{''.join(sets)}a Next ;\n{''.join(sets[:-1])}b Next ;"
    up = warmed(wide_grammar(first, f"{''.join(tests)}b # ;", sets + tests).upward.walker).lookup
    assert (up("ab"), up("bb")) == ([("ab", 0)], [])


def test_a_word_with_more_stops_than_there_is_room_for_is_still_found(kernel):
    up = warmed(wide_grammar("a First ;\n# ;").upward.walker).lookup
    assert up("a" * 500) == [("a" * 500, 0)]


def test_damage_ends_in_an_answer_or_in_our_own_error(kernel):
    first = '@P.F.A@ab Next "weight: 1" ;\n< ? > Next ;\nä:a Root ;\n# ;'
    container = wide_grammar(first, "@R.F.A@b Root ;\n+T:0 # ;\na% b # ;").container
    answered = 0
    for seed in range(DAMAGED_FILES):
        data = damaged(container, random.Random(seed), ("main.up.cells", "main.up.actions"))
        with suppress(twolevel.TwolevelError):
            index = Index.stored(Container(data), "main.up")
            for walker in warmed(Direction(index).walker), Direction(index, guesses=True).walker:
                answered += sum(bool(walker.within(w, 9, 2)) for w in ("abb", "xa b", "aaabba"))
    assert answered > DAMAGED_FILES / 4


def test_german_compounds_keep_their_readings(kernel, de):
    grammar = dictionary_of(de).grammar
    twin, leaping = PythonWalker(grammar.upward.index), Direction(grammar.upward.index).walker
    words = ["Hauptachse", "Windenergieanlagen", "eheähnliches", "Staubecken", "Blorfhaus", "an"]
    for _ in range(VISITS):
        leaping.within("Haustür", math.inf, 0)
    found = [leaping.within(word, math.inf, 10) for word in words]
    assert found == [twin.within(word, math.inf, 10) for word in words]
    assert found[0]
