import os
import subprocess
import sys
from contextlib import contextmanager

import pytest
from hypothesis import settings
from toy import TOY_FILES

import twolevel
from twolevel import native
from twolevel.api.morphology import dictionary_of

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


@pytest.fixture(scope="session", autouse=True)
def _private_cache(pytestconfig):
    """In the checkout, so that all workers share the compiled grammars."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("TWOLEVEL_CACHE", str(pytestconfig.rootpath / "build"))
        yield


@pytest.fixture(scope="session")
def de():
    return twolevel.load("de")


@pytest.fixture(scope="session")
def toy_folder(tmp_path_factory):
    """The toy grammar's sources, and toy.tlfst."""
    folder = tmp_path_factory.mktemp("toy")
    for name, text in TOY_FILES.items():
        (folder / name).write_text(text, encoding="utf-8")
    twolevel.compile(folder / "grammar.toml", strict=True).save(folder / "toy.tlfst")
    return folder


@pytest.fixture(scope="session")
def toy(toy_folder):
    return twolevel.load(toy_folder / "toy.tlfst")


@pytest.fixture(scope="session")
def kernel():
    """For a test of the C extension. CI must have built it."""
    if not native.kernel:
        (pytest.fail if os.environ.get("CI") else pytest.skip)("the C extension is not built")


@pytest.fixture(scope="session")
def python_twin(kernel):
    """Gives a `Morphology` again, on the Python twins alone while `with` lasts."""

    @contextmanager
    def twin(morphology):
        grammar = dictionary_of(morphology).grammar
        with pytest.MonkeyPatch.context() as patch:
            patch.setenv("TWOLEVEL_KERNEL", "python")
            yield twolevel.Morphology(grammar.container, None, grammar.additions)

    return twin


@pytest.fixture(params=["c", "python"])
def walk(request, monkeypatch):
    """Runs a test once with each walk, for grammars that it opens itself."""
    monkeypatch.setenv("TWOLEVEL_KERNEL", request.param)
    if request.param == "c":
        request.getfixturevalue("kernel")
    return request.param


@pytest.fixture
def run(tmp_path):
    """Runs the command line in a process of its own, in `tmp_path`."""

    def run(*arguments, input=b"", env=None):
        done = subprocess.run(
            [sys.executable, "-m", "twolevel", *map(str, arguments)],
            input=input.encode() if isinstance(input, str) else input,
            capture_output=True,
            cwd=tmp_path,
            env=os.environ | (env or {}),
            timeout=600,
        )
        done.stdout, done.stderr = done.stdout.decode(), done.stderr.decode()
        assert "Traceback" not in done.stderr
        return done

    return run
