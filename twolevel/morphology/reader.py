"""Makes analyses of a transducer's upper strings."""

from __future__ import annotations

import math

from twolevel.morphology.analysis import Analysis
from twolevel.morphology.relation import Relation
from twolevel.morphology.settings import Settings
from twolevel.morphology.tagset import Ending, TagSet
from twolevel.runtime.walk import Results


def shared_length(one: str, other: str) -> int:
    """How many characters two texts begin with alike."""
    differences = (n for n, (a, b) in enumerate(zip(one, other, strict=False)) if a != b)
    return next(differences, min(len(one), len(other)))


class Reader:
    def __init__(
        self, relation: Relation, tagset: TagSet, settings: Settings, guessed: bool = False
    ) -> None:
        self.relation = relation
        self.guessed = guessed
        self.tagset = tagset
        self._settings = settings

    def analyses(self, word: str, results: Results) -> list[Analysis]:
        """A formed reading that says nothing new, such as another split, is left out."""
        split, is_formed = self.tagset.split, self.tagset.is_formed
        stems: dict[str, tuple[str, bool]] = {}
        readings: set[tuple[str, str]] = set()
        analyses = []
        for text, weight in results:
            front, ending = split(text)
            stem = front + ending.lexical
            if stem not in stems:
                stems[stem] = self.lemma(front, ending, word), bool(is_formed(front))
            lemma, formed = stems[stem]
            reading = lemma, ending.cell
            if not ((formed or self.guessed) and reading in readings):
                readings.add(reading)
                analyses.append(Analysis(word, text, weight, lemma, ending, self))
        return analyses

    def lemma(self, front: str, ending: Ending, word: str = "") -> str:
        """A formed word's lemma is generated, for links, umlaut and case are up to the rules."""
        if not self.tagset.is_formed(front):
            return self.tagset.letters(front)
        word_class = self._settings.classes.get(ending.pos or "")
        lexical = ending.lexical
        for tag, cited in word_class.cited_as.items() if word_class else ():
            if tag in ending.tags:
                lexical = lexical.replace(tag, cited)
        for citation in word_class.citation if word_class else [""]:
            forms = self.relation.down(front + lexical + citation, math.inf, math.inf)
            if len(forms) == 1:
                return forms[0][0]
            if forms:
                return max(forms, key=lambda form: shared_length(form[0], word))[0]
        return "".join(map(self.tagset.letters, self.tagset.parts(front)))

    def parts(self, text: str) -> tuple[str, ...]:
        return tuple(self.lemma(*self.tagset.split(part)) for part in self.tagset.parts(text))

    def tags(self, text: str) -> tuple[str, ...]:
        return self.tagset.tags_in(text)
