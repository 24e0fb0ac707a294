"""Why a text is no phrase."""

MOST_WORDS = 30
"""Before the head of a noun phrase, or beside a verb."""


class UnreadableError(Exception):
    """Of several ways to read a text, the one with the highest `progress` says the most."""

    def __init__(self, word: str, problem: str, progress: int) -> None:
        super().__init__(f"{word!r} {problem}")
        self.word, self.progress = word, progress
