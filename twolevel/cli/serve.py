from contextlib import suppress
from functools import partial

import click

from twolevel.cli import options
from twolevel.errors import TwolevelError


@click.command("serve")
@options.grammar_option
@options.defaulted(
    "--port", type=click.IntRange(0, 65535), default=8000, metavar="N", help="0 picks a free one."
)
@click.option(
    "--labels",
    metavar="NAME",
    help="Name the features in words: de or en for German. [default: en, if the grammar has it]",
)
def command(grammar: tuple[str, ...], port: int, labels: str | None) -> None:
    """Look words up in a browser on this computer.

    Sources and word lists are compiled again whenever they change. Ctrl-C ends it.
    """
    with suppress(KeyboardInterrupt):
        _require_flask()
        from twolevel.web.recipe import Recipe
        from twolevel.web.server import serve

        names = grammar or ("de",)
        recipe = Recipe(names, options.names_sources(names), options.word_lists())
        serve(recipe, port, labels, announce=_announce, report=partial(click.echo, err=True))


def _announce(url: str) -> None:
    click.echo(f"Serving {url} (Ctrl-C ends it)")


def _require_flask() -> None:
    """One that is there for another program may be older, and would ignore the trusted hosts."""
    try:
        import flask

        is_usable = "TRUSTED_HOSTS" in flask.Flask.default_config
    except ImportError:
        is_usable = False
    if not is_usable:
        raise TwolevelError('serve needs Flask 3.1 or later: pip install "twolevel[serve]"')
