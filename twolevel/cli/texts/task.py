"""What a command does with running text, in a form that can be sent to another process."""

import gc
from abc import ABC, abstractmethod
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, fields
from functools import cached_property

from twolevel.api.morphology import Morphology, dictionary_of
from twolevel.cli.texts.cutting import sentence_start
from twolevel.syntax.decoding import Source
from twolevel.text.tagging.tagger import Tagger

Unnumbered = list[str]
"""A sentence's output, cut apart wherever its number belongs, which a worker cannot know."""

_OBJECTS_BETWEEN_COLLECTIONS = 100_000


@contextmanager
def collecting_seldom() -> Iterator[None]:
    """The garbage collector would spend an eighth of the time on searching the caches of words."""
    usual = gc.get_threshold()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    try:
        yield
    finally:
        gc.set_threshold(*usual)


@dataclass(frozen=True)
class Task(ABC):
    morphology: Morphology
    rules: Source | None
    output_format: str

    @cached_property
    def tagger(self) -> Tagger:
        return Tagger(dictionary_of(self.morphology), self.rules)

    @abstractmethod
    def answers(self, blocks: Iterable[str], offset: int) -> Iterator[Unnumbered]:
        """For a passage that begins at this character of its text."""

    def check(self) -> None:
        """Raises for wrong rules or options, before any input is read."""
        list(self.answers([], 0))

    def cut(self, text: str) -> int | None:
        """A place in an excerpt, such that what is before and after it can be answered apart."""
        return sentence_start(text, self.tagger.tokenizer)

    def __reduce__(self) -> tuple[type["Task"], tuple[object, ...]]:
        return type(self), tuple(getattr(self, field.name) for field in fields(self))
