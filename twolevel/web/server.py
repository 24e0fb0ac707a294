"""Listens on the loopback address until Ctrl-C."""

import errno
import socket
from collections.abc import Callable

from werkzeug.serving import WSGIRequestHandler, make_server

from twolevel.api.morphology import dictionary_of
from twolevel.errors import TwolevelError
from twolevel.morphology.tables.wording import check_labels
from twolevel.web.app import create_app
from twolevel.web.recipe import Recipe
from twolevel.web.watching import WatchedGrammar

_ADDRESS = "127.0.0.1"


class _Handler(WSGIRequestHandler):
    responses = {  # noqa: RUF012
        **WSGIRequestHandler.responses,
        414: ("URI Too Long", "The word is too long for a URL"),
    }

    def log(self, type: str, message: str, *args: object) -> None:
        """A line for each request would bury the diagnostics."""


def serve(
    recipe: Recipe,
    port: int,
    labels: str | None,
    *,
    announce: Callable[[str], object],
    report: Callable[[str], object],
) -> None:
    """`announce` gets the URL once it answers, and `report` the news of each build."""
    with _listener(port) as listener:
        grammar = WatchedGrammar(recipe, report)
        if labels is not None and (morphology := grammar.state().morphology):
            check_labels(labels, list(dictionary_of(morphology).grammar.settings.labels))
        port, app = listener.getsockname()[1], create_app(grammar, labels)
        server = make_server(
            _ADDRESS, port, app, threaded=True, request_handler=_Handler, fd=listener.fileno()
        )
        with server, grammar.watching():
            announce(f"http://{_ADDRESS}:{port}/")
            server.serve_forever()


def _listener(port: int) -> socket.socket:
    """Werkzeug's own would exit on a busy port, or on Windows share it."""
    try:
        return socket.create_server((_ADDRESS, port))
    except OSError as error:
        causes = {errno.EADDRINUSE: "it is in use", errno.EACCES: "it is reserved"}
        cause = causes.get(error.errno or 0, error.strerror)
        cure = "name another with --port, or 0 for any free one"
        raise TwolevelError(f"cannot listen on port {port}: {cause}; {cure}") from None
