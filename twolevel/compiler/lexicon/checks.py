"""Warnings about a lexicon that compiles but is probably not what its author meant."""

import re
from bisect import bisect_right
from functools import partial
from itertools import accumulate, chain
from operator import attrgetter

from twolevel.hints import did_you_mean
from twolevel.interchange import (
    END,
    EPSILON,
    FLAG_PATTERN,
    IDENTITY,
    UNKNOWN,
    Entry,
    Lexicon,
    Rules,
    is_flag,
    reachable,
)
from twolevel.syntax.diagnostics import Diagnostics, Hint, Place, listing
from twolevel.syntax.lexc.parser import LexcGrammar, RawEntry

# What multicharacter symbols look like, by first character.
_SYMBOL_PATTERNS = {
    "@": FLAG_PATTERN.replace("[^", "[^\n"),
    "+": r"\+\d*[^\W\d]\w*(?:/\w+)*",
    "<": r"<\w[^\s<>]*>",
    "[": r"\[\w[^\s\[\]]*\]",
    "{": r"\{[^\s{}]+\}",
    "^": r"\^[A-Z][A-Z0-9]*",
}
_PREFIX_TAG = re.compile(r"(?<![\w/])([\w/]++)\+(?=(\w++(?!\+))?)")
_DECLARE_IT = "declare it under Multichar_Symbols"


def check_lexicon(
    grammar: LexcGrammar, lexicon: Lexicon, rules: Rules | None, diagnostics: Diagnostics
) -> None:
    _check_continuations(grammar, diagnostics)
    rule_symbols = set(chain.from_iterable(rules.pairs[2:])) if rules else set()
    _check_undeclared(grammar, lexicon, rule_symbols, diagnostics)
    _check_flags(grammar, lexicon, diagnostics)
    if rules:
        _check_against_rules(grammar, lexicon, rules, diagnostics)


def _place_of(text: str, raw: RawEntry, *, last: bool = False) -> Place:
    """Where `text` stands in the entry, with or without escapes; else the entry's start."""
    pattern = "".join(f"%?{re.escape(character)}" for character in text)
    entry = re.compile(r'(?:%.|[^;"!]|![^\n]*)*').match(raw.source.text, raw.offset)
    found = list(re.finditer(pattern, entry[0])) if entry else []
    return Place(raw.source, raw.offset + (found[-1 if last else 0].start() if found else 0))


def _check_continuations(grammar: LexcGrammar, diagnostics: Diagnostics) -> None:
    links = list(map(attrgetter("lexicon", "continuation"), grammar.entries))
    first_use = dict(zip(reversed(links), reversed(grammar.entries), strict=True))
    for owner, name in dict.fromkeys(links):
        if name != END and name not in grammar.lexicons:
            place = _place_of(name, first_use[owner, name], last=True)
            message = f"LEXICON {name} is not defined, so the words that continue there are dropped"
            advice = partial(did_you_mean, name, grammar.lexicons, "define it, or end with `#`")
            diagnostics.warn("undefined lexicons", name, place, message, advice)
    reached = reachable({grammar.root}, first_use)
    for name, place in grammar.lexicons.items():
        if name not in reached:
            message = f"LEXICON {name} is unreachable: no path from {grammar.root} leads to it"
            hint = "name it as the continuation of an entry, or remove it"
            diagnostics.warn("unreachable lexicons", name, place, message, hint)


def _check_undeclared(
    grammar: LexcGrammar, lexicon: Lexicon, rule_symbols: set[str], diagnostics: Diagnostics
) -> None:
    declared = grammar.symbols
    firsts = {symbol[0] for symbol in chain(declared, rule_symbols) if len(symbol) > 1}
    # Braces and the like are plain text unless the grammar has such symbols, and `+` joins
    # clitics in a grammar whose tags are in brackets.
    firsts |= {"@", "<"} if firsts & {"<", "["} else {"@", "<", "+"}
    likely = re.compile("|".join(p for first, p in _SYMBOL_PATTERNS.items() if first in firsts))
    prefixed = _check_prefix_tags(grammar, lexicon, diagnostics) if "+" in firsts else set()
    for side in "upper", "lower":
        # One search through all forms finds the few entries that deserve a closer look.
        forms = [form.replace("%", "") for form in map(attrgetter(side), grammar.entries)]
        suspects = [m.start() for m in likely.finditer("\n".join(forms)) if m[0] not in declared]
        ends = list(accumulate(len(form) + 1 for form in forms)) if suspects else []
        for index in dict.fromkeys(bisect_right(ends, offset) for offset in suspects):
            raw, entry = grammar.entries[index], lexicon.entries[index]
            for tag in _undeclared_in(getattr(entry, side), likely, entry):
                if (index, tag) in prefixed:
                    continue
                kind = "flag" if is_flag(tag) else "tag" if tag[0] in "+<[" else "symbol"
                message = f"the {kind} `{tag}` is not declared, so it is read as several symbols"
                advice = partial(did_you_mean, tag, declared, _DECLARE_IT)
                diagnostics.warn("undeclared symbols", tag, _place_of(tag, raw), message, advice)


def _check_prefix_tags(
    grammar: LexcGrammar, lexicon: Lexicon, diagnostics: Diagnostics
) -> set[tuple[int, str]]:
    """Of tags like `Fut+`. Gives the stems after them, which look like tags, by entry."""
    has_such = any(symbol[1:].endswith("+") for symbol in grammar.symbols)
    stems = set()
    entries = zip(grammar.entries, lexicon.entries, strict=False) if "+" in lexicon.symbols else ()
    for index, (raw, entry) in enumerate(entries):
        if "+" not in entry.upper or "+" in entry.lower:
            continue
        loose = "".join(" " if len(symbol) > 1 else symbol for symbol in entry.upper)
        surface = "".join(entry.lower).lower()
        for found in _PREFIX_TAG.finditer(loose):
            name, after = found.groups("")
            if after and after.lower() not in surface:
                continue
            is_spelled = name.lower() in surface and (not has_such or name.islower())
            if not is_spelled and (has_such or not name.islower()):
                tag = f"{name}+"
                message = f"the tag `{tag}` is not declared, so it is read as several symbols"
                advice = partial(did_you_mean, tag, grammar.symbols, _DECLARE_IT)
                diagnostics.warn("undeclared symbols", tag, _place_of(tag, raw), message, advice)
                stems.add((index, f"+{after}"))
    return stems


def _undeclared_in(symbols: tuple[str, ...], likely: re.Pattern[str], entry: Entry) -> list[str]:
    spelled = [symbol or "0" for symbol in symbols]
    text, tags = "".join(spelled), []
    for symbol, offset in zip(spelled, accumulate(map(len, spelled), initial=0), strict=False):
        match = likely.match(text, offset)
        if not match or len(match[0].rstrip("0")) <= len(symbol):
            continue
        # Letters after a declared symbol are a stem if the surface has them too.
        rest = match[0][len(symbol) :]
        is_stem = symbols is entry.lower and symbols is not entry.upper
        is_stem |= entry.lower is not entry.upper and rest.lower() in "".join(entry.lower).lower()
        if len(symbol) == 1 or not (is_stem or symbol[0] == "^"):
            tags.append(match[0].rstrip("0"))
    return tags


def _check_flags(grammar: LexcGrammar, lexicon: Lexicon, diagnostics: Diagnostics) -> None:
    flags = set(filter(is_flag, grammar.symbols))
    for raw, entry in zip(grammar.entries, lexicon.entries, strict=False) if flags else ():
        if "@" not in raw.upper and "@" not in raw.lower:
            continue
        above, below = flags.intersection(entry.upper), flags.intersection(entry.lower)
        for flag in sorted(above ^ below):
            side, ignored = ("upper", "analysis") if flag in above else ("lower", "generation")
            message = f"the flag `{flag}` is on the {side} side only, so {ignored} ignores it"
            hint = "write it on both sides of the colon"
            diagnostics.warn("one-sided flags", flag, _place_of(flag, raw), message, hint)


def _check_against_rules(
    grammar: LexcGrammar, lexicon: Lexicon, rules: Rules, diagnostics: Diagnostics
) -> None:
    lexical, surface = (set(side) for side in zip(*rules.pairs, strict=True))
    written = lexicon.entries[: len(grammar.entries)]
    used = set(chain.from_iterable(map(attrgetter("lower"), written)))
    strange = {
        s for s in used - lexical - {EPSILON, UNKNOWN, IDENTITY} if s in surface or not is_flag(s)
    }
    # Digits and punctuation are meant to pass, unless they occur only below, as boundary marks do.
    if marks := {s for s in strange - surface if len(s) == 1 and not s.isalpha()}:
        strange -= marks.intersection(chain.from_iterable(map(attrgetter("upper"), written)))
    letters: dict[str, RawEntry] = {}
    for raw, entry in zip(grammar.entries, written, strict=True):
        if not strange:
            break
        if strange.isdisjoint(entry.lower):
            continue
        for symbol in sorted(strange.intersection(entry.lower)):
            strange.remove(symbol)
            place = _place_of(symbol, raw, last=True)
            if symbol in surface:
                message = f"the rules have `{symbol}` only on the surface, so its words are dropped"
                hint = f"add `{symbol}` to the Alphabet"
                diagnostics.warn("surface-only symbols", symbol, place, message, hint)
            elif len(symbol) > 1:
                message = f"the rules do not know `{symbol}`, so it stays in the surface form"
                hint = "add it to the Alphabet, paired with `0` if it should vanish"
                cure: Hint = partial(did_you_mean, symbol, sorted(lexical), hint)
                if symbol in entry.upper:
                    cure = f"if it is a tag, keep it left of a colon: `{symbol}:0`; else {hint}"
                diagnostics.warn("symbols that the rules do not know", symbol, place, message, cure)
            else:
                letters[symbol] = raw
    if letters:
        first = next(iter(letters))
        shown = listing([f"`{letter}`" for letter in letters])
        message = f"the rules do not know {shown}; such symbols pass unchanged and match only `?`"
        place = _place_of(first, letters[first], last=True)
        diagnostics.warn("letters", first, place, message, "add them to the Alphabet")
