"""Makes analyses of a transducer's upper strings."""

from collections.abc import Iterator
from itertools import product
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
            stem = self._before_closing(text, front, ending), ending.citations
            if stem not in stems:
                stems[stem] = self._stem(text, stem[0], ending, word)
            lemma, formed = stems[stem]
            if not ((formed or self.guessed) and (lemma, ending.cell) in readings):
                readings.add((lemma, ending.cell))
                pos, features = ending.pos, ending.features
                analyses.append(Analysis(word, text, weight, lemma, pos, features, self))
        return analyses

    def _before_closing(self, text: str, front: str, ending: Ending) -> str:
        """What decides the lemma: the front, unless letters follow the word class."""
        has_letters = len(text) > len(front) + ending.closing_size
        return self.tagset.stem(text)[0] if has_letters else front

    def _stem(self, text: str, front: str, ending: Ending, word: str) -> tuple[str, bool]:
        """The lemma, and whether the word is a formed one.

        A formed word's lemma is generated, for links, umlaut and case are up to the rules.
        """
        if not self.tagset.is_formed(front):
            return self.tagset.letters(front), False
        for citation in self._citations(text):
            forms = self.down(citation, inf, inf)
            if len(forms) == 1:
                return forms[0][0], True
            if forms:
                return max(
                    (f for f, _ in forms), key=lambda f: (shared_length(f, word), f == word)
                ), True
        return "".join(map(self.tagset.letters, self.tagset.parts(front))), True

    def _citations(self, text: str) -> Iterator[str]:
        """The upper strings that may give the base form; first those that end in its tags."""
        tagset = self.tagset
        front, ending = tagset.split(text)
        bare = tagset.front(front, ending).bare if ending.early else front
        for citation in ending.citations:
            yield bare + citation
        (stem, _), start = tagset.stem(text), tagset.front(front, ending).start
        pieces, count = tagset.pieces(stem[start:]), len(tagset.tags_in(ending.lexical))
        # The first tags of the cell may be prefixes, anywhere among those of the stem.
        places = range(0, next((n for n in range(0, len(pieces), 2) if pieces[n]), 0) + 1, 2)
        for citation in ending.citations:
            tags = tagset.tags_in(citation)[count:]
            for cut, place in product(range(len(tags) + 1), places):
                head = *pieces[:place], *tags[:cut], *pieces[place:], *tags[cut:]
                if cut or stem != bare + ending.lexical:
                    yield stem[:start] + "".join(head)

    def lemma(self, text: str, word: str = "") -> str:
        """The lemma of an upper string; of several, the one most like `word`."""
        if not self.tagset.is_formed(text):
            return self.tagset.letters(text)
        front, ending = self.tagset.split(text)
        return self._stem(text, self._before_closing(text, front, ending), ending, word)[0]

    def parts(self, text: str) -> tuple[str, ...]:
        return tuple(map(self.lemma, self.tagset.parts(text)))

    def tags(self, text: str) -> tuple[str, ...]:
        return self.tagset.tags_in(text)
