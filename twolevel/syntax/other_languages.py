"""Recognises grammars in languages that we do not read, so that they are not parsed as lexc."""

import os
import re
from typing import NamedTuple

from twolevel.errors import GrammarError, Problem
from twolevel.syntax.decoding import Source


class _Language(NamedTuple):
    name: str
    suffixes: str
    sign: str
    """A line that gives it away under any name."""
    cure: str


_THROUGH_ATT = "; then compile the AT&T text"
_NEVER = "(?!)"
_LANGUAGES = [
    _Language("lexd", ".lexd", r"PATTERNS\s*$", f"run `lexd IN OUT.att`{_THROUGH_ATT}"),
    _Language(
        "lttoolbox's XML",
        ".dix .metadix",
        r"<dictionary\b",
        f"run `lt-comp rl IN OUT.bin` and `lt-print -H OUT.bin OUT.att`{_THROUGH_ATT}",
    ),
    _Language(
        "PC-KIMMO's language",
        ".rul .lex .grm",
        r"""RULE\s+".*"\s+\d+\s+\d+|ALTERNATION\s|\\lf\s""",
        "write its lexicons in lexc and its rules in twolc",
    ),
    _Language("SFST's language", ".sfst .fst", _NEVER, f"run `fst-print`{_THROUGH_ATT}"),
    _Language("Hunspell's format", ".aff .dic", _NEVER, "write its stems and affixes in lexc"),
    _Language("Constraint Grammar", ".cg3 .rlx", _NEVER, "give it to vislcg3 after analysing"),
]
_LEXC = re.compile(r"^[ \t]*(LEXICON|Lexicon|Multichar_Symbols)\b", re.MULTILINE)
_TWOLC = re.compile(r"^[ \t]*(Alphabet|Rules)\b", re.MULTILINE)
_ENTRY = re.compile(r";[ \t]*(!.*)?$", re.MULTILINE)


def is_lexc(text: str) -> bool:
    return bool((heading := _LEXC.search(text)) and _ENTRY.search(text, heading.end()))


def check_language(source: Source, *, is_rule_file: bool) -> None:
    """A file that looks like what it should be passes, whatever its suffix."""
    text, suffix = source.text, os.path.splitext(source.path)[1].lower()
    heading = (_TWOLC if is_rule_file else _LEXC).search(text)
    if heading and _ENTRY.search(text, heading.end()):
        return
    if not is_rule_file and not heading and _TWOLC.search(text) and "=" in text:
        hint = "give it the suffix .twolc, or name it as `rules` in a grammar.toml"
        raise GrammarError([Problem("this is twolc, not lexc", source.path, hint=hint)])
    # A later lexc file may go on with the lexicon of an earlier one, and so have no heading.
    if suffix == ".lexc" and _ENTRY.search(text):
        return
    signed = (known for known in _LANGUAGES if re.search(rf"^[ \t]*(?:{known.sign})", text, re.M))
    named = (known for known in _LANGUAGES if suffix in known.suffixes.split())
    if language := next(signed, None) or next(named, None):
        message = f"this file is in {language.name}, which twolevel does not read"
        raise GrammarError([Problem(message, source.path, hint=language.cure)])
