"""How much searching one explanation may do. When it is used up, the explanation says so."""

from __future__ import annotations

STEPS = 110_000
"""A step is a look at one place in the lexicons; taking a path on from there counts as two."""


class Effort:
    def __init__(self, steps: float, whole: Effort | None = None) -> None:
        self.left, self._whole = steps, whole

    def spend(self, steps: int) -> bool:
        """Whether there were that many left."""
        self.left -= steps
        if self._whole:
            self._whole.spend(steps)
        return self.left >= 0

    def part(self, share: float) -> Effort:
        """A share of what is left. What the part does not use remains."""
        return Effort(self.left * share, self)
