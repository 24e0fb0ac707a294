"""The output of `lemmatize` for running text."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property

from twolevel.api.morphology import dictionary_of
from twolevel.cli.streams import json_line, plain_line
from twolevel.cli.texts.reading import whole_lines
from twolevel.cli.texts.task import Task, Unnumbered
from twolevel.text.lemmas import Lemmas


@dataclass(frozen=True)
class Lemmatising(Task):
    pos: tuple[str, ...] | None
    parts: bool
    by_lines: bool

    @cached_property
    def _lemmas(self) -> Lemmas:
        return Lemmas(dictionary_of(self.morphology))

    def lemmas(self, text: str) -> list[str]:
        return self._lemmas.of(self.tagger, text, self.pos, self.parts)

    def parts_of(self, lemma: str, pos: str | None) -> tuple[str, ...]:
        return self._lemmas.parts(lemma, pos) if self.parts else ()

    def check(self) -> None:
        self.lemmas("")

    def answers(self, blocks: Iterable[str], offset: int) -> Iterator[Unnumbered]:
        if self.by_lines:
            lines = (line for batch in whole_lines(blocks) for line in batch)
            return (self._shown("line", self.lemmas(line)) for line in lines)
        sentences = self._lemmas.by_sentence(self.tagger, blocks, self.pos, self.parts)
        return (self._shown("sentence", lemmas) for lemmas in sentences)

    def _shown(self, unit: str, lemmas: list[str]) -> Unnumbered:
        if self.output_format == "json":
            return [f'{{"{unit}": ', ", " + json_line({"lemmas": lemmas})[1:]]
        return [plain_line(" ".join(lemmas))]

    def cut(self, text: str) -> int | None:
        return (text.find("\n") + 1 or None) if self.by_lines else super().cut(text)
