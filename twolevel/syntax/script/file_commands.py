"""Commands that read files, or keep networks under the names of files."""

import re
from contextlib import suppress

from twolevel.interchange import EPSILON
from twolevel.syntax import plans
from twolevel.syntax.decoding import Source
from twolevel.syntax.diagnostics import Mistake, Place
from twolevel.syntax.other_languages import check_language
from twolevel.syntax.script.arguments import Command
from twolevel.syntax.script.files import without_lines
from twolevel.syntax.script.foma_lexicons import definitions_of, expression_reader
from twolevel.syntax.script.state import State
from twolevel.syntax.script.word_lists import word_list
from twolevel.syntax.tree import Token

_LAST_SPACE = re.compile(r"[ \t]$", re.MULTILINE)


def _text(state: State, name: Token) -> Source:
    return state.scope.text(name.text, name.offset)


def _read_lexc(state: State, command: Command) -> None:
    names, options = command.options({"--without": True, "--align": False})
    whole, sources = command.one_name(names), []
    if len(names) > 1:
        with suppress(Mistake):
            sources = [_text(state, whole)]
    sources = sources or [_text(state, name) for name in names]
    for source in sources:
        check_language(source, is_rule_file=False)
    marks = tuple(mark.text for mark in options.get("--without", ()))
    kept = tuple(without_lines(source, marks) for source in sources)
    align = "--align" in options or state.is_on("lexc-align")
    files = plans.LexiconFiles(kept, marks, state.scope.dialect, align)
    if state.scope.dialect == "foma":
        files = files._replace(expressions=(reader := expression_reader(state.scope)))
        for name, (tree, place) in definitions_of(kept, reader).items():
            state.define(name, tree, place)
    state.put(command, plans.lexicon(files))


def _apply_twolc(state: State, command: Command) -> None:
    names, options = command.options({"--resolve": False})
    source = _text(state, command.one_name(names))
    check_language(source, is_rule_file=True)
    rules = plans.RuleFile(source, resolve="--resolve" in options)
    state.put(command, plans.with_rules(state.top(command), rules), 1)


def _read_words(state: State, command: Command) -> None:
    source, spaced = _text(state, command.file()), command.name != "read text"
    if not spaced and (space := _LAST_SPACE.search(source.text)):
        place, hint = Place(source, space.start()), "remove the spaces at the ends of lines"
        message = "this space is a letter of the word"
        state.scope.diagnostics.warn("lists with stray spaces", source.path, place, message, hint)
    state.put(command, word_list(source.text, state.scope.dialect, spaced=spaced))


def _load(state: State, command: Command) -> None:
    name = command.file()
    networks = state.scope.networks(name.text, name.offset)
    if command.name == "read prolog" and networks[0].operator == "stored":
        raise Mistake(command.start, "twolevel reads no Prolog files", "use AT&T text")
    if command.name == "read att" and (epsilon := state.variables.get("att-epsilon")):
        networks = [plans.with_symbols_renamed(each, {epsilon: EPSILON}) for each in networks]
    state.stack += networks


def _load_defined(state: State, command: Command) -> None:
    name = command.file()
    for network in state.scope.networks(name.text, name.offset):
        if network.operator != "named":
            message = "`load defined` reads only what `save defined` has kept in the same build"
            raise Mistake(name.offset, message, "`source` the script that has the definitions")
        state.define(network.value.name, network, command.place)


def _save(state: State, command: Command) -> None:
    if command.name == "save defined":
        if not state.scope.definitions:
            raise Mistake(command.start, "there are no definitions to save")
        state.scope.files.save(command.file().text, list(state.scope.definitions.values()))
    elif command.name == "save stack":
        state.need(command, 1)
        state.scope.files.save(command.file().text, state.stack)
    elif command.words():
        state.scope.files.save(command.file().text, [state.top(command)])


READERS = {
    "read lexc": _read_lexc,
    **dict.fromkeys(["read text", "read spaced-text"], _read_words),
    **dict.fromkeys(["read att", "read prolog", "load stack"], _load),
}
"""These leave a network more."""
COMMANDS = {
    **READERS,
    **dict.fromkeys(["save stack", "save defined", "write att"], _save),
    "load defined": _load_defined,
    "apply twolc": _apply_twolc,
}
