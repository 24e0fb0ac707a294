"""Reads the commands of scripts one after another."""

import re
from collections.abc import Sequence

from twolevel.errors import GrammarError
from twolevel.hints import did_you_mean
from twolevel.syntax.decoding import Source
from twolevel.syntax.diagnostics import Diagnostics, Mistake, Place, TooLarge
from twolevel.syntax.script import definitions, file_commands, stack_commands, symbol_commands
from twolevel.syntax.script.arguments import Command
from twolevel.syntax.script.files import Files
from twolevel.syntax.script.names import command_at, full_names
from twolevel.syntax.script.scope import Scope
from twolevel.syntax.script.state import State
from twolevel.syntax.script.variables import set_variable
from twolevel.syntax.tree import Node
from twolevel.syntax.xerox.tokens import Dialect

_ONE_LINE = {
    **stack_commands.COMMANDS,
    **symbol_commands.COMMANDS,
    **file_commands.COMMANDS,
    "set": set_variable,
}
_BETWEEN = re.compile(r"(?:[\s;]+|[!#].*)*+")
_END_OF_WORDS = re.compile(r"^END;|<ctrl-d>|\Z", re.MULTILINE)
_MOST_ERRORS = 100


class Session:
    """One run of foma or hfst-xfst. Its sources share the stack, definitions and variables."""

    def __init__(
        self,
        files: Files,
        diagnostics: Diagnostics,
        *,
        dialect: Dialect,
        stack: Sequence[Node] = (),
    ) -> None:
        self._diagnostics = diagnostics
        self._state = State(Scope(files, diagnostics, dialect), list(stack))
        self._error_limit = len(diagnostics.errors) + _MOST_ERRORS
        self._has_quit = False

    def run(self, source: Source) -> None:
        """Errors go to the diagnostics. After `quit`, this does nothing."""
        with self._state.scope.inside(source, 0):
            self._read(source)

    def finish(self) -> list[Node]:
        """The stack, top last. Call it once, since some warnings need every source."""
        self._state.scope.warn_of_bare_symbols()
        return self._state.stack

    def _read(self, source: Source) -> None:
        text, position, is_lost = source.text, 0, False
        while not self._has_quit and len(self._diagnostics.errors) < self._error_limit:
            between = _BETWEEN.match(text, position)
            if not between or (start := between.end()) == len(text):
                return
            found = command_at(text, start)
            if definitions.ASSIGNMENT.match(text, start) and not (found and found[0] == "echo"):
                found = "define", start
            name, rest = found or ("", start)
            command = Command(name, source, start, rest)
            try:
                # The lines after an unknown command are probably the rest of its expression.
                position = self._follow(command) if found or not is_lost else command.line_end
            except Mistake as mistake:
                self._diagnostics.record(source, mistake)
                position = self._recover(command)
            except GrammarError as error:
                self._diagnostics.errors += error.problems
                position = self._recover(command)
            except TooLarge as cause:
                raise self._diagnostics.limit(Place(source, start), "this command", cause) from None
            is_lost = not found and ";" not in command.line

    def _recover(self, command: Command) -> int:
        if command.name in file_commands.READERS or command.name == "push defined":
            self._state.stack.append(Node("sequence"))
        return command.line_end

    def _follow(self, command: Command) -> int:
        """Returns the offset after the command."""
        state, name = self._state, command.name
        if name in definitions.COMMANDS:
            return definitions.COMMANDS[name](state, command)
        if name in _ONE_LINE:
            _ONE_LINE[name](state, command)
        elif name == "source":
            file = command.file()
            source = state.scope.text(file.text, file.offset)
            with state.scope.inside(source, file.offset):
                self._read(source)
        elif name == "quit":
            command.exactly(0)
            self._has_quit = True
        elif name == "apply up" and not command.line:
            end = _END_OF_WORDS.search(command.source.text, command.rest)
            return end.end() if end else command.line_end
        elif name in ("print", "apply up"):
            if ">" in command.line or command.source.text.startswith("w", command.start):
                state.scope.unwritten.add(command.line.rpartition(">")[2].strip())
        elif name != "echo":
            raise _refusal(command)
        return command.line_end


def _refusal(command: Command) -> Mistake:
    if command.name == "system":
        hint = "run the program yourself, and have the script read the file that it makes"
        return Mistake(command.start, "a script may not run programs", hint)
    if command.name:
        written = command.source.text[command.start : command.rest]
        return Mistake(command.start, f"twolevel does not have the command `{written}`")
    words = command.line[:80].split()
    names = full_names()
    begins_or_ends = (
        name.split()[:1] == words[:1] or name.split()[1:] == words[1:2]
        for name in names
        if " " in name
    )
    written = " ".join(words[: 1 + any(begins_or_ends)])
    hint = did_you_mean(written, names, "an expression needs `regex` or `define NAME` before it")
    return Mistake(command.start, f"unknown command `{written}`", hint)
