"""The steps that one public call may take, over all the hard searches that it starts."""

from _thread import _local
from collections.abc import Callable
from functools import wraps
from typing import ParamSpec, TypeVar

from twolevel.runtime import limits

PYTHON_STEP = 10
"""How many of the kernel's steps take as long as one in Python."""

_P = ParamSpec("_P")
_R = TypeVar("_R")


class Budget(_local):
    """`with BUDGET:` begins a call. One inside another shares the steps of the outer one."""

    left = 0
    _depth = 0

    def __enter__(self) -> "Budget":
        if not self._depth:
            self.left = limits.CALL_STEPS
        self._depth += 1
        return self

    def __exit__(self, *_: object) -> None:
        self._depth -= 1

    def spend(self, steps: int, word: str) -> None:
        self.left -= steps
        if self.left < 0:
            raise limits.too_many_steps(word, limits.CALL_STEPS)


BUDGET = Budget()


def budgeted(function: Callable[_P, _R]) -> Callable[_P, _R]:
    """Runs a function as one call."""

    @wraps(function)
    def call(*arguments: _P.args, **options: _P.kwargs) -> _R:
        with BUDGET:
            return function(*arguments, **options)

    return call
