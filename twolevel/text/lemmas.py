"""The lemmas of a text, as a search index or a word count wants them."""

from collections.abc import Iterable
from functools import lru_cache

from twolevel.errors import UsageError
from twolevel.grammar.tagset import TagSet
from twolevel.morphology.analysis import Analysis
from twolevel.morphology.dictionary import Dictionary
from twolevel.text.compound_parts import compound_parts
from twolevel.text.tagging.lookup import is_punctuation
from twolevel.text.tagging.rules.rule_data import FALLBACK_CLASSES
from twolevel.text.tagging.tagger import Tagger

Classes = str | Iterable[str] | None

_CACHED_COMPOUNDS = 100_000


def _checked(tagset: TagSet, pos: str | Iterable[str]) -> tuple[str, ...]:
    names = tuple(pos) if isinstance(pos, Iterable) and not isinstance(pos, str | bytes) else (pos,)
    if not names:
        raise UsageError("pos names no word class; leave it out to keep all")
    for name in names:
        if not isinstance(name, str):
            raise TypeError(f"a word class must be a str, not {type(name).__name__}")
        if not (tagset.classes and name in FALLBACK_CLASSES):
            tagset.check_pos(name)
    return tuple(map(str, names))


class Lemmas:
    def __init__(self, dictionary: Dictionary) -> None:
        self._dictionary, self._tagset = dictionary, dictionary.grammar.tagset
        self._parts = lru_cache(_CACHED_COMPOUNDS)(self._split)

    def of(self, tagger: Tagger, text: str, pos: Classes, parts: bool) -> list[str]:
        classes = None if pos is None else _checked(self._tagset, pos)
        lemmas = []
        for _, tagged in tagger.sentences([text]):
            for place, token in enumerate(tagged.rejoined()):
                analysis = token.analysis
                if place not in tagged.separated and self._is_kept(analysis, classes):
                    lemmas.append(analysis.lemma)
                    if parts:
                        lemmas += self._parts(analysis.lemma, analysis.pos)
        return lemmas

    def _is_kept(self, analysis: Analysis, classes: tuple[str, ...] | None) -> bool:
        if classes is None:
            return not is_punctuation(analysis)
        if self._tagset.classes:
            return analysis.pos in classes
        return any(self._tagset.is_of_class(analysis.text, name) for name in classes)

    def _split(self, lemma: str, pos: str | None) -> tuple[str, ...]:
        return compound_parts(self._dictionary, lemma, pos)
