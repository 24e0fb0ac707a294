"""Joins and splits segments into tokens where the lexicon knows better."""

from collections.abc import Callable, Iterator
from functools import partial

import regex

from twolevel.native import has_kernel, kernel
from twolevel.text.tagging.lookup import HYPHENS, LONGEST_WORD, cleaned
from twolevel.text.tagging.marked_suffixes import marked_pattern
from twolevel.text.tagging.rules.rule_data import Test
from twolevel.text.tagging.table import Table
from twolevel.text.tokenising.clues import Clues
from twolevel.text.tokenising.dots import Dots
from twolevel.text.tokenising.reader import END, Reader, Scan
from twolevel.text.tokenising.segments import Segment

_APOSTROPHES = ("'", "’", "´", "`", "ʼ")
_LINE_BREAK = regex.compile(r"[ \t]*(?:\r\n|[\n\r\x85\u2028])[ \t]*").fullmatch
_DIGIT_GROUP = regex.compile(r"\d{3}(?:,\d+)?").fullmatch
_MEASURE = regex.compile(r"(\d+(?:[.,:/'’]\d+)*(?:x(?=\d))?)(\p{L}+[²³]?|(?<=x)\d.*)").fullmatch
_CACHED_ANSWERS = 50_000


def _scan_nothing(block: str, position: int, offset: int, _: bool) -> tuple[list[Segment], int]:
    return [], position


class Tokens:
    def __init__(self, clues: Clues, clitics: list[tuple[str, Test]]) -> None:
        self._clues, self._clitics, self._dots = clues, clitics, Dots(clues)
        self._knows = clues.knows
        suffixes = marked_pattern(clues.settings.marked_suffixes)
        self._has_marked_suffix = regex.compile(f"(?=/)(?:{suffixes})").search
        self.scan: Scan = _scan_nothing
        """The kernel cuts the plain stretches, just as the code here would."""
        self.plain_words: Callable[[str], list[str] | None] = lambda text: None
        """The words of a text that is a single run."""
        if has_kernel():
            scanner: object = (
                *(Segment, "word", "mark", "other"),
                "".join(ending[-1] for ending, _ in clitics),
                Table(lambda word: not self._host_length(word, word), _CACHED_ANSWERS),
                Table(self._dots.never_takes_one, _CACHED_ANSWERS),
                Table(self._are_apart, _CACHED_ANSWERS),
            )
            self.scan = partial(kernel.plain_tokens, scanner)
            self.plain_words = partial(kernel.plain_words, scanner)

    def runs(self, ahead: Reader, previous: Segment = END) -> Iterator[list[Segment]]:
        """Only the first of a run may open a paragraph or be an emoji; only the last, be final."""
        while True:
            if not (run := ahead.plain_tokens(self.scan)):
                if (segment := ahead.take()) is END:
                    return
                while length := self._number_length(previous, segment):
                    previous, segment = segment.cut(length)
                    yield [previous]
                run = self._token(previous, segment, ahead)
            previous = run[-1]
            yield run

    def _token(self, previous: Segment, segment: Segment, ahead: Reader) -> list[Segment]:
        """The token that starts with this segment, and its clitic."""
        count = 1
        while count:  # What was joined may go on, or end in a dot.
            segment, count = self._joined(previous, segment, ahead)
            for _ in range(count):
                ahead.take()
            if segment.text[-1] == ".":
                break
        if segment.kind == "word" and (length := self._host_length(segment.text, segment.word)):
            return list(segment.cut(length))
        return [segment]

    def _joined(self, previous: Segment, segment: Segment, ahead: Reader) -> tuple[Segment, int]:
        """The segment with those that belong to it, and how many they are."""
        if len(segment.word) > LONGEST_WORD:
            return segment, 0
        if segment.kind not in ("word", "number"):
            if segment.text in _APOSTROPHES or segment.text == "°":
                following = ahead[0]
                may_join = following.kind == "word" and not following.gap
                if may_join and self._knows(segment.word + following.word):
                    return segment.joined(following)._replace(kind="word"), 1
            return segment, 0
        following = ahead[0]
        if following.gap:
            if following.kind == "word" and (word := self._unbroken(segment, following)):
                return segment.joined(following, word=word), 1
            if self._groups_digits(segment, following):
                return segment.joined(following), 1
        elif following.text == ".":
            if count := self._dots.taken(previous, segment, ahead):
                return segment.joined(*map(ahead.__getitem__, range(count))), count
        elif following.text == "/" and ahead[1].kind == "word" and not ahead[1].gap:
            is_one = self._clues.is_one_word(f"{segment.word}/{ahead[1].word}")
            return (segment.joined(following, ahead[1]), 2) if is_one else (segment, 0)
        return segment, 0

    def _are_apart(self, pair: str) -> bool:
        """For two words with a slash between them."""
        return not self._has_marked_suffix(pair) and not self._clues.is_one_word(pair)

    def _unbroken(self, front: Segment, rest: Segment) -> str | None:
        """The word that a line's end has cut in two, if it has."""
        if front.text[-1] not in HYPHENS + "\xad" or not _LINE_BREAK(rest.gap):
            return None
        if front.text[-1] == "\xad":
            return front.word + rest.word
        closed, hyphenated = front.word[:-1] + rest.word, front.word + rest.word
        if any(analysis.pos == "CCONJ" for analysis in self._clues.readings(rest.word)):
            return closed if self._knows(closed) and not self._knows(front.word[:-1]) else None
        if self._knows(closed) or self._knows(hyphenated):
            return min(closed, hyphenated, key=self._clues.weight)
        is_inside = rest.word[0].islower() or closed.isupper()
        return closed if is_inside and closed.rstrip(HYPHENS).isalpha() else hyphenated

    def _groups_digits(self, number: Segment, group: Segment) -> bool:
        return (
            group.gap in (" ", "\xa0", "\u2009", "\u202f")
            and number.word[-1].isdigit()
            and bool(_DIGIT_GROUP(group.word))
            and self._knows(f"{number.word} {group.word}")
        )

    def _number_length(self, previous: Segment, segment: Segment) -> int:
        """How many characters stand before a unit (200g, but not 5G or § 5g); else 0."""
        is_number = segment.text[0].isdigit() and len(segment.text) <= LONGEST_WORD
        if not (is_number and (found := _MEASURE(segment.text))) or self._knows(segment.word):
            return 0
        number, unit = found[1], cleaned(found[2])
        if unit[0].isdigit():  # 2x200g
            return len(number) if self._knows(number) and not unit.isdigit() else 0
        is_label = len(unit) == 1 and (
            previous.text[-1:] == "§" or (unit.isupper() and len(number) == 1)
        )
        is_unit = self._knows(unit) and self._clues.readings(unit)[0].pos == "NOUN"
        return len(number) if is_unit and not is_label else 0

    def _host_length(self, text: str, word: str) -> int:
        """How many characters stand before a clitic; 0 if there is none."""
        if len(word) < 3:
            return 0
        length = 0 if text.isalpha() and "ʼ" not in text else max(map(text.rfind, _APOSTROPHES))
        clitics = [clitic for clitic in self._clitics if text.endswith(clitic[0])]
        if (length <= 0 and not clitics) or not self._clues.readings(word)[0].guessed:
            return 0
        pieces = cleaned(text[:length]), cleaned(text[length:])
        if length > 0 and pieces[1].islower() and all(map(self._knows, pieces)):
            return length
        for ending, test in clitics:
            if self._knows(host := word[: -len(ending)]) and self._clues.may_be(host, test):
                return len(text) - len(ending)
        return 0
