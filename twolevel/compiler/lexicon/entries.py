"""Turns parsed lexc into entries of symbols."""

from collections.abc import Iterator
from functools import partial

from twolevel.compiler.lexicon.regex import Expression, spell_out
from twolevel.compiler.openfst.optimizing import NegativeCycle
from twolevel.compiler.xerox.operators import NeedsLanguage
from twolevel.hints import did_you_mean
from twolevel.interchange import EPSILON, IDENTITY, UNKNOWN, Entry, Lexicon, is_flag
from twolevel.syntax import limits
from twolevel.syntax.diagnostics import Diagnostics, TooLarge
from twolevel.syntax.lexc.parser import LexcGrammar, RawEntry
from twolevel.syntax.lexc.symbols import SymbolCutter
from twolevel.syntax.tree import Node

NEGATIVE_CYCLE = "a cycle that reads and writes nothing has a negative weight"
NEGATIVE_CYCLE_HINT = "each round would lower the weight further; make the cycle's sum 0 or more"


def make_lexicon(grammar: LexcGrammar, diagnostics: Diagnostics) -> Lexicon:
    """The first entries correspond to `grammar.entries`; the arcs of expressions follow them."""
    cutter = SymbolCutter(grammar.symbols)
    cut, new = cutter.cut, tuple.__new__
    entries: list[Entry] = []
    expressions: list[tuple[RawEntry, Entry, Expression]] = []
    current, line, counted = None, 1, 0
    for raw in grammar.entries:
        lexicon, upper_text, lower_text, continuation, weight, source, offset, tree = raw
        if source is not current or offset < counted:
            current, line, counted = source, 1, 0
        line += source.text.count("\n", counted, offset)
        counted = offset
        upper = cut(upper_text)
        lower = upper if lower_text is upper_text else cut(lower_text)
        if len(upper) > limits.ENTRY_LENGTH or len(lower) > limits.ENTRY_LENGTH:
            cause = TooLarge(f"it has more than {limits.ENTRY_LENGTH:,} symbols")
            raise diagnostics.limit(raw.place, "this entry", cause)
        entry = new(Entry, (lexicon, upper, lower, continuation, weight, source.path, line))
        if tree and (expression := _compile(tree, raw, diagnostics)):
            name = f"{lexicon} <{len(expressions)}>"
            entry = entry._replace(continuation=f"{name} {expression.start}")
            expressions.append((raw, entry, expression))
            _check_declared(expression, raw, grammar, diagnostics)
        entries.append(entry)
    symbols = cutter.symbols_met().union(grammar.symbols, *(e.named for *_, e in expressions))
    alphabet = sorted(symbols - {EPSILON, UNKNOWN, IDENTITY})
    ordinary = [symbol for symbol in alphabet if not is_flag(symbol)]
    for raw, entry, expression in expressions:
        try:
            entries += _arc_entries(entry, raw.continuation, expression, ordinary)
        except TooLarge as cause:
            raise diagnostics.limit(raw.place, "this expression", cause) from None
    return Lexicon(grammar.root, entries, alphabet)


def _compile(tree: Node, raw: RawEntry, diagnostics: Diagnostics) -> Expression | None:
    try:
        return Expression(tree)
    except TooLarge as cause:
        raise diagnostics.limit(raw.place, "this expression", cause) from None
    except NegativeCycle:
        diagnostics.error(raw.place, NEGATIVE_CYCLE, NEGATIVE_CYCLE_HINT)
    except NeedsLanguage as error:
        diagnostics.error(raw.place, error.message, error.HINT)
    return None


def _check_declared(
    expression: Expression, raw: RawEntry, grammar: LexcGrammar, diagnostics: Diagnostics
) -> None:
    for symbol in sorted(expression.named - grammar.symbols.keys()):
        if len(symbol) > 1 and not is_flag(symbol):
            message = f"`{symbol}` is one symbol here, but it is not declared"
            hint = f"declare it under Multichar_Symbols, or write `{{{symbol}}}` for its letters"
            close = partial(did_you_mean, symbol, [*grammar.symbols, *grammar.definitions], hint)
            diagnostics.warn("undeclared symbols", symbol, raw.place, message, close)


def _arc_entries(
    first: Entry, continuation: str, expression: Expression, alphabet: list[str]
) -> Iterator[Entry]:
    name = first.continuation.rpartition(" ")[0]
    place = first.path, first.line
    is_open = any({UNKNOWN, IDENTITY} & {arc[1], arc[2]} for arc in expression.arcs)
    unnamed = [symbol for symbol in alphabet if symbol not in expression.named] if is_open else []
    count = 0
    for source, upper, lower, weight, target in expression.arcs:
        pairs = spell_out(upper, lower, unnamed)
        if (count := count + len(pairs)) > limits.EXPRESSION_ARCS:
            raise TooLarge(f"its automaton needs more than {limits.EXPRESSION_ARCS:,} arcs")
        before, after = f"{name} {source}", f"{name} {target}"
        yield from (Entry(before, (a,), (b,), after, weight, *place) for a, b in pairs)
    for state, weight in expression.final.items():
        yield Entry(f"{name} {state}", (), (), continuation, weight, *place)
