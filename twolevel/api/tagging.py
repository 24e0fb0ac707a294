"""The taggers of one grammar: the one that it brings, and those of the user's rule files."""

import os
from collections.abc import Iterable, Iterator
from functools import cached_property, lru_cache

from twolevel.errors import UsageError
from twolevel.morphology.dictionary import Dictionary
from twolevel.syntax.decoding import read_source
from twolevel.syntax.lines import file_lines
from twolevel.text.lemmas import Classes, Lemmas
from twolevel.text.tagging.tagger import Tagger, stored_rules
from twolevel.text.token import Token

RuleFile = str | os.PathLike[str] | None

_CACHED_FILES = 4


class Taggers:
    def __init__(self, dictionary: Dictionary) -> None:
        self._dictionary = dictionary
        self._of_file = lru_cache(_CACHED_FILES)(self._read)
        self._lemmas = Lemmas(dictionary)

    @cached_property
    def _own(self) -> Tagger:
        return Tagger(self._dictionary)

    def _read(self, path: str, *version: int) -> Tagger:
        return Tagger(self._dictionary, read_source(path))

    def get(self, rules: RuleFile) -> Tagger:
        """A file is read again once it has changed."""
        if rules is None:
            return self._own
        path = os.fspath(rules)
        if not os.path.isfile(path):
            return self._read(path)
        state = os.stat(path)
        return self._of_file(path, state.st_ino, state.st_size, state.st_mtime_ns)

    def tag(self, words: Iterable[str], rules: RuleFile) -> list[Token]:
        if isinstance(words, str):
            raise UsageError("tag takes a list of words; annotate takes a text")
        words = list(words)
        for word in words:
            if not isinstance(word, str):
                raise TypeError(f"a word must be a str, not {type(word).__name__}")
        return self.get(rules).tag(words).tokens

    def annotate(self, blocks: Iterable[str], rules: RuleFile) -> Iterator[list[Token]]:
        return (tagged.rejoined() for _, tagged in self.get(rules).sentences(blocks))

    def lemmas(self, text: str, pos: Classes, parts: bool, rules: RuleFile) -> list[str]:
        return self._lemmas.of(self.get(rules), text, pos, parts)

    def train(
        self,
        treebank: str | os.PathLike[str],
        rules: RuleFile,
        least_gain: int,
        most_rules: int,
        encoding: str | None,
    ) -> str:
        from twolevel.formats.treebank import read_treebank
        from twolevel.progress import progress_bar
        from twolevel.text.tagging.training.learner import train, written_rules

        source = stored_rules(self._dictionary) if rules is None else read_source(rules)
        tagger = Tagger(self._dictionary, written_rules(source))
        path = os.fspath(treebank)
        gold = read_treebank(file_lines(path, encoding), path)
        with progress_bar("Training") as progress:
            return train(tagger, gold, least_gain, most_rules, progress)
