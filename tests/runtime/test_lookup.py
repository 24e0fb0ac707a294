import math
import warnings

import pytest
from hypothesis import given
from hypothesis import strategies as st

import twolevel
from twolevel.api.morphology import dictionary_of
from twolevel.runtime.batch import answer_blocks, hfst_lines
from twolevel.runtime.walking.walk import PythonWalker

pytestmark = pytest.mark.filterwarnings("ignore::twolevel.GrammarWarning")


def grammar(lexc):
    return dictionary_of(twolevel.compile_text(lexc)).grammar


def transducer(lexc):
    return twolevel.compile_text(lexc).transducer


def test_results_come_once_and_lowest_weight_first(walk):
    up = transducer(
        'LEXICON Root\nb:x # "weight: 2" ;\na:x # "weight: 3" ;\n0a:x0 # "weight: 0.1" ;\n'
        'c:x # "weight: -1" ;'
    ).up
    assert up("x") == [("c", -1.0), ("a", 0.1), ("b", 2.0)]
    assert up("") == up("y") == up("\udcff") == up("x\0") == []


def test_a_word_must_be_a_string(walk):
    with pytest.raises(TypeError, match="must be a str, not bytes"):
        transducer("LEXICON Root\na # ;").up(b"a")


def test_words_with_spaces_are_found_behind_epsilons(walk):
    up = transducer(
        "LEXICON Root\nx:0 Two ;\ny:0 One ;\nLEXICON Two\na% b # ;\nLEXICON One\na # ;"
    ).up
    assert (up("a b"), up("a"), up("a ")) == ([("xa b", 0)], [("ya", 0)], [])


def test_long_words_and_outputs_pass_the_kernel_s_buffers(walk):
    both = transducer(f"LEXICON Root\n{'b' * 20}:a Root ;\n# ;")
    assert both.up("a" * 600) == [("b" * 12_000, 0)]
    assert both.up("a" * 300) == [("b" * 6_000, 0)]
    assert both.down("b" * 60) == [("aaa", 0)]


def test_a_cycle_of_flags_ends(walk):
    up = transducer(
        "Multichar_Symbols @P.F.A@ @P.F.B@ @R.F.B@\n"
        "LEXICON Root\n@P.F.A@ Root ;\n@P.F.B@ Root ;\n@R.F.B@a # ;"
    ).up
    assert up("a") == [("a", 0)]


def test_an_endless_cycle_is_an_error_only_for_words_that_go_through_it(walk):
    up = transducer("LEXICON Root\nb # ;\nLoop ;\nLEXICON Loop\nx:0 Loop ;\ny:0 Loop ;\naa # ;").up
    assert (up("b"), up("ab")) == ([("b", 0)], [])
    with pytest.raises(twolevel.LimitError, match="'aa' has no end of results"):
        up("aa")


def test_too_many_results_are_an_error_and_never_a_short_list(walk):
    up = transducer("LEXICON Root\nx:a Root ;\ny:a Root ;\n# ;").up
    assert len(up("a" * 16)) == 2**16
    with pytest.raises(twolevel.LimitError, match=r"'aaaa.*more than"):
        up("a" * 60)
    assert up("a" * 60 + "b") == []


def test_countless_paths_to_one_result_are_no_error(walk):
    up = transducer("LEXICON Root\nx0:0a Root ;\nx:a Root ;\n# ;").up
    assert up("a" * 200) == [("x" * 200, 0)]


def test_a_word_past_the_length_limit_is_named(walk):
    with pytest.raises(twolevel.LimitError, match=r"'aaa.*10,001 characters"):
        transducer("LEXICON Root\na # ;").up("a" * 10_001)


def test_more_symbols_than_lookahead_bits(walk):
    letters = [chr(0x4E00 + n) for n in range(200)]
    up = transducer("LEXICON Root\n" + "".join(f"{c}0:0{c} # ;\n" for c in letters)).up
    assert [up(c) for c in letters] == [[(c, 0)] for c in letters]


SYMBOLS = ["a", "b", "ä", "0", "% ", "+T", "ab"]
FLAGS = ["@P.F.A@", "@N.F.A@", "@U.F.B@", "@R.F@", "@R.F.A@", "@D.F@", "@D.F.B@", "@C.F@"]
sides = st.lists(st.sampled_from(SYMBOLS), min_size=1, max_size=3).map("".join)
entries = st.builds(
    '{0}{1}:{0}{2} {3} "weight: {4}" ;'.format,
    st.sampled_from(["", "", *FLAGS]),
    sides,
    sides,
    st.sampled_from(["#", "#", "Root", "Next"]),
    st.sampled_from([0, 0.5, 1, 3]),
)
lexicons = st.lists(entries, min_size=1, max_size=6).map("\n".join)
words = st.lists(st.text("abä ", max_size=5), min_size=10, max_size=10)


def outcome(function, *arguments):
    try:
        return function(*arguments)
    except twolevel.LimitError:
        return "limit"


@given(lexicons, lexicons, words, st.sampled_from([math.inf, 3]), st.sampled_from([math.inf, 0, 1]))
def test_the_kernel_and_the_python_walk_agree(kernel, root, following, texts, ceiling, beam):
    declared = " ".join(["+T", "ab", *FLAGS])
    with warnings.catch_warnings(action="ignore"):
        both = grammar(
            f"Multichar_Symbols {declared}\n"
            f"LEXICON Root\n{root}\n< ? > # ;\nLEXICON Next\n{following}"
        )
    for direction in both.upward, both.downward:
        twin = PythonWalker(direction.index)
        lines = []
        for text in texts:
            arguments = text, ceiling, beam
            assert outcome(direction.walker.within, *arguments) == outcome(twin.within, *arguments)
            results = outcome(twin.lookup, text)
            lines.append("" if results == "limit" else hfst_lines(text, results))
        answers = answer_blocks(direction, ["".join(f"{text}\n" for text in texts).encode()])
        assert b"".join(a for a in answers if isinstance(a, bytes)).decode() == "".join(lines)


def test_a_large_block_keeps_its_order_across_threads(walk):
    both = grammar('LEXICON Root\n< [%0|1|2|3|4|5|6|7|8|9]+ > # "weight: -1.25" ;')
    numbers = [str(n * 7919) for n in range(8000)]
    output = b"".join(answer_blocks(both.upward, ["".join(f"{n}\n" for n in numbers).encode()]))
    assert output.decode() == "".join(f"{n}\t{n}\t-1.250000\n\n" for n in numbers)
