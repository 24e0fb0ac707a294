import re
import subprocess
import sys

import pytest

from twolevel.web.app import create_app
from twolevel.web.recipe import Recipe
from twolevel.web.watching import WatchedGrammar

# A shell that runs the tests in the background makes its children ignore Ctrl-C.
MAIN = """import signal, twolevel.cli
signal.signal(signal.SIGINT, signal.default_int_handler)
twolevel.cli.main()"""


@pytest.fixture(scope="session")
def client_for():
    """A test client for a bundled name or a compiled file."""

    def client(name, labels=None):
        return create_app(WatchedGrammar(Recipe([str(name)], False), print), labels).test_client()

    return client


@pytest.fixture(scope="module")
def start():
    """Starts the command on a free port, and gives its process and URL."""
    started = []

    def start(*arguments, cwd=None):
        command = [sys.executable, "-c", MAIN, "serve", "--port", "0", *map(str, arguments)]
        pipe = subprocess.PIPE
        process = subprocess.Popen(command, cwd=cwd, stdout=pipe, stderr=pipe, text=True)
        started.append(process)
        url = re.search(r"http://127\.0\.0\.1:\d+/", process.stdout.readline())
        assert url, process.stderr.read()
        return process, url[0]

    yield start
    for process in started:
        with process:
            process.kill()
