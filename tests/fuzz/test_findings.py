"""Odd inputs that must end in a result or in one of twolevel's own errors."""

from compiler.helpers import pairs, relation, word_list


def test_a_rule_with_exceptions_and_no_context():
    rules = 'Alphabet a c a:b ; Rules "r" a:b <=> except _ c ;'
    assert relation(word_list(["a", "ac"]), rules) == pairs("a ac")
