"""Commands that hold an expression or name one. Each returns the offset after its text."""

import re
from itertools import pairwise

from twolevel.syntax.diagnostics import Place
from twolevel.syntax.script.arguments import Command
from twolevel.syntax.script.expressions import statement
from twolevel.syntax.script.file_commands import READERS
from twolevel.syntax.script.foma_expressions import parser_for
from twolevel.syntax.script.names import command_at
from twolevel.syntax.script.scope import Function
from twolevel.syntax.script.state import State
from twolevel.syntax.tree import Node, Token, unescape
from twolevel.syntax.xerox.tokens import Dialect

BLANK = re.compile(r"(?:\s+|[!#].*)*+")
_NAME = r'(?:%.|[^\s%;!#(\[{"])+'
_HEAD = re.compile(rf"[ \t]*(?P<name>{_NAME})(?:\((?P<parameters>[^()\n]*)\))?")
ASSIGNMENT = re.compile(r"(?P<name>[^\s!#=]+)[ \t]*=(?!>)")
_NEW_STATEMENT = re.compile(
    r"(?:define|read[ \t]+(?:regex|lexc)|regex)[ \t]+[^-\s|;&\]]|save[ \t]+stack\b"
)
_NO_EXPRESSION = {
    *("define", "regex", "source", "save stack", "push defined", "clear stack", "echo", "set"),
    *READERS,
}


def _tokens(state: State, command: Command, start: int) -> tuple[list[Token], Token]:
    """An expression's tokens, and the one that ends it."""
    tokens, end = statement(command.source.text, start, state.scope)
    if end.kind != ";" and state.scope.dialect == "foma":
        _missing_semicolon(state, command, tokens[-1].end if tokens else start)
    return tokens, end


def _missing_semicolon(state: State, command: Command, offset: int) -> None:
    message = "missing `;` after this expression"
    state.scope.diagnostics.error(Place(command.source, offset), message, "add `;` here")


def _next_statement(text: str, tokens: list[Token]) -> int | None:
    """The index of a token that looks like the start of another command."""
    for index, (before, token) in enumerate(pairwise(tokens), 1):
        if _NEW_STATEMENT.match(text, token.offset) and "\n" in text[before.end : token.offset]:
            return index
    return None


def _expression(state: State, command: Command, start: int) -> tuple[Node, str, int]:
    source, diagnostics = command.source, state.scope.diagnostics
    errors = len(diagnostics.errors)
    tokens, end = _tokens(state, command, start)
    parser = parser_for(source, tokens, end.offset, state.scope)
    tree = parser.recorded()
    if index := _next_statement(source.text, tokens):
        if len(diagnostics.errors) > errors:
            del diagnostics.errors[errors:]
            _missing_semicolon(state, command, tokens[index - 1].end)
            return tree, "", tokens[index].offset
        # Published grammars have this slip, and both tools build them.
        place = Place(source, tokens[index - 1].end)
        message = (
            f"without a `;` here, the next `{tokens[index].text}` is a symbol of this expression"
        )
        key = diagnostics.describe(place)
        diagnostics.warn("missing semicolons", key, place, message, "add `;` here")
    alone = tokens and parser.stands_alone
    return tree, source.text[tokens[0].offset : tokens[-1].end] if alone else "", end.end


def _regex(state: State, command: Command) -> int:
    tree, text, after = _expression(state, command, command.rest)
    state.stack.append(state.scope.named(tree, "regex", command.place, text))
    return after


def _takes_the_top(text: str, position: int, dialect: Dialect) -> bool:
    """Whether no expression follows the name of a definition."""
    blank = BLANK.match(text, position)
    assert blank
    if text[blank.end() : blank.end() + 1] in ("", ";"):
        return True
    if "\n" not in blank[0] or not (following := command_at(text, blank.end())):
        return False
    # After a comment the tools look for an expression on the next line, and foma after a space too.
    rest = blank[0].partition("\n")[0]
    return not (rest.strip() if dialect == "hfst" else rest) or following[0] in _NO_EXPRESSION


def _define(state: State, command: Command) -> int:
    text = command.source.text
    if command.rest == command.start:
        head = ASSIGNMENT.match(text, command.start)
    elif not (head := _HEAD.match(text, command.rest)) and not command.words():
        return command.line_end  # foma lists the definitions.
    if not head:
        raise command.mistake("NAME expression ;")
    name, place = unescape(head["name"]), Place(command.source, head.start("name"))
    if (parameters := head.groupdict().get("parameters")) is not None:
        names = [each.strip() for each in parameters.split(",")]
        if not all(re.fullmatch(_NAME, each) for each in names) or len(set(names)) < len(names):
            raise command.mistake("NAME(X, Y) expression ;")
        tokens, end = _tokens(state, command, head.end())
        state.scope.functions[name, len(names)] = Function(
            names, command.source, tokens, end.offset
        )
        return end.end
    if _takes_the_top(text, head.end(), state.scope.dialect):
        state.define(name, state.stack[-1] if state.stack else Node("sequence"), place)
        state.need(command, 1)
        state.stack.pop()
        return head.end()
    tree, written, after = _expression(state, command, head.end())
    state.define(name, tree, place, written)
    return after


def _undefine(state: State, command: Command) -> int:
    known = state.scope.lists if command.name == "unlist" else state.scope.definitions
    for word in command.words():
        known.pop(unescape(word.text), None)
    return command.line_end


def _list(state: State, command: Command) -> int:
    """As in hfst-xfst, only the merge operators see lists."""
    if len(command.words()) < 2:
        raise command.mistake("NAME symbols ;")
    name, *words = command.words()
    symbols: list[str] = []
    for word in words:
        if word.kind == "word" and re.fullmatch(r"[^%]-.", word.text):
            symbols += map(chr, range(ord(word.text[0]), ord(word.text[2]) + 1))
        else:
            symbols.append(unescape(word.text) if word.kind == "word" else word.text)
    state.scope.lists[unescape(name.text)] = symbols
    return command.line_end


COMMANDS = {
    "regex": _regex,
    "define": _define,
    "undefine": _undefine,
    "list": _list,
    "unlist": _undefine,
}
