"""The limits of compilation. docs/diagnostics.md lists them."""

BRACKET_DEPTH = 50
EXPRESSION_DEPTH = 200
"""Operators inside operators, through definitions too."""
REPETITIONS = 1_000
WHERE_CASES = 10_000
ENTRY_LENGTH = 10_000
EXPRESSION_STATES = 100_000
"""For one rule or one regular expression."""
FREE_GROWTH = 30_000
GROWTH_FACTOR = 10
"""Determinising may reach `FREE_GROWTH` states, or this many times the states it began with."""
WHOLE_FREE_GROWTH = 1_000_000
"""In place of `FREE_GROWTH`, for an expression of a script, which may hold a whole lexicon."""
STATE_PAIRS = 50_000_000
"""The product of the states of two automata that are intersected or composed."""
EXPRESSION_ARCS = 5_000_000
NETWORK_STATES = 20_000_000
NETWORK_ARCS = 100_000_000
RULE_CELLS = 500_000_000
"""The joint states of all rules, times the number of pairs and tables."""
