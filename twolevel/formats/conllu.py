"""Writes tagged sentences as CoNLL-U."""

from collections.abc import Mapping
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple
from unicodedata import is_normalized, normalize

from twolevel.formats.cell_cache import cached_by_cell
from twolevel.formats.treebank import JOINED_LEMMA, SPACED_FORM, SPACED_LEMMA, misc_item
from twolevel.formats.ud_features import parted_features
from twolevel.grammar.tagset import FrozenFeatures, format_features
from twolevel.morphology.analysis import Analysis
from twolevel.morphology.inflecting.inflector import Inflector
from twolevel.text.tagging.tagger import Tagged, Tagger
from twolevel.text.tokenising.segments import Segment

SENTENCE_ID = "# sent_id = "

_MOST_CACHED = 5000
_NO_FEATURES = FrozenFeatures()

_Features = tuple[tuple[str, str], ...]


class _Row(NamedTuple):
    form: str
    lemma: str = ""
    pos: str = ""
    tags: str = ""
    features: str = ""
    misc: tuple[str, ...] = ()

    def noting(self, *items: str) -> "_Row":
        return self._replace(misc=self.misc + items)

    def line(self, number: int | str) -> str:
        fields = *self[:5], "", "", "", "|".join(self.misc)
        return "\t".join([str(number), *(field or "_" for field in fields)]) + "\n"


def _spaces(segments: list[Segment]) -> list[str]:
    """After each token. A combining mark that would compose with the one before gets one too."""
    return [
        " " if following.gap or not is_normalized("NFC", segment.word + following.word) else ""
        for segment, following in pairwise(segments)
    ] + [" "]


def _without_spaces(row: _Row) -> list[_Row]:
    """One row for each piece of the form. The first keeps what was written with spaces."""
    if " " not in row.form + row.lemma:
        return [row]
    forms, lemmas = row.form.split(), row.lemma.split()
    if len(forms) != len(lemmas):
        lemmas = forms if len(forms) > 1 else ["".join(lemmas)]
    first, *others = (row._replace(form=f, lemma=s) for f, s in zip(forms, lemmas, strict=True))
    if others:
        first = first.noting(misc_item(SPACED_FORM, row.form))
    return [first.noting(misc_item(SPACED_LEMMA, row.lemma)), *others]


class Writer:
    def __init__(self, tagger: Tagger) -> None:
        self._tagger, self._inflect = tagger, Inflector(tagger.dictionary).inflect
        self._settings = tagger.dictionary.grammar.settings
        self._second_word = lru_cache(_MOST_CACHED)(self._inflected)
        self._columns = cached_by_cell(self._parted)

    def after_id(self, segments: list[Segment], tagged: Tagged) -> str:
        """What follows `SENTENCE_ID` and the sentence's number.

        Forms are as they were looked up, for the format allows no line break in them.
        """
        spaces = _spaces(segments)
        text = "".join([p.word + space for p, space in zip(segments, spaces, strict=True)])
        lines = [f"\n# text = {text[:-1]}\n"]
        number = 1
        for place, (segment, token) in enumerate(zip(segments, tagged.tokens, strict=True)):
            form, a = segment.word, token.analysis
            misc: tuple[str, ...] = () if spaces[place] else ("SpaceAfter=No",)
            if joined := tagged.joined.get(place):
                misc = misc_item(JOINED_LEMMA, joined.analysis.lemma), *misc
            if rows := self._contraction(form, a, tagged, place):
                lines.append(_Row(form, misc=misc).line(f"{number}-{number + 1}"))
            elif a.pos and a.lemma.isprintable() and a.lemma and " " not in form + a.lemma:
                # Nearly every token comes here, and a `_Row` takes longer than its tagging.
                feats, own = self._columns(a.pos, a.features)
                last = "|".join(own + misc) or "_"
                lines.append(
                    f"{number}\t{form}\t{a.lemma}\t{a.pos}\t_\t{feats or '_'}\t_\t_\t_\t{last}\n"
                )
                number += 1
            else:
                row = self._row(form, a, a.features)
                rows = [row] if self._settings.conllu_has_spaces else _without_spaces(row)
                rows[-1] = rows[-1].noting(*misc)
            for row in rows:
                lines.append(row.line(number))
                number += 1
        return normalize("NFC", "".join(lines)) + "\n"

    def _row(self, form: str, analysis: Analysis, features: Mapping[str, str]) -> _Row:
        """A grammar without word classes has its tags where a treebank has its own."""
        tags = "" if analysis.pos else "".join("".join(analysis.tags).split())
        columns = self._columns(analysis.pos, features)
        return _Row(form, " ".join(analysis.lemma.split()), analysis.pos or "", tags, *columns)

    def _parted(self, pos: str | None, features: Mapping[str, str]) -> tuple[str, tuple[str, ...]]:
        feats, misc = parted_features(features, pos, self._settings)
        return format_features(feats), tuple(misc_item(*item) for item in misc.items())

    def _contraction(self, form: str, analysis: Analysis, tagged: Tagged, place: int) -> list[_Row]:
        """A contraction is two words, and the second has the features."""
        for test, lemma, pos in self._tagger.rules.contractions:
            if tagged.passes(place, test) and (
                second := self._second_word(lemma, pos, tuple(analysis.features.items()))
            ):
                first = analysis.lemma.capitalize() if form[0].isupper() else analysis.lemma
                article = _Row(second, lemma, pos, "", *self._columns(pos, analysis.features))
                return [self._row(first, analysis, _NO_FEATURES), article]
        return []

    def _inflected(self, lemma: str, pos: str, features: _Features) -> str | None:
        return next(iter(self._inflect(lemma, pos, dict(features))), None)
