"""The kernel's cache of lemmas."""

import pytest

from twolevel import native

ENTRIES = 1 << 17


def cache_and_calls():
    calls = []

    def work(word, pos, is_unknown):
        calls.append(word)
        return word.lower()

    return native.kernel.Recent(
        lambda word: None, work, lambda word: ("passed on", word)
    ).get, calls


def test_each_word_is_worked_out_once(kernel):
    get, calls = cache_and_calls()
    words = ["", "\0", "\0\0", "Haus", "haus", "Bär", "X" * 23, *(f"W{n}" for n in range(3000))]
    assert [get(word) for word in words * 2] == [word.lower() for word in words * 2]
    assert calls == words


@pytest.mark.parametrize("word", ["x" * 24, "ä" * 12, "\udcff", None, b"a"])
def test_what_does_not_fit_is_passed_on(kernel, word):
    assert cache_and_calls()[0](word) == ("passed on", word)


def test_a_full_cache_keeps_the_words_that_came_again(kernel):
    get, calls = cache_and_calls()
    for word in "Often", "Often", "Once", *map(str, range(ENTRIES)):
        get(word)
    calls.clear()
    assert (get("Often"), get("Once"), calls) == ("often", "once", ["Once"])


def test_an_error_is_not_kept(kernel):
    answers = [KeyError, "Haus"]

    def work(word):
        if (answer := answers.pop(0)) is KeyError:
            raise answer(word)
        return answer

    get = native.kernel.Recent(work, work, work).get
    with pytest.raises(KeyError):
        get("Häuser")
    assert get("Häuser") == get("Häuser") == "Haus"
