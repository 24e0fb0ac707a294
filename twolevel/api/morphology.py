"""The one class to learn."""

from __future__ import annotations

from collections.abc import Callable

from twolevel.morphology.core import Core
from twolevel.runtime.container import Container


class Morphology(Core):
    """A compiled grammar: immutable, safe across threads, and picklable.

    `twolevel.load`, `twolevel.compile` and `twolevel.compile_text` make one.
    """

    def __init__(self, container: Container, bundled_name: str | None = None) -> None:
        super().__init__(container)
        self._bundled_name = bundled_name

    def __reduce__(self) -> tuple[Callable[..., Morphology], tuple[object, ...]]:
        from twolevel.api.loading import load, restore

        if self._bundled_name:
            return load, (self._bundled_name,)
        return restore, (self._container,)

    def __repr__(self) -> str:
        return f"<Morphology {self._bundled_name or self._container.name}>"
