"""Makes analyses of a transducer's upper strings."""

from math import inf
from os.path import commonprefix

from twolevel.grammar.tagset import Ending, TagSet
from twolevel.morphology.analysis import Analysis
from twolevel.runtime.results import Results, Within


def shared_length(one: str, other: str) -> int:
    """How many characters two texts begin with alike."""
    return len(commonprefix([one, other]))  # noqa: RUF071 (they are no paths)


class Interpreter:
    def __init__(self, down: Within, tagset: TagSet, guessed: bool = False) -> None:
        self.down, self.tagset, self.guessed = down, tagset, guessed

    def analyses(self, word: str, results: Results) -> list[Analysis]:
        """A formed reading that says nothing new, such as another split, is left out."""
        stems: dict[tuple[str, tuple[str, ...]], tuple[str, bool]] = {}
        readings: set[tuple[str, str]] = set()
        analyses = []
        for text, weight in results:
            front, ending = self.tagset.split(text)
            stem = front, ending.citations
            if stem not in stems:
                stems[stem] = self._stem(front, ending, word)
            lemma, formed = stems[stem]
            if not ((formed or self.guessed) and (lemma, ending.cell) in readings):
                readings.add((lemma, ending.cell))
                pos, features = ending.pos, ending.features
                analyses.append(Analysis(word, text, weight, lemma, pos, features, self))
        return analyses

    def _stem(self, front: str, ending: Ending, word: str) -> tuple[str, bool]:
        """The lemma, and whether the word is a formed one.

        A formed word's lemma is generated, for links, umlaut and case are up to the rules.
        """
        if not self.tagset.is_formed(front):
            return self.tagset.letters(front), False
        for citation in ending.citations:
            forms = self.down(front + citation, inf, inf)
            if len(forms) == 1:
                return forms[0][0], True
            if forms:
                return max(forms, key=lambda form: shared_length(form[0], word))[0], True
        return "".join(map(self.tagset.letters, self.tagset.parts(front))), True

    def lemma(self, text: str, word: str = "") -> str:
        """The lemma of an upper string; of several, the one most like `word`."""
        if not self.tagset.is_formed(text):
            return self.tagset.letters(text)
        return self._stem(*self.tagset.split(text), word)[0]

    def parts(self, text: str) -> tuple[str, ...]:
        return tuple(map(self.lemma, self.tagset.parts(text)))

    def tags(self, text: str) -> tuple[str, ...]:
        return self.tagset.tags_in(text)
