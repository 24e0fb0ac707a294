from collections.abc import Callable

class Walker:
    def __init__(
        self,
        cells: memoryview,
        actions: memoryview,
        text: memoryview,
        symbols: list[str],
        start: int,
        features: int,
        space: int,
        plain_actions: int,
        negative_weights: bool,
        fallback: Callable[[str, float, float], list[tuple[str, float]]],
        /,
    ) -> None: ...
    def capsule(self) -> object: ...
    def lookup(self, text: str, /) -> list[tuple[str, float]]: ...
    def within(self, text: str, ceiling: float, beam: float, /) -> list[tuple[str, float]]: ...
    def near(
        self, word: str, edits: int, ceiling: float, beam: float, editable: bytes, /
    ) -> list[tuple[bytes, float]] | None: ...
    def lines(self, block: bytes, start: int, /) -> tuple[bytes, int]: ...
