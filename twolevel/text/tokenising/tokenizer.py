"""Finds the sentences of a text."""

from collections.abc import Iterable, Iterator
from itertools import chain
from operator import itemgetter

from twolevel.text.tagging.vocabulary import Vocabulary
from twolevel.text.tokenising.clues import Clues
from twolevel.text.tokenising.dots import CLOSERS, CONTINUERS
from twolevel.text.tokenising.reader import END, Reader
from twolevel.text.tokenising.segments import Segment, segment_pattern
from twolevel.text.tokenising.tokens import Tokens

LONGEST_SENTENCE = 500

_NEAR = 8
_WORD = itemgetter(1)


def _is_final(token: Segment) -> bool:
    return token.word[-1] in ".!?…" and token.kind != "address"


class Tokenizer:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self._clues = Clues(vocabulary)
        self._tokens = Tokens(self._clues, vocabulary.rules.clitics)
        self._pattern = segment_pattern(self._clues.settings)

    def tokens(self, blocks: Iterable[str]) -> Iterator[Segment]:
        return chain.from_iterable(self._tokens.runs(Reader(blocks, self._pattern)))

    def sentences(self, blocks: Iterable[str]) -> Iterator[list[Segment]]:
        """Each block must end in white space, or be the last."""
        if isinstance(blocks, list) and len(blocks) == 1:
            return self.cut(blocks[0])
        return self._sentences(self._tokens.runs(Reader(blocks, self._pattern)))

    def cut(self, text: str) -> Iterator[list[Segment]]:
        """As `sentences`, for a whole text. A short one takes less time so."""
        text = text.rstrip()  # A line's end would keep the kernel from finishing.
        run, position = self._tokens.scan(text, 0, 0, True)
        if position == len(text) and 0 < len(run) <= LONGEST_SENTENCE:
            return iter((run,))
        reader = Reader((), self._pattern)
        reader.begin(text, position)
        runs = self._tokens.runs(reader, run[-1] if run else END)
        return self._sentences(chain((run,), runs) if run else runs)

    def words(self, text: str) -> Iterable[list[str]]:
        """What to look up, for each sentence of a whole text."""
        words = self._tokens.plain_words(text.rstrip())
        if words and len(words) <= LONGEST_SENTENCE:
            return (words,)
        return (list(map(_WORD, segments)) for segments in self.cut(text))

    def _sentences(self, runs: Iterable[list[Segment]]) -> Iterator[list[Segment]]:
        sentence: list[Segment] = []
        stop: Segment | None = None
        """The last final mark or emoji, as long as only what belongs to it follows."""
        for run in runs:
            done = 0
            while done < len(run):
                token = run[done]
                is_over = len(sentence) >= LONGEST_SENTENCE or token.opens_paragraph
                if is_over or (stop and not self._trails(stop, token)):
                    if sentence and (is_over or (stop and self._ends(sentence, stop, token))):
                        yield sentence
                        sentence = []
                    stop = None
                if not stop and token.kind == "emoji":
                    stop = token if len(sentence) > 1 else None
                count = 1 if stop else LONGEST_SENTENCE - len(sentence)
                sentence += run[done : done + count]
                done += count
                if _is_final(sentence[-1]):
                    stop = sentence[-1]
        if sentence:
            yield sentence

    @staticmethod
    def _trails(stop: Segment, token: Segment) -> bool:
        """An emoji that begins a line is more likely a bullet."""
        if token.kind == "emoji":
            return len(f".{token.gap}.".splitlines()) == 1
        return token.text in CLOSERS and not token.gap

    def _ends(self, sentence: list[Segment], stop: Segment, token: Segment) -> bool:
        """Whether a sentence ends before this token."""
        first, last = token.word[0], sentence[-1]
        if (first in CONTINUERS or first in ".!?…)") and token.kind != "emoji":
            return False
        if stop.kind == "emoji":
            return self._clues.opens_sentence(token.word)
        if last is stop and stop.word in self._clues.settings.abbreviations:
            return False
        is_word = stop.kind in ("word", "number")
        if is_word and (last is stop or last.kind == "emoji"):
            is_number = stop.word[0].isdigit()
            return not is_number and self._clues.opens_sentence(token.word, stop.word[:-1])
        is_spaced = bool(token.gap) or first.isupper()
        if last.kind == "emoji":
            return stop.text == "." or stop.text[-1] in "!?" or not first.islower()
        if last is stop and stop.text == ".":
            return is_spaced
        if not first.islower():
            return is_spaced
        return last is stop and stop.text[-1] in "!?" and not self._goes_on(sentence, token)

    def _goes_on(self, sentence: list[Segment], token: Segment) -> bool:
        """For a small letter after ! or ?, which says nothing in a text without capitals."""
        if not any(near.word[0].isupper() for near in sentence[-_NEAR:]):
            return False
        best = self._clues.best(token.word)
        is_told = best.features.get("VerbForm") == "Fin" and best.features.get("Person") == "3"
        return is_told or best.pos == "CCONJ" or not token.gap
