"""The expressions of scripts: those of lexc, with functions, files and each tool's ways."""

import re
from collections import ChainMap

from twolevel.hints import did_you_mean
from twolevel.syntax import plans
from twolevel.syntax.decoding import Source
from twolevel.syntax.diagnostics import Mistake, Place, TooLarge
from twolevel.syntax.script import derived
from twolevel.syntax.script.scope import Scope
from twolevel.syntax.script.word_lists import word_list
from twolevel.syntax.tree import Node, Token, unescape
from twolevel.syntax.xerox.expressions import Parser, ReplaceRule
from twolevel.syntax.xerox.tokens import MERGES, OUTER, scan, unquote

_BARE_SPACE = re.compile(r"(?<!%)\s")


def statement(text: str, start: int, scope: Scope) -> tuple[list[Token], Token]:
    """The tokens before the next `;`, and that or the end."""
    tokens: list[Token] = []
    for token in scan(text, start, scope.dialect):
        if token.kind == ";":
            return tokens, token
        tokens.append(token)
    return tokens, Token("end", "", len(text))


class ScriptParser(Parser):
    """As hfst-xfst reads expressions."""

    starts = Parser.starts | {"call", "file"}

    def __init__(self, source: Source, tokens: list[Token], end: int, scope: Scope) -> None:
        super().__init__(tokens, end, scope.definitions)
        self.source, self.scope = source, scope
        self.callers: tuple[tuple[str, int], ...] = ()
        self.stands_alone = True
        """Whether it has met no definition, function or file."""

    def whole(self) -> Node:
        try:
            return super().whole()
        except RecursionError:
            raise TooLarge("its brackets, calls and files nest too deeply") from None

    def expression(self) -> Node:
        return self.chain((*OUTER, *MERGES), self.rules)

    def joined(self, operator: str, operands: list[Node]) -> Node:
        if operator == ".o.":
            return plans.composed(*operands, flags=self.scope.flags)
        if operator in MERGES:
            filler, template = operands if operator == ".m>." else operands[::-1]
            return Node("merge", template, filler, value=dict(self.scope.lists))
        return super().joined(operator, operands)

    def warn(self, kind: str, token: Token, message: str, hint: str) -> None:
        place, diagnostics = Place(self.source, token.offset), self.scope.diagnostics
        diagnostics.warn(kind, diagnostics.describe(place), place, message, hint)

    def rule(self, target: Node) -> ReplaceRule:
        first, rule = self.next, super().rule(target)
        if all(each.arrow == first.kind for each in rule.replacements):
            return rule
        message = f"as in HFST, all arrows of this rule count as `{first.text}`"
        self.warn("rules with different arrows", first, message, "compose the rules with `.o.`")
        return rule._replace(replacements=[r._replace(arrow=first.kind) for r in rule.replacements])

    def parallel_rule(self, rules: list[ReplaceRule]) -> None:
        """After `,,` foma also takes further contexts of the rule before."""
        start, last = self.position, rules[-1]
        has_contexts = any(token.kind == "_" for token in self.tokens[:start])
        first = self.optional() if self.next.kind == "_" else self.ordering()
        if self.next.kind == "_" and has_contexts:
            last.contexts.extend(self.contexts(first))
        else:
            rules.append(self.rule(first))

    def atom(self) -> Node:
        token = self.next
        if token.kind == "call":
            return self.call()
        if token.kind == "file":
            return self.file(self.take())
        if token.kind not in ("symbol", "quoted"):
            return super().atom()
        self.check_underscore()
        if token.kind == "symbol" and (space := _BARE_SPACE.search(token.text)):
            message = f"the space U+{ord(space[0]):04X} counts as a letter"
            hint = "replace it with a plain space, or put `%` before it if it is meant"
            self.warn("invisible characters", token, message, hint)
        name = self.symbol()
        if name in self.definitions and (token.kind == "symbol" or self.scope.dialect == "hfst"):
            self.stands_alone = False
            return self.definitions[name]
        if len(name) > 1 and token.text == name and name not in self.scope.lists:
            self.scope.bare_symbols.setdefault(name, Place(self.source, token.offset))
        return derived.symbol(name)

    def symbol(self) -> str:
        if token := self.accept("quoted"):
            return unquote(token.text, self.scope.dialect)
        return super().symbol()

    def check_underscore(self) -> None:
        first, last = self.next, self.position
        while (after := self.tokens[last + 1]).kind in ("_", "symbol"):
            if after.offset != self.tokens[last].end:
                break
            last += 1
        name = self.source.text[first.offset : self.tokens[last].end]
        if last > self.position and name in self.definitions:
            message = f"`{name}` is not read as one name, since `_` marks the place in a context"
            raise Mistake(first.offset, message, f"write `{name.replace('_', '%_')}`")

    def call(self) -> Node:
        token = self.open_bracket()
        arguments = [self.expression()]
        while self.accept(","):
            arguments.append(self.expression())
        self.close_bracket(token, ")")
        self.stands_alone = False
        key = unescape(token.text[:-1]), len(arguments)
        if key == ("_sublabel", 3):
            tree, old, network = arguments
            if old.operator != "symbol":
                raise Mistake(token.offset, "the second argument of `_sublabel` is one symbol")
            return derived.with_network_on_either_side(tree, old.value, network)
        if key in derived.BUILT_IN:
            return derived.BUILT_IN[key](*arguments)
        if key not in self.scope.functions:
            raise self.unknown_function(token, *key)
        if key in self.callers:
            raise Mistake(token.offset, f"the function `{key[0]}` calls itself")
        self.scope.count_expansion()
        function = self.scope.functions[key]
        inner = self.nested(function.source, function.body, function.end)
        bound = dict(zip(function.parameters, arguments, strict=True))
        inner.definitions = ChainMap(bound, self.scope.definitions)
        inner.callers = (*self.callers, key)
        tree = inner.recorded()
        return self.scope.named(tree, key[0], Place(self.source, token.offset))

    def unknown_function(self, token: Token, name: str, count: int) -> Mistake:
        known = [*self.scope.functions, *derived.BUILT_IN, ("_sublabel", 3)]
        if counts := [str(number) for other, number in known if other == name]:
            noun = "argument" if counts == ["1"] else "arguments"
            message = f"`{name}` takes {' or '.join(counts)} {noun}, not {count}"
            return Mistake(token.offset, message)
        hint = "put a space before `(` for an optional part"
        message = f"there is no function `{name}`"
        if name.startswith("_"):
            message = f"twolevel has no built-in function `{name}`"
        return Mistake(token.offset, message, did_you_mean(name, [n for n, _ in known], hint))

    def nested(self, source: Source, tokens: list[Token], end: int) -> "ScriptParser":
        inner = type(self)(source, tokens, end, self.scope)
        inner.open_brackets, inner.callers = self.open_brackets, self.callers
        inner.open_bracket()
        inner.position = 0
        return inner

    def recorded(self) -> Node:
        """The whole tree. A mistake is recorded, and the script goes on with a stand-in."""
        try:
            return self.whole()
        except Mistake as mistake:
            self.scope.diagnostics.record(self.source, mistake)
            return Node("sequence")

    def file(self, token: Token) -> Node:
        self.stands_alone = False
        kind, name, _ = token.text[1:].split('"')
        if kind == "pl":
            raise Mistake(token.offset, "twolevel reads no Prolog files", "use AT&T text")
        if kind in ("", "bin"):
            return self.scope.networks(name, token.offset)[0]
        source = self.scope.text(name, token.offset)
        if kind != "re":
            return word_list(source.text, self.scope.dialect, spaced=kind == "stxt", pairs=False)
        with self.scope.inside(source, token.offset):
            tokens, end = statement(source.text, 0, self.scope)
            # foma reads every expression of the file, and keeps the last.
            while self.scope.dialect == "foma":
                following = statement(source.text, end.end, self.scope)
                if not following[0]:
                    break
                tokens, end = following
            tree = self.nested(source, tokens, end.offset).recorded()
        return self.scope.named(tree, source.path, Place(source, 0))

    def substitution(self) -> Node:
        opening, tree = self.substitution_start(self.expression)
        old = self.label()
        if old == [""] or not self.accept(","):
            raise self.unexpected(self.SUBSTITUTION_USAGE)
        new = []
        while self.next.kind in ("symbol", "quoted", ".#."):
            new.append(self.label())
        if any(len(label) != len(old) for label in new) or (len(old) == 2 and len(new) != 1):
            raise Mistake(opening.offset, "a pair is replaced by one pair, a symbol by symbols")
        self.close_bracket(opening, "]")
        if len(old) == 2:
            return plans.with_pairs_renamed(tree, {(old[0], old[1]): (new[0][0], new[0][1])})
        return derived.substituted(tree, old[0], [name for [name] in new])

    def label(self) -> list[str]:
        first = ".#." if self.accept(".#.") else self.symbol()
        return [first, self.symbol()] if self.accept(":") else [first]
