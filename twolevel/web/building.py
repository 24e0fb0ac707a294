"""Builds a grammar in a process of its own.

In a thread, OpenFst would hold up every page, a build could not be abandoned, and catching its
warnings would change the filters of all threads.
"""

import json
import os
import pickle
import signal
import subprocess
import sys
import warnings
from collections.abc import Callable
from contextlib import suppress

from twolevel.api.loading import load
from twolevel.api.morphology import Morphology
from twolevel.errors import GrammarError, GrammarWarning, Problem, TwolevelError
from twolevel.web.recipe import Recipe

Outcome = tuple[Morphology | None, list[Problem]]
"""There is no grammar if any problem is an error. The errors come first."""

_CHECK_SECONDS = 0.2


def build(recipe: Recipe, is_wanted: Callable[[], bool]) -> Outcome | None:
    """None as soon as the outcome is no longer wanted."""
    # Without -P, a Python file in the grammar's folder could take the place of a library.
    command = [sys.executable, "-P", "-m", "twolevel.web.building", json.dumps(recipe)]
    environment = os.environ | {"PYTHONPATH": os.pathsep.join(sys.path)}
    pipe = subprocess.PIPE
    try:
        child = subprocess.Popen(
            command, stdin=subprocess.DEVNULL, stdout=pipe, stderr=pipe, env=environment
        )
    except OSError as error:
        return None, [Problem(f"cannot start the compiler: {error}")]
    with child:
        try:
            while is_wanted():
                with suppress(subprocess.TimeoutExpired):
                    output, messages = child.communicate(timeout=_CHECK_SECONDS)
                    return _outcome(child.returncode, output, messages) if is_wanted() else None
        finally:
            child.kill()
            child.wait()
    return None


def _outcome(status: int, output: bytes, messages: bytes) -> Outcome:
    if status:
        last = "".join(messages.decode(errors="replace").strip().splitlines()[-1:])
        return None, [Problem(f"the compiler ended with status {status}", hint=last)]
    outcome: Outcome = pickle.loads(output)
    return outcome


def _build_here(recipe: Recipe) -> Outcome:
    from twolevel.api.compiling import compile  # noqa: PLC0415

    morphology, problems = None, list[Problem]()
    with warnings.catch_warnings(record=True, action="always") as caught:
        try:
            built = compile(*recipe.grammar) if recipe.is_source else load(recipe.grammar[0])
            for path in recipe.word_lists:
                built = built.extend(path)
            morphology = built
        except GrammarError as error:
            problems += error.problems
        except TwolevelError as error:
            problems.append(Problem(str(error)))
    problems += [w.message.problem for w in caught or () if isinstance(w.message, GrammarWarning)]
    return morphology, problems


if __name__ == "__main__":
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is for the server, which ends this.
    pickle.dump(_build_here(Recipe(*json.loads(sys.argv[1]))), sys.stdout.buffer)
