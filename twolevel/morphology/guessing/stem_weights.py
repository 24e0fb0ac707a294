"""What the first letters of a guessed stem, and the hints, add to its weight."""

from twolevel.grammar.settings import Hint
from twolevel.grammar.tagset import PATTERN_TAG, TagSet
from twolevel.runtime.container import Container
from twolevel.runtime.results import BEST_FIRST, Results

LONGEST_BEGINNING = 3
SEEN_BEGINNINGS = ""
"""Among the patterns' tags, the key of the beginnings that any small-letter stem has."""

_UNSEEN_BEGINNING = 6.0


def pattern_tag(number: int) -> str:
    """Marks a guessed stem, and keeps the paradigms of its possible patterns apart."""
    return f"+Guess{number}"


class StemWeights:
    def __init__(self, container: Container, tagset: TagSet, hints: list[Hint]) -> None:
        self._tagset, self._inflecting = tagset, tagset.movable.union(tagset.classes)
        try:
            self._beginnings = {
                tag: {beginning: float(weight) for beginning, weight in weights.items()}
                for tag, weights in container.json("guesser.beginnings").items()
            }
            self._hints = {
                tag: [hint for hint in hints if hint.classes.fullmatch(name)]
                for tag, name in (container.json("guesser.classes") if hints else {}).items()
            }
        except (AttributeError, TypeError, ValueError):
            raise container.damaged("its guesser is inconsistent") from None

    def weighed(self, results: Results) -> Results:
        """The guesses with what their stems add, best first."""
        added: dict[str, float] = {}
        weighed = []
        for text, weight in results:
            tag = PATTERN_TAG.search(text)
            if tag and (stem := text[: tag.end()]) not in added:
                added[stem] = self.of_stem(text[: tag.start()], tag[0])
            weighed.append((text, weight + added[text[: tag.end()]] if tag else weight))
        return sorted(weighed, key=BEST_FIRST)

    def of_stem(self, front: str, tag: str) -> float:
        """What the text before the tag of a pattern adds."""
        is_plain, hinted = front.isalpha(), 0.0
        if hints := self._hints.get(tag):
            lemma = front if is_plain else "|".join(self._tagset.runs(front))
            for _, when, unless, weight in hints:
                if when.search(lemma) and not unless.search(lemma):
                    hinted += weight
        stem = front if is_plain else self._last_stem(front)
        if stem is None:
            return _UNSEEN_BEGINNING + hinted
        if not (weights := self._beginnings.get(tag)):
            return hinted
        longer, shorter = stem[:LONGEST_BEGINNING], stem[: LONGEST_BEGINNING - 1]
        return (weights.get(longer) or weights.get(shorter, 0)) + hinted

    def _last_stem(self, front: str) -> str | None:
        """What follows the tags; None if the seeming prefix is rather part of it: zu-ppen."""
        pieces = self._tagset.pieces(front)
        # An inflectional prefix says nothing about the stem.
        while pieces[1:] and not pieces[0] and pieces[1] in self._inflecting:
            del pieces[:2]
        front, stem, seen = "".join(pieces), pieces[-1], self._beginnings.get(SEEN_BEGINNINGS)
        if stem == front or front.isalpha():
            return front
        return None if seen and stem[: LONGEST_BEGINNING - 1] not in seen else stem
