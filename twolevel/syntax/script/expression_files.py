"""Files that hold only expressions, as `hfst-regexp2fst` reads them."""

from collections.abc import Iterator

from twolevel.syntax import plans
from twolevel.syntax.decoding import Source
from twolevel.syntax.diagnostics import Diagnostics, Place, TooLarge
from twolevel.syntax.script.expressions import ScriptParser
from twolevel.syntax.script.files import Files
from twolevel.syntax.script.scope import Scope
from twolevel.syntax.tree import Node, Token
from twolevel.syntax.xerox.tokens import scan


def read_regex(
    source: Source,
    files: Files,
    diagnostics: Diagnostics,
    *,
    flags: plans.Flags = "symbols",
    per_line: bool = False,
) -> list[Node]:
    """A plan for each expression. They end at `;`, or with `per_line` at the end of a line too."""
    scope = Scope(files, diagnostics, "hfst", flags)
    statements = list(_statements(source.text, per_line=per_line))
    if not statements:
        diagnostics.error(Place(source, 0), "this file holds no expression")
        return [Node("sequence")]
    trees = []
    for tokens in statements:
        start, end = tokens[0].offset, tokens[-1].end
        parser, place = ScriptParser(source, tokens, end, scope), Place(source, start)
        try:
            with scope.inside(source, start):
                tree = parser.recorded()
        except TooLarge as cause:
            raise diagnostics.limit(place, "this expression", cause) from None
        text = source.text[start:end] if parser.stands_alone else ""
        origin = plans.Origin(source.path, place, "expression", text)
        is_whole = len(statements) == 1
        trees.append(plans.named(tree, origin._replace(kind="regex") if is_whole else origin))
    return trees


def _statements(text: str, *, per_line: bool) -> Iterator[list[Token]]:
    tokens: list[Token] = []
    for token in scan(text, 0, "hfst"):
        on_new_line = per_line and tokens and "\n" in text[tokens[-1].end : token.offset]
        if tokens and (token.kind == ";" or on_new_line):
            yield tokens
            tokens = []
        if token.kind != ";":
            tokens.append(token)
    if tokens:
        yield tokens
