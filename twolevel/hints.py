"""Advice for a misspelt name."""

from collections.abc import Iterable


def did_you_mean(name: str, valid: Iterable[str]) -> str:
    """The end of a message about a wrong name."""
    from difflib import get_close_matches

    folded = {choice.casefold(): choice for choice in valid}
    close = get_close_matches(name.casefold(), folded, n=1)
    guess = f"did you mean {folded[close[0]]}? " if close else ""
    return f"{guess}valid: {', '.join(folded.values()) or 'none'}"
