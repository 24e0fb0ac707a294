"""In foma a lexicon and the script that reads it share their definitions."""

import re
from collections.abc import Mapping, Sequence

from twolevel.syntax import limits
from twolevel.syntax.decoding import Source
from twolevel.syntax.diagnostics import Diagnostics, Mistake, Place
from twolevel.syntax.lexc.foma import FomaParser as LexcParser
from twolevel.syntax.plans import ExpressionReader, in_order
from twolevel.syntax.script.foma_expressions import FomaParser
from twolevel.syntax.script.scope import Scope
from twolevel.syntax.tree import Node, Token
from twolevel.syntax.xerox.tokens import OPERATORS

_IN_ENTRIES = {
    *OPERATORS,
    "named",
    "symbol",
    "sequence",
    "replace",
    "?",
    ".#.",
    "^",
    "\\",
    "<",
    ">",
}
_DEFINITIONS = re.compile(r"^[ \t]*Definitions\b", re.MULTILINE)
_LEXICON = re.compile(r"^[ \t]*(?:LEXICON|Lexicon)[ \t]", re.MULTILINE)


def expression_reader(scope: Scope) -> ExpressionReader:
    """For the entries of a lexicon. It sees the definitions that are in force now."""
    known = dict(scope.definitions)

    def read(source: Source, tokens: list[Token], end: int, own: Mapping[str, Node]) -> Node:
        inner = Scope(scope.files, Diagnostics(), "foma", definitions={**known, **own})
        tree = FomaParser(source, tokens, end, inner).whole()
        depths: dict[Node, int] = {}
        for node in in_order([tree]):
            depths[node] = 1 + max((depths[operand] for operand in node.operands), default=0)
            if node.operator not in _IN_ENTRIES or depths[node] > limits.EXPRESSION_DEPTH:
                hint = "put a symbol here, and replace it with `substitute defined` in the script"
                raise Mistake(tokens[0].offset, "this is more than an entry can hold", hint)
        return tree

    return read


def definitions_of(
    sources: Sequence[Source], reader: ExpressionReader
) -> dict[str, tuple[Node, Place]]:
    """Those before the first LEXICON of each file. Compiling it will report their mistakes."""
    parser = LexcParser(Diagnostics(), reader)
    found: dict[str, tuple[Node, Place]] = {}
    for source in sources:
        if heading := _DEFINITIONS.search(source.text):
            end = _LEXICON.search(source.text, heading.end())
            parser.read_file(Source(source.path, source.text[: end.start() if end else None]))
            place = Place(source, heading.start())
            found |= {name: (tree, place) for name, tree in parser.grammar.definitions.items()}
    return found
