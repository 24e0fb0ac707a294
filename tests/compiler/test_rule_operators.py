"""The compiler against a brute-force reading of the rule operators."""

from functools import cache
from itertools import combinations, product

from compiler.helpers import relation, word_list
from compiler.random_rules import ATOMS, EDGE, PAIRS, UNKNOWN, grammars, write_grammar
from hypothesis import given, settings
from hypothesis import strategies as st


def cuts(string):
    return ((string[:n], string[n:]) for n in range(len(string) + 1))


def spans(string):
    return combinations(range(len(string) + 1), 2)


@cache
def matches(tree, string):
    match tree:
        case None:
            return not string
        case str():
            return len(string) == 1 and string[0] in ATOMS[tree]
        case "", first, second:
            return any(matches(first, a) and matches(second, b) for a, b in cuts(string))
        case "|", first, second:
            return matches(first, string) or matches(second, string)
        case "&", first, second:
            return matches(first, string) and matches(second, string)
        case "-", first, second:
            return matches(first, string) and not matches(second, string)
        case "/", first, noise:
            return any(matches(first, rest) for rest in without(noise, string))
        case "*", inner:
            return not string or any(
                a and matches(inner, a) and matches(tree, b) for a, b in cuts(string)
            )
        case "+", inner:
            return matches(("", inner, ("*", inner)), string)
        case "^2", inner:
            return matches(("", inner, inner), string)
        case "()", inner:
            return not string or matches(inner, string)
        case "~", inner:
            return not matches(inner, string)
        case "\\", inner:
            return len(string) == 1 and not matches(inner, string)
        case "$", inner:
            return matches(inner, ()) or any(matches(inner, string[i:j]) for i, j in spans(string))


@cache
def without(noise, string):
    """What can be left of `string` once separate matches of `noise` are taken out."""
    if not string:
        return {()}
    rests = {string[:1] + rest for rest in without(noise, string[1:])}
    return rests.union(*(without(noise, b) for a, b in cuts(string) if a and matches(noise, a)))


def applies(rule, before, after):
    def fits(contexts):
        return any(
            any(matches(left, end) for _, end in cuts(before))
            and any(matches(right, start) for start, _ in cuts(after))
            for left, right in contexts
        )

    return fits(rule.contexts) and not fits(rule.exceptions)


def holds(grammar, string):
    for position, pair in enumerate(string):
        around = string[:position], string[position + 1 :]
        licences = [rule for rule in grammar if rule.centre == pair and "=>" in rule.arrow]
        if licences and not any(applies(rule, *around) for rule in licences):
            return False
        for rule in grammar:
            is_rival = rule.centre[0] == pair[0] and rule.centre != pair
            watched = (
                rule.centre == pair if rule.arrow == "/<=" else "<=" in rule.arrow and is_rival
            )
            if watched and applies(rule, *around):
                return False
    insertions = [r for r in grammar if r.centre[0] == "0" and r.arrow in ("<=", "<=>")]
    return not any(applies(rule, *gap) for rule in insertions for gap in cuts(string))


def pair_strings(word):
    gap = [(), (("0", "c"),)]
    slots = [gap]
    for letter in word:
        slots += [[(pair,) for pair in [*PAIRS, UNKNOWN] if pair[0] == letter], gap]
    return (sum(choice, ()) for choice in product(*slots))


@settings(max_examples=200)
@given(grammars, st.sets(st.text("aabbcx", min_size=1, max_size=3), min_size=4, max_size=6))
def test_rules_hold_in_parallel(grammar, words):
    matches.cache_clear()
    expected = {
        (word, "".join(surface for _, surface in string).replace("0", ""))
        for word in words
        for string in pair_strings(word)
        if holds(grammar, (EDGE, *string, EDGE))
    }
    assert relation(word_list(sorted(words)), write_grammar(grammar)) == expected
