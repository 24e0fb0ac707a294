"""Keeps a grammar in step with its files."""

import os
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from threading import Condition, Event, Thread
from typing import NamedTuple

from twolevel.api.loading import load
from twolevel.api.morphology import Morphology
from twolevel.errors import MissingFileError, Problem
from twolevel.web.building import build
from twolevel.web.recipe import Recipe, Stamp

POLL_SECONDS = 0.25
PATIENCE_SECONDS = 2.0
"""For so long into a build, a page waits for it. After that, the grammar before it answers."""


class State(NamedTuple):
    morphology: Morphology | None
    """The last good one."""
    problems: Sequence[Problem] = ()
    """Those of the latest build."""
    has_failed: bool = False
    version: str = ""
    """New for each build, also after a restart."""
    stamp: Stamp | None = None
    is_compiling: bool = False


class WatchedGrammar:
    """Mistakes in sources and word lists become its state. A wrong name or path is raised."""

    def __init__(self, recipe: Recipe, report: Callable[[str], object]) -> None:
        self.recipe, self._report = recipe, report
        self._state, self._began = State(None), 0.0
        self._built, self._stopped = Condition(), Event()
        stamp = recipe.stamp()
        loaded = None if recipe.is_source else load(recipe.grammar[0])
        for file in recipe.named_files():
            if not os.path.exists(file):
                raise MissingFileError(f"cannot read {file}: there is no such file")
        if loaded and not recipe.word_lists:
            self._state = State(loaded, version=_new_version(), stamp=stamp)
        while self._state.stamp is None:
            self.refresh()

    def state(self, *, wait: bool = False) -> State:
        stamp = self.recipe.stamp()
        with self._built:
            if wait:
                spent = time.monotonic() - self._began if self._began else 0
                self._built.wait_for(lambda: self._state.stamp == stamp, PATIENCE_SECONDS - spent)
            return self._state._replace(is_compiling=self._state.stamp != stamp)

    def refresh(self) -> None:
        """Builds the grammar if its files have changed, but gives up if they change again."""
        stamp = self.recipe.stamp()
        if stamp == self._state.stamp:
            return
        self._report("Compiling...")
        self._began = time.monotonic()
        outcome = build(
            self.recipe, lambda: not self._stopped.is_set() and self.recipe.stamp() == stamp
        )
        self._began = 0.0
        if outcome is None:
            return
        morphology, problems = outcome
        for problem in problems:
            self._report(str(problem))
        self._report("Compiled." if morphology else "Not compiled; waiting for a change.")
        last_good = morphology or self._state.morphology
        with self._built:
            self._state = State(last_good, problems, not morphology, _new_version(), stamp)
            self._built.notify_all()

    @contextmanager
    def watching(self) -> Iterator[None]:
        def watch() -> None:
            while not self._stopped.wait(POLL_SECONDS):
                self.refresh()

        thread = Thread(target=watch, daemon=True)
        thread.start()
        try:
            yield
        finally:
            self._stopped.set()
            thread.join()


def _new_version() -> str:
    return os.urandom(8).hex()
