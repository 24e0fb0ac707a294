"""Advice for a misspelt name."""

from collections.abc import Collection, Iterable


def did_you_mean(name: str, known: Iterable[str], otherwise: str = "", quote: str = "`") -> str:
    """A hint that names the closest of `known`, or `otherwise` if none is close."""
    from difflib import SequenceMatcher  # noqa: PLC0415

    def closeness(other: str) -> float:
        # All tags share their signs, which would make any two short ones look alike.
        one, two = (text.casefold()[:100].strip("+^{}<>[]") or text for text in (name, other))
        if one == two:
            return 1.0
        # Swapped letters are the commonest slip, and the ratio undervalues them in short names.
        return 0.95 if sorted(one) == sorted(two) else SequenceMatcher(None, one, two).ratio()

    near = (other for other in known if other != name and abs(len(other) - len(name)) <= 4)
    best = max(near, key=closeness, default=None)
    return f"did you mean {quote}{best}{quote}?" if best and closeness(best) >= 0.65 else otherwise


def valid_names(name: str, valid: Collection[str]) -> str:
    """The end of a message about a wrong name."""
    return f"{did_you_mean(name, valid, quote='')} valid: {', '.join(valid) or 'none'}".lstrip()
