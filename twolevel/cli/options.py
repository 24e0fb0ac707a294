"""The options that several commands share, and the grammar that they name."""

from __future__ import annotations

import os
import re
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import partial
from typing import TYPE_CHECKING, Any

import click

import twolevel
from twolevel.errors import UsageError
from twolevel.overwriting import claim

if TYPE_CHECKING:
    from twolevel import Morphology
    from twolevel.morphology.dictionary import Dictionary

_WORD_LISTS = "word_lists"
_WORD_ARGUMENTS = "words", "lemma", "lemmas", "analyses", "texts"
_LIKE_A_FILE = re.compile(r"^[.~]*[/\\]|\w\.[a-z]{2,5}$|^-$")
SOURCE_SUFFIXES: tuple[str, ...] = (
    ".toml",
    ".lexc",
    ".twolc",
    ".twol",
    ".twoc",
    ".regex",
    ".xfst",
    ".foma",
)
SOURCE_SUFFIXES += (".xfscript", ".att", ".att.gz", ".hfst", ".hfstol")

bare_grammar_option = click.option(
    "-g",
    "--grammar",
    multiple=True,
    metavar="GRAMMAR",
    help="A bundled name, a .tlfst file or a grammar.toml; or repeat it for lexc and twolc files. "
    "[default: de]",
)
encoding_option = click.option(
    "--encoding", metavar="NAME", help="The input's encoding, if it is not UTF-8 or UTF-16."
)
defaulted = partial(click.option, show_default=True)
pos_option = click.option("--pos", metavar="CLASS", help="Only this word class, such as NOUN.")
rules_option = click.option(
    "--rules", metavar="FILE", help="Tagger rules to use in place of the grammar's own."
)
jobs_option = click.option(
    "-j",
    "--jobs",
    metavar="N",
    type=click.IntRange(1),
    help="The most processes that work on a large text. [default: one for each core]",
)


def grammar_option(command: Any) -> Any:
    """`-g`, and `--words`, which `open_grammar` applies."""

    def remember(ctx: click.Context, _: click.Parameter, paths: tuple[str, ...]) -> None:
        ctx.meta[_WORD_LISTS] = paths

    words_option = click.option(
        "--words",
        _WORD_LISTS,
        multiple=True,
        metavar="FILE",
        expose_value=False,
        callback=remember,
        help="A word list to add to the grammar; may be repeated.",
    )
    return bare_grammar_option(words_option(command))


def output_option(about: str, **settings: Any) -> Callable[[Any], Any]:
    """`-o`. From here on, the command refuses to read that file."""

    def checked(_: click.Context, __: click.Parameter, path: str | None) -> str | None:
        if path and path != "-":
            if not os.path.isdir(os.path.dirname(path) or "."):
                raise UsageError(f"cannot write {path}: its folder does not exist")
            claim("output", path)
        return path

    return click.option("-o", "--output", metavar="FILE", callback=checked, help=about, **settings)


def format_option(*formats: str) -> Callable[[Any], Any]:
    about = "json is JSON Lines. [default: a table on a terminal, else plain]"
    return click.option("--format", "output_format", type=click.Choice(formats), help=about)


def is_compiled(path: str) -> bool:
    """Whether it is a .tlfst file, whatever its name."""
    from twolevel.runtime.container import MAGIC

    with suppress(OSError):
        if os.path.isfile(path):
            with open(path, "rb") as file:
                return file.read(len(MAGIC)) == MAGIC
    return False


def names_sources(names: Sequence[str]) -> bool:
    """Whether the values of `-g` are to be compiled, rather than loaded."""
    from twolevel.api.bundled import bundled_sources

    first, *others = names
    has_suffix = first.lower().endswith(SOURCE_SUFFIXES)
    is_source = (has_suffix and not is_compiled(first)) or os.path.isdir(first)
    return bool(others) or (is_source and first not in bundled_sources())


def word_lists() -> tuple[str, ...]:
    return tuple(click.get_current_context().meta.get(_WORD_LISTS, ()))


def open_grammar(names: Sequence[str]) -> Morphology:
    ctx = click.get_current_context()
    _warn_of_files(ctx)
    names = names or ["de"]
    morphology = twolevel.compile(*names) if names_sources(names) else twolevel.load(names[0])
    for path in word_lists():
        morphology = morphology.extend(path, encoding=ctx.params.get("encoding"))
    return morphology


def looks_like_file(argument: str) -> bool:
    """For a command that takes either words or files."""
    return bool(_LIKE_A_FILE.search(argument)) or os.path.isfile(argument)


def _warn_of_files(ctx: click.Context) -> None:
    """`-g` takes one value, so what follows it is silently taken for a word or a text."""
    arguments = (p.name for p in ctx.command.params if isinstance(p, click.Argument))
    for name in (n for n in arguments if n != "grammar" and ctx.command.name != "test"):
        values = ctx.params[name]
        for value in [values] if isinstance(values, str) else values or ():
            if value.lower().endswith((*SOURCE_SUFFIXES, ".tlfst")):
                cure = f"each file of a grammar needs its own -g: -g {value}"
            elif name in _WORD_ARGUMENTS and "." in value[1:-1] and os.path.isfile(value):
                cure = f"to read the words in it, write < {value}"
            else:
                continue
            taken = "a word" if name in _WORD_ARGUMENTS else "the input"
            click.echo(f"twolevel: warning: {value} is taken for {taken}; {cure}", err=True)


def open_dictionary(names: Sequence[str]) -> Dictionary:
    from twolevel.api.morphology import dictionary_of

    return dictionary_of(open_grammar(names))
