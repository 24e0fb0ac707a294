"""The `twolevel` command. Each subcommand has a module of its name, imported only when it runs."""

import io
import os
import sys
import warnings
from importlib import import_module
from typing import Any

import click

import twolevel
from twolevel.errors import GrammarError, GrammarWarning, TwolevelError

_COMMANDS = ["analyze", "generate", "paradigm", "compile", "lookup", "test", "explain", "export"]
_COMMANDS += ["add", "evaluate", "tag", "train", "hyphenate"]


class _Commands(click.Group):
    def list_commands(self, ctx: click.Context) -> list[str]:
        return _COMMANDS

    def get_command(self, ctx: click.Context, cmd_name: str) -> click.Command | None:
        if cmd_name not in _COMMANDS:
            return None
        command: click.Command = import_module(f"twolevel.cli.{cmd_name}").command
        return command

    def invoke(self, ctx: click.Context) -> Any:
        for stream in sys.stdout, sys.stderr:
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(encoding="utf-8", errors="backslashreplace")
        with warnings.catch_warnings():
            warnings.simplefilter("always", GrammarWarning)
            warnings.showwarning = _show_warning
            try:
                try:
                    return super().invoke(ctx)
                finally:
                    sys.stdout.flush()
            except BrokenPipeError:
                # Python flushes once more as it exits, and would complain then.
                os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
                ctx.exit(0)
            except GrammarError as error:
                click.echo(str(error), err=True)
            except (TwolevelError, OSError) as error:
                click.echo(f"twolevel: error: {error}", err=True)
            ctx.exit(1)


def _show_warning(message: Warning | str, *_: object, **__: object) -> None:
    click.echo(str(message), err=True)


def _show_version(ctx: click.Context, _: click.Parameter, asked: bool) -> None:
    if asked:
        from twolevel.native import has_kernel

        walk = "C kernel" if has_kernel() else "Python walk"
        click.echo(f"twolevel {twolevel.__version__} ({walk})")
        ctx.exit()


@click.group("twolevel", cls=_Commands, context_settings={"help_option_names": ["-h", "--help"]})
@click.option(
    "--version",
    is_flag=True,
    is_eager=True,
    expose_value=False,
    callback=_show_version,
    help="Show the version, and whether the C kernel is in use.",
)
def main() -> None:
    """Two-level morphology. German is the default grammar; -g picks another."""
