"""Valency frames, and the files that list them."""

import re
from collections.abc import Collection, Iterable
from typing import NamedTuple
from unicodedata import normalize

from twolevel.errors import GrammarError, UsageError
from twolevel.grammar.conditions import Features, features_in
from twolevel.grammar.phrases.checker import Checker
from twolevel.hints import valid_names
from twolevel.syntax.decoding import Source

SECTION = "valency"
Frame = tuple[str, ...]


class Use(NamedTuple):
    """One frame of a word. Its `features` are those of the forms that can have the frame."""

    pos: str
    frame: Frame
    features: Features

    @classmethod
    def stored(cls, line: str) -> "Use":
        pos, frame, features, *_ = *line.split("\t"), "", ""
        return cls(pos, tuple(frame.split()), features_in(features))

    def __str__(self) -> str:
        """As the compiled file keeps it."""
        features = " ".join(map("=".join, self.features.items()))
        return "\t".join([self.pos, " ".join(self.frame), features]).rstrip("\t")


def frames_in(text: str) -> list[Frame]:
    return [tuple(own.split()) for own in re.split("[;,|\n]", text) if own.strip()]


def frames_text(frames: Iterable[Iterable[str]]) -> str:
    return "; ".join(map(" ".join, frames))


class FrameReader(NamedTuple):
    checker: Checker
    dummies: Collection[str]
    """The words that are a slot by themselves, such as an impersonal subject."""

    def frames(self, text: str) -> list[Frame]:
        frames = frames_in(text)
        cases = self.checker.order.get("Case", ())
        for slot in (slot for frame in frames for slot in frame):
            word, plus, case = slot.rpartition("+")
            if slot not in self.dummies and (case not in cases or (plus and not word)):
                valid = valid_names(case, [*cases, *(() if plus else self.dummies)])
                raise UsageError(f"the slot {slot!r} is neither a case nor word+case; {valid}")
        return frames

    def uses(self, pos: str, frames: str, features: str = "") -> list[Use]:
        if pos not in self.checker.classes:
            raise UsageError(
                f"unknown word class {pos!r}; {valid_names(pos, self.checker.classes)}"
            )
        if fault := self.checker.fault(features):
            raise UsageError(f"the last column {fault}")
        return [Use(pos, frame, features_in(features)) for frame in self.frames(frames)]


def read_valency(sources: Iterable[Source], reader: FrameReader) -> dict[str, str]:
    """For each lemma, a line for each of its uses."""
    uses: dict[str, list[Use]] = {}
    problems = []
    for source in sources:
        for number, line in enumerate(normalize("NFC", source.text).split("\n"), 1):
            cells = [cell.strip().strip('"') for cell in re.split("\t+", line.strip())]
            if cells[0].startswith("#") or not any(cells):
                continue
            try:
                if len(cells) not in (3, 4):
                    columns = "a lemma, a word class, frames and perhaps features"
                    raise UsageError(f"a line holds {columns}, parted by tabs")
                uses.setdefault(cells[0], []).extend(reader.uses(*cells[1:]))
            except UsageError as error:
                problems.append(source.problem(str(error), number))
    if problems:
        raise GrammarError(problems)
    return {lemma: "\n".join(map(str, own)) for lemma, own in uses.items() if own}
