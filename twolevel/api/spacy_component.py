"""The spaCy component `twolevel`. spaCy finds it through an entry point."""

import os
import warnings
from bisect import bisect_left
from collections.abc import Iterable
from functools import cached_property
from itertools import pairwise
from pathlib import Path
from typing import Self

from spacy.language import Language
from spacy.tokens import Doc
from spacy.tokens import Token as SpacyToken

from twolevel.api.bundled import bundled_sources
from twolevel.api.loading import load
from twolevel.api.morphology import Morphology, dictionary_of
from twolevel.grammar.settings import Settings, primary_language
from twolevel.grammar.tagset import format_features
from twolevel.runtime.container import Container, pack, pack_text
from twolevel.syntax.decoding import read_source
from twolevel.text.tagging.tagger import Tagger

_FILE = "grammar.tlfst"
_NO_LANGUAGE = "", "xx", "mul"
_CLASSES = {
    *("ADJ", "ADP", "ADV", "AUX", "CCONJ", "DET", "INTJ", "NOUN"),
    *("NUM", "PART", "PRON", "PROPN", "PUNCT", "SCONJ", "SYM", "VERB"),
}
"""spaCy takes only those of Universal Dependencies."""


def _compare_languages(language: str, grammar: str, settings: Settings) -> None:
    codes = {primary_language(language), primary_language(settings.language)}
    if settings.names_language and len(codes) > 1 and codes.isdisjoint(_NO_LANGUAGE):
        warnings.warn(
            f"the pipeline's language is {language!r}, but twolevel's grammar {grammar!r} is for "
            f"{settings.language!r}; name another with config={{'grammar': ...}}: a .tlfst file, "
            f"or one of {', '.join(bundled_sources())}",
            stacklevel=2,
        )


class Component:
    """Fills `lemma_`, `pos_` and `morph`. A saved pipeline holds the user's grammar and rules."""

    def __init__(
        self,
        grammar: str,
        rules: str | None,
        rejoin: bool,
        overwrite: bool = True,
        language: str = "",
    ) -> None:
        """`language` is the pipeline's, if it is still to be compared with the grammar's."""
        self._grammar, self._rules, self._rejoin = grammar, rules, rejoin
        self.overwrite, self._language = overwrite, language
        self._saved = b""

    def __reduce__(self) -> tuple[object, ...]:
        arguments = self._grammar, self._rules, self._rejoin, self.overwrite, self._language
        return Component, arguments, {"_saved": self.to_bytes()}

    @cached_property
    def _tagger(self) -> Tagger:
        """Made on first use, for a pipeline that is being loaded brings its own files."""
        if self._saved:
            tagger = Tagger(dictionary_of(Morphology(Container(self._saved))))
        else:
            rules = read_source(self._rules) if self._rules else None
            tagger = Tagger(dictionary_of(load(self._grammar)), rules)
        _compare_languages(self._language, self._grammar, tagger.dictionary.grammar.settings)
        return tagger

    def __call__(self, doc: Doc) -> Doc:
        for words in self._sentences(doc):
            tokens = self._tagger.tag([word.text for word in words], self._rejoin).rejoined()
            for word, token in zip(words, tokens, strict=True):
                analysis = token.analysis
                pos = analysis.pos if analysis.pos in _CLASSES else "X"
                self._fill(word, analysis.lemma, pos, format_features(analysis.features))
        for word in doc:
            if word.is_space:
                self._fill(word, word.text, "SPACE", "")
        return doc

    def _fill(self, word: SpacyToken, lemma: str, pos: str, features: str) -> None:
        if self.overwrite or not word.lemma:
            word.lemma_ = lemma
        if self.overwrite or not word.pos:
            word.pos_ = pos
        if self.overwrite or not word.has_morph():
            word.set_morph(features)  # type: ignore[attr-defined]

    def _sentences(self, doc: Doc) -> list[list[SpacyToken]]:
        """Those of an earlier component if there are any, else our own."""
        words = [word for word in doc if not word.is_space]
        if doc.has_annotation("SENT_START"):
            starts = [sentence.start_char for sentence in doc.sents]
        else:
            sentences = self._tagger.tokenizer.sentences([doc.text])
            starts = [segments[0].start for segments in sentences]
        offsets = [word.idx for word in words]
        cuts = sorted({0, len(words), *(bisect_left(offsets, start) for start in starts)})
        return [words[start:end] for start, end in pairwise(cuts)]

    def to_bytes(self, *, exclude: Iterable[str] = ()) -> bytes:
        """A compiled grammar with the rules in it; nothing for a bundled one as it comes."""
        if self._saved or (self._grammar in bundled_sources() and not self._rules):
            return self._saved
        container = self._tagger.dictionary.grammar.container
        sections = {name: bytes(data) for name, data in container.sections.items()}
        return bytes(pack(sections | {"tagger": pack_text(self._tagger.source.text)}))

    def from_bytes(self, data: bytes, *, exclude: Iterable[str] = ()) -> Self:
        self._saved = data
        self.__dict__.pop("_tagger", None)
        return self

    def to_disk(self, path: str | os.PathLike[str], *, exclude: Iterable[str] = ()) -> None:
        file, data = Path(path, _FILE), self.to_bytes()
        file.parent.mkdir(parents=True, exist_ok=True)
        if data:
            file.write_bytes(data)
        else:
            file.unlink(missing_ok=True)

    def from_disk(self, path: str | os.PathLike[str], *, exclude: Iterable[str] = ()) -> Self:
        file = Path(path, _FILE)
        return self.from_bytes(file.read_bytes() if file.exists() else b"")


@Language.factory(
    "twolevel",
    default_config={"grammar": "de", "rules": None, "rejoin": True, "overwrite": True},
    assigns=["token.lemma", "token.pos", "token.morph"],
)
def make_component(
    nlp: Language, name: str, grammar: str, rules: str | None, rejoin: bool, overwrite: bool = True
) -> Component:
    language = nlp.lang or ""
    if grammar in bundled_sources():
        _compare_languages(language, grammar, dictionary_of(load(grammar)).grammar.settings)
        language = ""
    return Component(grammar, rules, rejoin, overwrite, language)
