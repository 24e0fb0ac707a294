"""Writes tagged sentences as CoNLL-U."""

from collections.abc import Iterator, Mapping
from functools import lru_cache

from twolevel.grammar.tagset import format_features
from twolevel.morphology.analysis import Analysis
from twolevel.morphology.inflecting.inflector import Inflector
from twolevel.text.tagging.tagger import Tagged, Tagger
from twolevel.text.tokenising.segments import Segment

_CACHED_CONTRACTIONS = 1000
_ESCAPES = str.maketrans({"\\": "\\\\", "|": "\\p", "=": "\\e"})


def _line(number: int | str, form: str, *fields: str, misc: list[str]) -> str:
    lemma, pos, tags, features = (field or "_" for field in fields or ("",) * 4)
    notes = "|".join(misc) or "_"
    return f"{number}\t{form}\t{lemma}\t{pos}\t{tags}\t{features}\t_\t_\t_\t{notes}\n"


def _fields(analysis: Analysis, features: Mapping[str, str]) -> tuple[str, str, str, str]:
    """A grammar without word classes has its tags where a treebank has its own."""
    tags = "" if analysis.pos else "".join(analysis.tags)
    lemma = " ".join(analysis.lemma.split())
    return lemma, analysis.pos or "", "".join(tags.split()), format_features(features)


class Writer:
    def __init__(self, tagger: Tagger) -> None:
        self._tagger, self._inflect = tagger, Inflector(tagger.dictionary).inflect
        self._second_word = lru_cache(_CACHED_CONTRACTIONS)(self._inflected)

    def sentence(self, count: int, segments: list[Segment], tagged: Tagged) -> str:
        """Forms are as they were looked up, for the format allows no line break in them."""
        spaced = [bool(segment.gap) for segment in segments[1:]] + [True]
        text = "".join(p.word + " " * space for p, space in zip(segments, spaced, strict=True))
        lines = [f"# sent_id = {count}\n# text = {text[:-1]}\n"]
        number = 1
        for place, segment in enumerate(segments):
            misc = []
            if joined := tagged.joined.get(place):
                misc.append(f"JoinedLemma={joined.analysis.lemma.translate(_ESCAPES)}")
            misc += ["SpaceAfter=No"] * (not spaced[place])
            words = list(self._words(segment.word, tagged, place))
            if len(words) > 1:
                lines.append(_line(f"{number}-{number + 1}", segment.word, misc=misc))
                misc = []
            for form, fields in words:
                lines.append(_line(number, form, *fields, misc=misc))
                number += 1
        return "".join(lines) + "\n"

    def _words(
        self, form: str, tagged: Tagged, place: int
    ) -> Iterator[tuple[str, tuple[str, ...]]]:
        """A contraction is two words, and the second has the features."""
        analysis = tagged.tokens[place].analysis
        for test, lemma, pos in self._tagger.rules.contractions:
            if tagged.words[place].passes(test, tagged.readings[place]) and (
                second := self._second_word(lemma, pos, tuple(analysis.features.items()))
            ):
                first = analysis.lemma
                yield first.capitalize() if form[0].isupper() else first, _fields(analysis, {})
                yield second, (lemma, pos, "", format_features(analysis.features))
                return
        yield form, _fields(analysis, analysis.features)

    def _inflected(self, lemma: str, pos: str, features: tuple[tuple[str, str], ...]) -> str | None:
        return next(iter(self._inflect(lemma, pos, dict(features))), None)
