"""The limits on one lookup and on one public call. docs/limits.md lists them."""

from twolevel.errors import LimitError

LONGEST_WORD = 10_000
LONGEST_ANALYSIS = 200_000
MOST_RESULTS = 100_000
MOST_STEPS = 1_000_000
"""Of one search through entries, or for the neighbours of a word."""
CALL_STEPS = 12_000_000
LONG_WORD, MOST_SPLITS = 200, 512
"""Past either, a word keeps only its best splits. walk_state.h has the same numbers."""


def past_limit(word: str, cause: str) -> LimitError:
    shown = repr(word) if len(word) <= 80 else f"{word[:60]!r}..."
    return LimitError(f"{shown} {cause}")


def too_many_results(word: str) -> LimitError:
    return past_limit(word, f"has more than {MOST_RESULTS:,} results, which is the limit")


def too_many_steps(word: str, most: int = MOST_STEPS) -> LimitError:
    return past_limit(word, f"takes more than {most:,} steps, which is the limit")


def endless(word: str) -> LimitError:
    cycle = "a cycle that reads nothing, but writes output or lowers the weight"
    return past_limit(word, f"has no end of results: the grammar has {cycle}")
