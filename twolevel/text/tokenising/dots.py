"""Whether a dot belongs to the word or number before it."""

from twolevel.text.tagging.lookup import is_lowered
from twolevel.text.tokenising.clues import Clues, is_initial
from twolevel.text.tokenising.reader import END, Reader
from twolevel.text.tokenising.segments import Segment

CLOSERS = frozenset("\"'“”‘’«»‹›)]}") | {"''"}
CONTINUERS = frozenset(",;:")

_MOST_WORDS = 5
_LONGEST_UNLISTED = 5


class Dots:
    def __init__(self, clues: Clues) -> None:
        self._clues, self._settings = clues, clues.settings

    def taken(self, previous: Segment, segment: Segment, ahead: Reader) -> int:
        """For a segment with a dot after it: how many more segments its token takes."""
        return self._abbreviation_length(segment, ahead) or self._takes_dot(
            previous, segment, ahead
        )

    def never_takes_one(self, word: str) -> bool:
        """For a word of letters, unless another word with a dot follows."""
        dotted, knows = word + ".", self._clues.knows
        if dotted in self._settings.abbreviations or self._settings.ordinals.fullmatch(word):
            return False
        return (
            len(word) > 1 and not knows(dotted) and (len(word) > _LONGEST_UNLISTED or knows(word))
        )

    def _abbreviation_length(self, segment: Segment, ahead: Reader) -> int:
        """The segments after the first in the longest abbreviation of several words: z. B."""
        longest, is_tight = 0, segment.word.isalpha() and len(segment.word) <= 2
        for count in range(3, 2 * _MOST_WORDS, 2):
            word = ahead[count - 2]
            if word.kind != "word" or word.opens_paragraph:
                break
            if (dot := ahead[count - 1]).text != "." or dot.gap:
                break
            is_tight &= not word.gap and word.word.isalpha() and len(word.word) <= 2
            whole = segment.joined(*map(ahead.__getitem__, range(count))).word
            if is_tight or whole in self._settings.abbreviations or self._clues.knows(whole):
                longest = count
        return longest

    def _takes_dot(self, previous: Segment, segment: Segment, ahead: Reader) -> bool:
        word, following, clues = segment.word, ahead[1], self._clues
        if word + "." in self._settings.abbreviations:
            return True
        is_last = following.opens_paragraph or (following.text in CLOSERS and following.text != ")")
        is_last = is_last or following.kind == "emoji"
        is_small = not is_last and following.word[0].islower()
        is_uncased = is_small and not ahead.has_capital_before(segment)
        goes_on = (is_small and not is_uncased) or (not is_last and following.word in CONTINUERS)
        if self._settings.ordinals.fullmatch(word):
            return goes_on or (not is_last and self._is_ordinal(previous, segment, following))
        if segment.kind == "number" or word.isdigit():
            return False
        if not clues.knows(word + "."):
            if is_initial(word):
                best = clues.best(word)
                is_pronoun = best.pos == "PRON" and not is_lowered(best)  # So do I.
                return not (is_last or is_pronoun or clues.opens_sentence(following.word, word))
            is_short = len(word) <= _LONGEST_UNLISTED and word.isalpha()
            return goes_on and is_short and not clues.knows(word)
        if len(word) == 1 or not clues.knows(word):
            return True
        plain, dotted = clues.readings(word)[0], clues.readings(word + ".")[0]
        if dotted.weight < plain.weight and is_lowered(dotted) <= is_lowered(plain):
            return True
        return goes_on or (not is_last and following.word[0].isdigit())

    def _is_ordinal(self, previous: Segment, number: Segment, following: Segment) -> bool:
        """For a number with a dot, where no small letter after a capital says that it is."""
        if previous is END or number.opens_paragraph or previous.text in (".", "!", "?", ":"):
            return True
        if self._clues.opens_sentence(following.word):
            return False
        before = self._clues.best(previous.word)
        if following.word[0].islower():
            after = self._clues.best(following.word).pos
            is_joined = after in ("ADJ", "ADP", "CCONJ") and before.pos in ("ADP", "DET", "CCONJ")
            return (
                is_joined or before.pos == "DET" or self._clues.would_have_capital(following.word)
            )
        if before.pos == "DET" or before.features.get("PronType") == "Art":
            return True
        if before.pos in ("NOUN", "PROPN") and number.word.isdigit():
            return False
        return following.kind == "word" or following.text in ("-", "–", "/")
