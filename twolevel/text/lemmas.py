"""The lemmas of a text, as a search index or a word count wants them."""

from collections.abc import Iterable, Iterator
from functools import lru_cache, partial
from operator import itemgetter

from twolevel.errors import UsageError
from twolevel.grammar.tagset import TagSet
from twolevel.morphology.analysis import Analysis
from twolevel.morphology.dictionary import Dictionary
from twolevel.text.compound_parts import compound_parts
from twolevel.text.tagging.applying.engine import Kept
from twolevel.text.tagging.candidates import word_classes
from twolevel.text.tagging.lookup import is_punctuation
from twolevel.text.tagging.rules.rule_data import FALLBACK_CLASSES
from twolevel.text.tagging.tagger import Tagger

Classes = str | Iterable[str] | None

_CACHED_COMPOUNDS = 100_000
_CACHED_CHOICES = 100
_WORD = itemgetter(1)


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
        self._tagset = dictionary.grammar.tagset
        self.parts = lru_cache(_CACHED_COMPOUNDS)(partial(compound_parts, dictionary))
        """Takes a lemma and its word class, and gives what `parts` adds after it."""
        self._kept = lru_cache(_CACHED_CHOICES)(self._kept_classes)

    def of(self, tagger: Tagger, text: str, pos: Classes, parts: bool) -> list[str]:
        classes = None if pos is None else _checked(self._tagset, pos)
        lemmas = []
        for words in tagger.tokenizer.words(text):
            lemmas += self._of_sentence(tagger, words, classes, parts)
        return lemmas

    def by_sentence(
        self, tagger: Tagger, blocks: Iterable[str], pos: Classes, parts: bool
    ) -> Iterator[list[str]]:
        """For a text of any size. A wrong `pos` raises at once."""
        classes = None if pos is None else _checked(self._tagset, pos)
        return (
            self._of_sentence(tagger, list(map(_WORD, segments)), classes, parts)
            for segments in tagger.tokenizer.sentences(blocks)
        )

    def _of_sentence(
        self, tagger: Tagger, words: list[str], classes: tuple[str, ...] | None, parts: bool
    ) -> list[str]:
        if self._tagset.classes:
            lemmas, found = tagger.lemmas(words, self._kept(classes), parts)
        else:
            lemmas, found = self._by_tags(tagger, words, classes), [None] * len(words)
        if not parts:
            return [lemma for lemma in lemmas if lemma is not None]
        kept = ((lemma, pos) for lemma, pos in zip(lemmas, found, strict=True) if lemma is not None)
        return [item for lemma, pos in kept for item in (lemma, *self.parts(lemma, pos))]

    def _kept_classes(self, classes: tuple[str, ...] | None) -> Kept:
        names = word_classes(self._tagset)
        return tuple(name != "PUNCT" if classes is None else name in classes for name in names)

    def _by_tags(
        self, tagger: Tagger, words: list[str], tags: tuple[str, ...] | None
    ) -> list[str | None]:
        """In a grammar without word classes, a tag may stand for one."""

        def is_kept(analysis: Analysis) -> bool:
            if tags is None:
                return not is_punctuation(analysis.word)
            return any(self._tagset.is_of_class(analysis.text, tag) for tag in tags)

        tagged = tagger.tag(words, rejoin=True)
        return [
            token.lemma if place not in tagged.separated and is_kept(token.analysis) else None
            for place, token in enumerate(tagged.rejoined())
        ]
