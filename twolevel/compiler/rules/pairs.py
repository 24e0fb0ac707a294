"""Resolves the names in twolc rules: feasible pairs, sets, definitions and `where` variables.

A set of pairs is an integer with one bit per pair.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import partial, reduce
from operator import and_, or_
from typing import Any, NamedTuple

from twolevel.hints import did_you_mean
from twolevel.interchange import EDGE, EPSILON, IDENTITY
from twolevel.syntax.diagnostics import Diagnostics, Place, TooLarge
from twolevel.syntax.tree import Node, Token, unescape
from twolevel.syntax.twolc.parser import Rule, TwolcGrammar
from twolevel.syntax.twolc.tokens import sides
from twolevel.syntax.twolc.where import Binding, expand_where

EDGE_BIT = 1


class Case(NamedTuple):
    """One `where` case of a rule. The leaves of its trees are `set` nodes."""

    rule: Rule
    centre: Node
    contexts: tuple[Node, ...]
    exceptions: tuple[Node, ...]
    diacritics: int
    """Those that any case of the rule names."""


class NodePool:
    """Gives equal trees the same identity, so that results can be remembered by node."""

    def __init__(self) -> None:
        self._nodes: dict[tuple[str, tuple[Node, ...], Any], Node] = {}

    def node(self, operator: str, *operands: Node, value: Any = None) -> Node:
        key = operator, operands, value
        if key not in self._nodes:
            self._nodes[key] = Node(operator, *operands, value=value)
        return self._nodes[key]


def members(pair_set: int) -> list[int]:
    return [index for index, bit in enumerate(bin(pair_set)[:1:-1]) if bit == "1"]


def show_pair(pair: tuple[str, str]) -> str:
    lexical, surface = pair
    if lexical in (EDGE, IDENTITY):
        return ".#." if lexical == EDGE else "?"
    return lexical if lexical == surface else f"{lexical or 0}:{surface or 0}"


def _symbol(text: str) -> str:
    return {"0": EPSILON, ".#.": EDGE}.get(text, unescape(text))


def _leaves(trees: Iterable[Node]) -> Iterator[Token]:
    for tree in trees:
        if tree.operator == "pair":
            yield tree.value
        else:
            yield from _leaves(tree.operands)


class Resolver:
    """After construction, `pairs` and `cases` hold the result."""

    def __init__(self, grammar: TwolcGrammar, diagnostics: Diagnostics) -> None:
        self._grammar, self._diagnostics = grammar, diagnostics
        self._pool = NodePool()
        self._sets: dict[str, list[str]] = {}
        self._definitions: dict[str, tuple[Node, int]] = {}
        self._matches: dict[tuple[str, str], int] = {}
        self._named = 0
        self._index = {(EDGE, EPSILON): 0, (IDENTITY, IDENTITY): 1}
        self._diacritic_symbols = dict.fromkeys(_symbol(t.text) for t in grammar.diacritics)
        self._read_sets()
        bindings = [
            expand_where(rule, self._sets, grammar.source, diagnostics) for rule in grammar.rules
        ]
        self._collect_pairs(bindings)
        self.pairs = list(self._index)
        self.everything = (1 << len(self.pairs)) - 1
        self.diacritics = 0
        self.by_lexical: defaultdict[str, int] = defaultdict(int)
        self._by_surface: defaultdict[str, int] = defaultdict(int, {EDGE: EDGE_BIT})
        for index, (lexical, surface) in enumerate(self.pairs):
            if lexical in self._diacritic_symbols and surface == EPSILON:
                self.diacritics |= 1 << index
            else:
                self.by_lexical[lexical] |= 1 << index
                self._by_surface[surface] |= 1 << index if index else 0
        self.cases = list(self._resolve_all(bindings))

    def _place(self, offset: int) -> Place:
        return Place(self._grammar.source, offset)

    def _read_sets(self) -> None:
        names = {name.text for name, _ in self._grammar.sets}
        declared = {side for token in self._grammar.alphabet for side in sides(token)}
        for name, tokens in self._grammar.sets:
            for token in tokens:
                self._check_member(token, names, declared)
            found = [m for token in tokens for m in self._sets.get(token.text, [token.text])]
            # Repeats count in `matched` lists, but sets of sets must not multiply them forever.
            self._sets[name.text] = found if len(found) < 10_000 else list(dict.fromkeys(found))

    def _check_member(self, token: Token, set_names: set[str], declared: set[str]) -> None:
        text, place = token.text, self._place(token.offset)
        if text == "#":
            message = "a bare `#` in a set matches nothing"
            hint = "write `%#` for the symbol, or `.#.` for the word's edge"
            self._diagnostics.warn("bare `#`", "in a set", place, message, hint)
        elif len(text) > 1 and text.isidentifier() and not (text in self._sets or text in declared):
            self._warn_of_name(text, place, set_names)

    def _warn_of_name(self, text: str, place: Place, names: set[str]) -> None:
        hint = "define it, or add it to the Alphabet if it is one symbol"
        if any(f"{{{text}}}" in pair for pair in self._index):
            hint, names = f"braces only group here; the symbol is written `%{{{text}%}}`", set()
        message = f"`{text}` is no set, definition or symbol of the Alphabet here"
        advice = partial(did_you_mean, text, names, hint)
        cure = "define it before this use" if text in names else advice
        self._diagnostics.warn("unknown names", text, place, message, cure)

    def _declare(self, lexical: str, surface: str) -> tuple[str, str] | None:
        """Make a pair feasible, and return it if it is new."""
        pair = _symbol(lexical), _symbol(surface)
        if pair[0] in self._diacritic_symbols and pair[0] == pair[1]:
            return None
        if pair in self._index or pair == (EPSILON, EPSILON) or {EDGE, IDENTITY} & set(pair):
            return None
        self._index[pair] = len(self._index)
        return pair

    def _collect_pairs(self, bindings: list[list[Binding]]) -> None:
        grammar = self._grammar
        for token in grammar.diacritics:
            self._declare(token.text, "0")
        for token in grammar.alphabet:
            self._declare(*sides(token))
        known = {symbol for pair in self._index for symbol in pair} | {EDGE, "#"}
        lexical = {pair[0] for pair in self._index}
        all_names = {*self._sets, *(name.text for name, _ in grammar.definitions)}
        defined = {"?", *self._sets}

        def declare_use(token: Token, binding: Binding) -> None:
            written = [binding.get(side, side) for side in sides(token)]
            place = self._place(token.offset)
            strange = [s for s in written if s not in defined and _symbol(s) not in known]
            names = [side for side in strange if len(side) > 1 and side.isidentifier()]
            for side in names:
                self._warn_of_name(side, place, all_names | set(binding))
            pair = self._declare(*written) if defined.isdisjoint(written) else None
            if pair and grammar.alphabet and not names and written[0] != "#":
                shown = show_pair(pair)
                message = f"the pair `{shown}` is not in the Alphabet"
                hint = "add it there if it is meant; naming it here allows it in every word"
                if token.text == written[0] and pair[0] in lexical:
                    hint = f"write `{token.text}:` for this symbol with any surface; or {hint}"
                self._diagnostics.warn("pairs not in the Alphabet", shown, place, message, hint)

        for name, tree in grammar.definitions:
            for token in _leaves([tree]):
                declare_use(token, {})
            defined.add(name.text)
        for rule, cases in zip(grammar.rules, bindings, strict=True):
            for token in _leaves([rule.centre, *rule.contexts, *rule.exceptions]):
                varies = any(side in cases[0] for side in sides(token)) if cases else False
                for binding in cases if varies else cases[:1]:
                    declare_use(token, binding)

    def _resolve_all(self, bindings: list[list[Binding]]) -> Iterator[Case]:
        for name, tree in self._grammar.definitions:
            self._named = 0
            try:
                self._definitions[name.text] = self._resolve(tree, {}), self._named
            except TooLarge as cause:
                raise self._diagnostics.limit(self._place(name.offset), name.text, cause) from None
        for rule, cases in zip(self._grammar.rules, bindings, strict=True):
            self._named = 0
            try:
                resolved = [self._case(rule, binding) for binding in cases]
            except TooLarge as cause:
                subject = f'rule "{rule.name}"'
                raise self._diagnostics.limit(self._place(rule.offset), subject, cause) from None
            yield from (case._replace(diacritics=self._named) for case in resolved)

    def _case(self, rule: Rule, binding: Binding) -> Case:
        if rule.centre_is_expression:
            centre = self._resolve(rule.centre, binding)
        else:
            parts = (self._centre(token, binding) for token in _leaves([rule.centre]))
            centre = self._set(reduce(or_, parts))
        contexts = tuple(self._resolve(tree, binding) for tree in rule.contexts)
        exceptions = tuple(self._resolve(tree, binding) for tree in rule.exceptions)
        return Case(rule, centre, contexts, exceptions, 0)

    def _centre(self, token: Token, binding: Binding) -> int:
        lexical, surface = (binding.get(side, side) for side in sides(token))
        place = self._place(token.offset)
        if lexical == surface and lexical in self._definitions and lexical not in self._sets:
            tree = self._leaf(token, binding)
            if tree.operator != "set":
                message = f"the definition `{lexical}` is more than a choice of pairs"
                self._diagnostics.error(place, message, "a longer centre goes inside `<[ ]>`")
            return tree.value if tree.operator == "set" else 0
        found = 0 if "#" in (lexical, surface) else self._match(lexical, surface)
        if not found:
            shown = f"{lexical}:{surface}"
            message = f"the centre `{shown}` matches no pair, so its rule has no effect on it"
            hint = "write `%#` for the symbol" if "#" in shown else "add its pairs to the Alphabet"
            self._diagnostics.warn("empty centres", shown, place, message, hint)
        return found

    def _set(self, pair_set: int) -> Node:
        return self._pool.node("set", value=pair_set)

    def _resolve(self, tree: Node, binding: Binding) -> Node:
        if tree.operator == "pair":
            return self._leaf(tree.value, binding)
        operands = [self._resolve(operand, binding) for operand in tree.operands]
        sets = [operand.value for operand in operands if operand.operator == "set"]
        # Folding choices of pairs into one set leaves the rule fewer classes to tell apart.
        if tree.operator == "|" and sets:
            operands = [self._set(reduce(or_, sets)), *(o for o in operands if o.operator != "set")]
            if len(operands) == 1:
                return operands[0]
        elif len(sets) == len(operands):
            if tree.operator == "&":
                return self._set(reduce(and_, sets))
            if tree.operator == "-":
                return self._set(sets[0] & ~reduce(or_, sets[1:]))
            if tree.operator == "\\":
                return self._set(self.everything & ~sets[0])
        return self._pool.node(tree.operator, *operands, value=tree.value)

    def _leaf(self, token: Token, binding: Binding) -> Node:
        lexical, surface = (binding.get(side, side) for side in sides(token))
        place = self._place(token.offset)
        for side in lexical, surface:
            if side in self._definitions and side not in self._sets:
                if token.kind == "pair":
                    message = f"the definition `{side}` cannot be one side of a pair"
                    self._diagnostics.error(place, message, "only symbols and sets take a colon")
                tree, named = self._definitions[side]
                self._named |= named
                return tree
        if lexical == surface == "0":
            return self._pool.node("sequence")
        found = self._match(lexical, surface) | (EDGE_BIT if lexical == "#" else 0)
        if not found:
            shown = lexical if token.kind == "symbol" else f"{lexical}:{surface}".strip("?")
            hint = "sets and open sides match only pairs that the Alphabet or a rule spells out"
            for side in lexical, surface:
                if len(side) > 1 and side not in self._sets:
                    hint = did_you_mean(side, self._sets, hint)
            self._diagnostics.error(place, f"`{shown}` matches no pair", hint)
        return self._set(found)

    def _match(self, lexical: str, surface: str) -> int:
        if lexical == surface == "?":
            return self.everything
        if (lexical, surface) not in self._matches:
            self._matches[lexical, surface] = self._find_pairs(lexical, surface)
        found = self._matches[lexical, surface]
        self._named |= found & self.diacritics
        return found

    def _find_pairs(self, lexical: str, surface: str) -> int:
        if lexical == ".#.":
            return EDGE_BIT
        uppers, lowers = self._symbols(lexical), self._symbols(surface)
        found = self.everything
        if lexical != "?":
            found &= reduce(or_, (self.by_lexical.get(symbol, 0) for symbol in uppers), 0)
        if surface != "?":
            found &= reduce(or_, (self._by_surface.get(symbol, 0) for symbol in lowers), 0)
        for symbol in uppers & self._diacritic_symbols.keys():
            if lexical not in self._sets or symbol in lowers:
                index = self._index.get((symbol, EPSILON))
                found |= 1 << index if index else 0
        return found

    def _symbols(self, side: str) -> set[str]:
        if side in self._sets:
            return {_symbol(member) for member in self._sets[side] if member != "#"}
        return set() if side == "?" else {_symbol(side)}
