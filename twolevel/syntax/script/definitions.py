"""Commands that hold an expression or name one. Each returns the offset after its text."""

import re

from twolevel.syntax import plans
from twolevel.syntax.diagnostics import Place
from twolevel.syntax.script.arguments import Command
from twolevel.syntax.script.expressions import statement
from twolevel.syntax.script.foma_expressions import parser_for
from twolevel.syntax.script.names import command_at
from twolevel.syntax.script.scope import Function
from twolevel.syntax.script.state import State
from twolevel.syntax.tree import Node, Token, unescape

BLANK = re.compile(r"(?:\s+|[!#].*)*+")
_NAME = r'(?:%.|[^\s%;!#(\[{"])+'
_HEAD = re.compile(rf"[ \t]*(?P<name>{_NAME})(?:\((?P<parameters>[^()\n]*)\))?")
ASSIGNMENT = re.compile(r"(?P<name>[^\s!#=]+)[ \t]*=(?!>)")
_NEW_STATEMENT = re.compile(
    r"(?:define|read[ \t]+(?:regex|lexc)|regex)[ \t]+[^-\s|;&\]]|save[ \t]+stack\b"
)
_NO_EXPRESSION = ("define", "regex", "read lexc", "source", "save stack", "push defined", "echo")


def _tokens(state: State, command: Command, start: int) -> tuple[list[Token], int, int]:
    """An expression's tokens, the offset of its end, and that of the next command."""
    text = command.source.text
    tokens, end = statement(text, start, state.scope)
    after, before = end.end, start
    for index, token in enumerate(tokens):
        if _NEW_STATEMENT.match(text, token.offset) and "\n" in text[before : token.offset]:
            tokens, after, end = tokens[:index], token.offset, Token("end", "", before)
            break
        before = token.end
    if end.kind != ";":
        message = "missing `;` after this expression"
        state.scope.diagnostics.error(Place(command.source, before), message, "add `;` here")
    return tokens, end.offset, after


def _expression(state: State, command: Command, start: int) -> tuple[Node, str, int]:
    tokens, end, after = _tokens(state, command, start)
    parser = parser_for(command.source, tokens, end, state.scope)
    tree = parser.recorded()
    alone = tokens and parser.stands_alone
    return tree, command.source.text[tokens[0].offset : tokens[-1].end] if alone else "", after


def _regex(state: State, command: Command) -> int:
    tree, text, after = _expression(state, command, command.rest)
    state.stack.append(plans.named(tree, plans.Origin("regex", command.place, "expression", text)))
    return after


def _takes_the_top(text: str, position: int) -> bool:
    """Whether no expression follows the name of a definition."""
    blank = BLANK.match(text, position)
    assert blank
    if text[blank.end() : blank.end() + 1] in ("", ";"):
        return True
    if "\n" not in blank[0] or not (following := command_at(text, blank.end())):
        return False
    # After a space both tools look for an expression, even on the next line.
    return blank[0].startswith("\n") or following[0] in _NO_EXPRESSION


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
        tokens, end, after = _tokens(state, command, head.end())
        state.scope.functions[name, len(names)] = Function(names, command.source, tokens, end)
        return after
    if _takes_the_top(text, head.end()):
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
