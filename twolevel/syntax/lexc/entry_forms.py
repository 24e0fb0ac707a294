"""Which runs of tokens make a lexc entry, and what is wrong with the others."""

import re

from twolevel.syntax.diagnostics import Mistake
from twolevel.syntax.tree import Token

_ENTRY_SHAPE = re.compile(r'(?:<|w|w?:w?)?w"?')
PARTS = {"word": "w", "gloss": '"', "expression": "<", ":": ":"}
_ENTRY_HINT = "an entry reads `upper:lower Continuation ;`, and a space in a form is `% `"


def is_entry(tokens: list[Token]) -> bool:
    return bool(_ENTRY_SHAPE.fullmatch("".join(PARTS[token.kind] for token in tokens)))


def diagnose(tokens: list[Token]) -> Mistake:
    """What is wrong with a line that is no entry."""
    colons = [token for token in tokens if token.kind == ":"]
    glosses = [token for token in tokens[:-1] if token.kind == "gloss"]
    if len(colons) > 1:
        hint = "write `%:` for the character"
        return Mistake(colons[1].offset, "a second `:` in one entry", hint)
    if glosses and is_entry(tokens[: tokens.index(glosses[0]) + 1]):
        return Mistake(glosses[0].end, "missing `;` after the gloss", "add `;` here")
    if glosses or tokens[0].kind == "gloss":
        hint = 'a gloss stands between the continuation and `;`; write `%"` for the character'
        return Mistake((glosses or tokens)[0].offset, "stray quotes", hint)
    if len(tokens) < 3 or tokens[-1].kind == ":":
        return Mistake(tokens[-1].end, "this entry has no continuation", "`#` ends a word")
    length = next((n for n in (4, 3, 2) if n < len(tokens) and is_entry(tokens[:n])), 1)
    extra = tokens[length]
    message = f"too many parts in this entry, or a missing `;` before `{extra.text[:40]}`"
    return Mistake(extra.offset, message, _ENTRY_HINT)
