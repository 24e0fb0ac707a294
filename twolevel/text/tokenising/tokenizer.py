"""Joins and splits segments into tokens where the lexicon knows better, and finds the sentences."""

from collections import deque
from collections.abc import Iterable, Iterator
from functools import lru_cache
from itertools import islice

import regex

from twolevel.text.tagging.lookup import HYPHENS, LONGEST_WORD, is_lowered
from twolevel.text.tagging.vocabulary import Vocabulary, Word
from twolevel.text.tokenising.segments import Segment, segments

LONGEST_SENTENCE = 500

_LOOKAHEAD = 10
_APOSTROPHES = ("'", "’", "´", "`", "ʼ")
_CLOSERS = frozenset("\"'“”‘’«»‹›)]}") | {"''"}
_CONTINUERS = frozenset(",;:")
_LINE_BREAK = regex.compile(r"[ \t]*(?:\r\n|[\n\r\x85\u2028])[ \t]*").fullmatch
_DIGIT_GROUP = regex.compile(r"\d{3}(?:,\d+)?").fullmatch
_END = Segment("", "", 0, "\u2029", "")


def _is_initial(word: str) -> bool:
    return len(word) == 1 and word.isupper()


class Tokenizer:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self._vocabulary, self._clitics = vocabulary, vocabulary.rules.clitics
        self._settings = vocabulary.dictionary.grammar.settings
        self._word = lru_cache(50_000)(self._look_up)

    def _look_up(self, text: str, is_first: bool) -> Word:
        return self._vocabulary.word_of(text, self._vocabulary.readings(text), is_first, False)

    def cut(self, text: str) -> Iterable[list[Segment]]:
        return self.sentences([text])

    def sentences(self, blocks: Iterable[str]) -> Iterator[list[Segment]]:
        sentence: list[Segment] = []
        stop: Segment | None = None
        for token in self.tokens(blocks):
            if stop and token.text in _CLOSERS and not token.gap:
                stop = token
            elif sentence:
                is_full = len(sentence) >= LONGEST_SENTENCE
                if is_full or token.opens_paragraph or (stop and self._ends(stop, token)):
                    yield sentence
                    sentence = []
                stop = None
            if token.word[-1] in ".!?…" and token.kind != "address":
                stop = token
            sentence.append(token)
        if sentence:
            yield sentence

    def _ends(self, stop: Segment, token: Segment) -> bool:
        """Whether a sentence ends between a final mark, or what closes after it, and a token."""
        first = token.word[0]
        if first in _CONTINUERS or first in ".!?…)":
            return False
        if stop.word in self._settings.abbreviations:
            return False
        if stop.kind in ("word", "number"):
            return not stop.word[0].isdigit() and self._opens_sentence(token, stop.word[:-1])
        if stop.text == ".":
            return bool(token.gap) or first.isupper()
        return not first.islower() and (bool(token.gap) or first.isupper())

    def _opens_sentence(self, segment: Segment, before: str = "") -> bool:
        """Whether only the start of a sentence explains the capital letter of this word."""
        if len(segment.word) < 2 or not segment.word[0].isupper() or segment.word.isupper():
            return False
        best = self._word(segment.word, True).best
        if best.guessed or best.pos in ("ADJ", "NUM"):  # Names often look like these.
            return False
        if best.pos == "NOUN" and _is_initial(before):  # Where nouns have no capital: J. Baker
            return False
        return is_lowered(best) or best.pos in ("PRON", "DET")

    def _knows(self, word: str) -> bool:
        return not self._word(word, False).analyses[0].guessed

    def _weight(self, word: str) -> float:
        best = self._word(word, False).analyses[0]
        return float("inf") if best.guessed else best.weight

    def tokens(self, blocks: Iterable[str]) -> Iterator[Segment]:
        source = segments(blocks, self._settings)
        ahead = deque(islice(source, _LOOKAHEAD))
        previous = _END
        while ahead:
            segment = ahead.popleft()
            ahead.extend(islice(source, _LOOKAHEAD - len(ahead)))
            if ahead and not (ahead[0].gap == " " and segment.text.isalpha()):
                joined, count = self._joined(previous, segment, [*ahead, _END, _END])
                for _ in range(count):
                    ahead.popleft()
                if count and joined.text[-1] != ".":  # It may go on, or end in a dot.
                    ahead.appendleft(joined)
                    continue
                segment = joined
            if segment.kind == "word" and (length := self._host_length(segment)):
                previous, segment = segment.cut(length)
                yield previous
            yield (previous := segment)

    def _joined(
        self, previous: Segment, segment: Segment, ahead: list[Segment]
    ) -> tuple[Segment, int]:
        """The token that starts with this segment, and how many more segments it takes."""
        following = ahead[0]
        if len(segment.word) > LONGEST_WORD:
            return segment, 0
        if segment.kind not in ("word", "number"):
            may_join = segment.text in (*_APOSTROPHES, "°") and following.kind == "word"
            if may_join and not following.gap and self._knows(segment.word + following.word):
                return segment.joined(following)._replace(kind="word"), 1
            return segment, 0
        if following.gap:
            if following.kind == "word" and (word := self._unbroken(segment, following)):
                return segment.joined(following, word=word), 1
            if self._groups_digits(segment, following):
                return segment.joined(following), 1
        elif following.text == ".":
            if count := self._abbreviation_length(segment, ahead):
                return segment.joined(*ahead[:count]), count
            if self._takes_dot(previous, segment, ahead[1]):
                return segment.joined(following), 1
        elif following.text == "/" and ahead[1].kind == "word" and not ahead[1].gap:
            whole = segment.joined(*ahead[:2])
            return (whole, 2) if self._knows(whole.word) else (segment, 0)
        return segment, 0

    def _unbroken(self, front: Segment, rest: Segment) -> str | None:
        """The word that a line's end has cut in two, if it has."""
        if front.text[-1] not in HYPHENS + "\xad" or not _LINE_BREAK(rest.gap):
            return None
        if front.text[-1] == "\xad":
            return front.word + rest.word
        closed, hyphenated = front.word[:-1] + rest.word, front.word + rest.word
        if any(analysis.pos == "CCONJ" for analysis in self._word(rest.word, False).analyses):
            return closed if self._knows(closed) and not self._knows(front.word[:-1]) else None
        if self._knows(closed) or self._knows(hyphenated):
            return min(closed, hyphenated, key=self._weight)
        is_inside = rest.word[0].islower() or closed.isupper()
        return closed if is_inside and closed.rstrip(HYPHENS).isalpha() else hyphenated

    def _groups_digits(self, number: Segment, group: Segment) -> bool:
        return (
            group.gap in (" ", "\xa0", "\u2009", "\u202f")
            and number.word[-1].isdigit()
            and bool(_DIGIT_GROUP(group.word))
            and self._knows(f"{number.word} {group.word}")
        )

    def _abbreviation_length(self, segment: Segment, ahead: list[Segment]) -> int:
        """The segments after the first in the longest abbreviation of several words: z. B."""
        longest, is_tight = 0, segment.word.isalpha() and len(segment.word) <= 2
        for count in range(3, len(ahead) - 1, 2):
            word, dot = ahead[count - 2 : count]
            if word.kind != "word" or word.opens_paragraph or dot.text != "." or dot.gap:
                break
            is_tight &= not word.gap and word.word.isalpha() and len(word.word) <= 2
            whole = segment.joined(*ahead[:count]).word
            if is_tight or whole in self._settings.abbreviations or self._knows(whole):
                longest = count
        return longest

    def _takes_dot(self, previous: Segment, segment: Segment, following: Segment) -> bool:
        word = segment.word
        if word + "." in self._settings.abbreviations:
            return True
        is_last = following.opens_paragraph or following.text in _CLOSERS - {")"}
        goes_on = not is_last and (following.word[0].islower() or following.word in _CONTINUERS)
        if self._settings.ordinals.fullmatch(word):
            return goes_on or (not is_last and self._is_ordinal(previous, segment, following))
        if segment.kind == "number" or word.isdigit():
            return False
        if not self._knows(word + "."):
            if _is_initial(word):
                best = self._word(word, False).best
                is_pronoun = best.pos == "PRON" and not is_lowered(best)  # So do I.
                return not (is_last or is_pronoun or self._opens_sentence(following, word))
            return goes_on and len(word) <= 5 and word.isalpha() and not self._knows(word)
        plain = self._word(word, False).analyses[0]
        dotted = self._word(word + ".", False).analyses[0]
        if plain.guessed or len(word) == 1:
            return True
        if dotted.weight < plain.weight and is_lowered(dotted) <= is_lowered(plain):
            return True
        return goes_on or (not is_last and following.word[0].isdigit())

    def _is_ordinal(self, previous: Segment, number: Segment, following: Segment) -> bool:
        """For a number with a dot before a capital, a digit or a mark."""
        if previous is _END or number.opens_paragraph or previous.text in (".", "!", "?", ":"):
            return True
        if self._opens_sentence(following):
            return False
        before = self._word(previous.word, False).best
        if before.pos == "DET" or before.features.get("PronType") == "Art":
            return True
        if before.pos in ("NOUN", "PROPN") and number.word.isdigit():
            return False
        return following.kind == "word" or following.text in ("-", "–", "/")

    def _host_length(self, segment: Segment) -> int:
        """How many characters stand before a clitic; 0 if there is none."""
        word = segment.word
        if len(word) < 3 or self._knows(word):
            return 0
        text = segment.text
        length = max(map(text.rfind, _APOSTROPHES))
        if length > 0 and text[length:].islower():
            host, clitic = segment.cut(length)
            if self._knows(host.word) and self._knows(clitic.word):
                return length
        for ending, test in self._clitics:
            if text.endswith(ending) and self._knows(host_word := word[: -len(ending)]):
                front = self._word(host_word, host_word[:1].isupper())
                if any(front.passes(test, reading) for reading in front.group.readings):
                    return len(text) - len(ending)
        return 0
