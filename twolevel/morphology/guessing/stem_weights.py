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
        weight = self._of_beginning(front, tag)
        return weight + self._of_hints(front, tag) if self._hints.get(tag) else weight

    def _of_beginning(self, front: str, tag: str) -> float:
        if not front.isalpha():  # An inflectional prefix says nothing about the stem.
            pieces = self._tagset.pieces(front)
            while pieces[1:] and not pieces[0] and pieces[1] in self._inflecting:
                del pieces[:2]
            front = "".join(pieces)
        stem = front if front.isalpha() else self._tagset.last_letters(front)
        seen = self._beginnings.get(SEEN_BEGINNINGS)
        if seen and stem != front and stem[: LONGEST_BEGINNING - 1] not in seen:
            return _UNSEEN_BEGINNING  # What looks like a prefix is then part of the stem: zu-ppen.
        weights = self._beginnings.get(tag, {})
        longer, shorter = stem[:LONGEST_BEGINNING], stem[: LONGEST_BEGINNING - 1]
        return weights.get(longer) or weights.get(shorter, 0)

    def _of_hints(self, front: str, tag: str) -> float:
        hints = self._hints[tag]
        lemma = front if front.isalpha() else "|".join(self._tagset.runs(front))
        return sum(h.weight for h in hints if h.when.search(lemma) and not h.unless.search(lemma))
