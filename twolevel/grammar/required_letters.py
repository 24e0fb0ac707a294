"""What a text must contain for a regular expression to match, which is much faster to test."""

import re

_TOKEN = re.compile(r"\\.|\[\^?\]?(?:\\.|[^\]\\])*\]|.", re.DOTALL)
_UNUSUAL = re.compile(r"\(\?#|\\[xuUN]|\{")
"""After these, a letter need not stand for itself."""


def required_letters(pattern: re.Pattern[str]) -> set[str]:
    """Every match holds one of these: each alternative's longest run of letters, or nothing."""
    if pattern.flags & (re.IGNORECASE | re.VERBOSE) or _UNUSUAL.search(pattern.pattern):
        return {""}
    alternatives, depth = [[""]], 0
    for token in _TOKEN.findall(pattern.pattern):
        runs = alternatives[-1]
        depth += (token == "(") - (token == ")")
        if not depth and token == "|":
            alternatives.append([""])
        elif not depth and token.isalpha():
            runs[-1] += token
        else:
            runs[-1:] = runs[-1][: -1 if token in "?*" else None], ""
    return {max(runs, key=len) for runs in alternatives}
