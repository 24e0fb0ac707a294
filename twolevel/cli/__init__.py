"""The `twolevel` command. Each subcommand has a module of its name, imported only when it runs."""

import sys
import warnings
from importlib import import_module
from typing import Any

import click

import twolevel
from twolevel.cli import standard_streams
from twolevel.errors import GrammarError, GrammarWarning, TwolevelError
from twolevel.overwriting import guarding

_COMMANDS = [
    "lemmatize",
    "analyze",
    "split",
    "suggest",
    "generate",
    "paradigm",
    "compile",
    "lookup",
]
_COMMANDS += ["test", "explain", "export", "add", "evaluate", "tag", "train", "hyphenate", "serve"]
_WORK_UNREAD = "compile", "test", "add", "serve"
"""These finish their work when their output closes. The others have none but the output."""
_TAKE_FILES = "compile", "test", "tag"
"""On Windows, click stands in for the shell. It must leave a word such as `?` or `%a%` alone."""


class _Commands(click.Group):
    def main(self, *arguments: Any, **settings: Any) -> Any:
        settings.setdefault("windows_expand_args", any(a in _TAKE_FILES for a in sys.argv[1:2]))
        return super().main(*arguments, **settings)

    def list_commands(self, ctx: click.Context) -> list[str]:
        return _COMMANDS

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:
            return None
        command: click.Command = import_module(f"twolevel.cli.{cmd_name}").command
        return command

    def invoke(self, ctx: click.Context) -> Any:
        with warnings.catch_warnings(), guarding():
            warnings.simplefilter("always", GrammarWarning)
            warnings.showwarning = _show_warning
            try:
                result = super().invoke(ctx)
                sys.stdout.flush()
                return result
            except BrokenPipeError:
                ctx.exit(0)
            except GrammarError as error:
                message = str(error)
            except (TwolevelError, OSError) as error:
                message = f"twolevel: error: {error}"
            finally:
                standard_streams.finish_output()
            click.echo(message, err=True)
            ctx.exit(1)


def _show_warning(message: Warning | str, *_: object, **__: object) -> None:
    click.echo(str(message), err=True)


def _show_version(ctx: click.Context, _: click.Parameter, asked: bool) -> None:
    if asked:
        from twolevel.api.building import require_compiler
        from twolevel.native import has_kernel

        walk = "C kernel" if has_kernel() else "Python walk"
        try:
            compiler = f"OpenFst through {require_compiler()}"
        except TwolevelError as error:
            compiler = str(error)
        click.echo(f"twolevel {twolevel.__version__} ({walk}), {compiler}")
        ctx.exit()


@click.group("twolevel", cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.option(
    "--version",
    is_flag=True,
    is_eager=True,
    expose_value=False,
    callback=_show_version,
    help="Show the version, and whether the C kernel and which OpenFst are in use.",
)
@click.pass_context
def main(ctx: click.Context) -> None:
    """Two-level morphology. German is the default grammar; -g picks another."""
    standard_streams.prepare(output_is_optional=ctx.invoked_subcommand in _WORK_UNREAD)
