import signal
import socket
import sys
from contextlib import closing
from http.client import HTTPConnection
from urllib.parse import urlsplit

import pytest
from click.testing import CliRunner
from needs import needs_posix
from web.pages import CATS

from twolevel.cli import main
from twolevel.web.server import _listener


def get(url, path, **headers):
    with closing(HTTPConnection(urlsplit(url).netloc, timeout=120)) as connection:
        connection.request("GET", path, headers=headers)
        response = connection.getresponse()
        return response.status, response.read().decode()


@needs_posix
def test_it_answers_until_ctrl_c_ends_it_quietly(start, tmp_path):
    (tmp_path / "cats.lexc").write_text(CATS)
    (tmp_path / "mine.csv").write_text("lemma;like\nact;cat\n")
    process, url = start("-g", "cats.lexc", "--words", "mine.csv", cwd=tmp_path)
    assert "act+N+Pl" in get(url, "/?word=acts")[1]
    assert get(url, "/?word=cats", Host="other.test")[0] == 400
    status, text = get(url, "/?word=" + "x" * 65_530)
    assert (status, "The word is too long" in text) == (414, True)
    process.send_signal(signal.SIGINT)
    assert process.communicate(timeout=120) == ("", "Compiling...\nCompiled.\n")
    assert process.returncode == 0


def test_it_listens_on_the_loopback_address_alone():
    with _listener(0) as listener:
        assert listener.getsockname()[0] == "127.0.0.1"


def test_a_busy_port_is_an_error(run):
    with socket.create_server(("127.0.0.1", 0)) as busy:
        port = busy.getsockname()[1]
        done = run("serve", "--port", port)
    assert done.returncode == 1
    assert done.stderr.startswith(f"twolevel: error: cannot listen on port {port}: it is in use;")


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["-g", "xx"], "neither a file nor a bundled grammar"),
        (["-g", "typo.lexc"], "cannot read typo.lexc"),
        (["--words", "typo.csv"], "cannot read typo.csv"),
        (["--labels", "fr"], "unknown labels 'fr'"),
    ],
)
def test_a_wrong_name_is_an_error(arguments, message):
    result = CliRunner().invoke(main, ["serve", "--port", "0", *arguments])
    assert (result.exit_code, message in result.stderr) == (1, True)


def test_without_the_extra_it_says_how_to_install_it(run, tmp_path):
    (tmp_path / "flask.py").write_text("raise ModuleNotFoundError('flask')")  # `-m` finds it first.
    done = run("serve")
    assert done.returncode == 1
    assert done.stderr.splitlines() == [
        'twolevel: error: serve needs Flask 3.1 or later: pip install "twolevel[serve]"'
    ]
    assert "serve" in run("--help").stdout


def test_a_flask_that_would_not_check_the_host_is_refused(monkeypatch):
    monkeypatch.setattr(sys.modules["flask"].Flask, "default_config", {})
    assert "Flask 3.1 or later" in CliRunner().invoke(main, ["serve", "--port", "0"]).stderr
