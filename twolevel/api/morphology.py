"""The one class to learn."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from typing import TYPE_CHECKING, Any, Self

from twolevel.morphology.words import Core
from twolevel.runtime.container import Container

if TYPE_CHECKING:
    from twolevel.api.tagging import RuleFile, Taggers
    from twolevel.grammar.additions import Additions
    from twolevel.morphology.additions.word import Word
    from twolevel.text.hyphenation import Hyphenation
    from twolevel.text.hyphenation.german.hyphenator import Hyphenators
    from twolevel.text.token import Token
    from twolevel.workbench.drawing import LexiconTree
    from twolevel.workbench.explain.explainer import Explainer
    from twolevel.workbench.explain.explanation import Explanation


class Morphology(Core):
    """A compiled grammar: immutable, safe across threads, and picklable.

    `twolevel.load`, `twolevel.compile` and `twolevel.compile_text` make one.
    """

    def __init__(self, container: Container, bundled_name: str | None = None) -> None:
        super().__init__(container)
        self._bundled_name = bundled_name

    def tag(self, words: Iterable[str], *, rules: RuleFile = None) -> list[Token]:
        """One reading for each word of a sentence. `rules` is a file of other tagger rules."""
        return self._taggers.tag(words, rules)

    def annotate(self, text: str, *, rules: RuleFile = None) -> list[list[Token]]:
        """The tokens of each sentence of a text. Separated verbs are rejoined."""
        if not isinstance(text, str):
            raise TypeError(f"a text must be a str, not {type(text).__name__}")
        return list(self._taggers.annotate([text], rules))

    def annotate_file(
        self, path: str | os.PathLike[str], *, rules: RuleFile = None, encoding: str | None = None
    ) -> Iterator[list[Token]]:
        """As `annotate`, sentence by sentence, for a file of any size."""
        from twolevel.syntax.lines import file_blocks

        return self._taggers.annotate(file_blocks(os.fspath(path), encoding), rules)

    def train_tagger(
        self,
        treebank: str | os.PathLike[str],
        *,
        rules: RuleFile = None,
        least_gain: int = 5,
        most_rules: int = 500,
        encoding: str | None = None,
    ) -> str:
        """The text of a rule file: the written `rules`, then those learned from a CoNLL-U file."""
        return self._taggers.train(treebank, rules, least_gain, most_rules, encoding)

    @cached_property
    def _taggers(self) -> Taggers:
        from twolevel.api.tagging import Taggers

        return Taggers(self)

    def hyphenate(self, word: str, *, by: str = "origin") -> Hyphenation:
        """Where a German word may be broken. `by="syllable"` gives Mag-net rather than Ma-gnet."""
        return self._hyphenators.hyphenate(word, by)

    @cached_property
    def _hyphenators(self) -> Hyphenators:
        from twolevel.text.hyphenation.german.hyphenator import Hyphenators

        return Hyphenators(self)

    def extend(
        self, words: Iterable[Word | str] | str | os.PathLike[str], *, encoding: str | None = None
    ) -> Morphology:
        """A new `Morphology` that also knows these `Word`s, or those in the word list at a path."""
        from twolevel.morphology.additions.extending import additions_for

        return self._with(additions_for(self, words, encoding))

    def explain(
        self, word: str | None = None, *, analysis: str | None = None, lexical: str | None = None
    ) -> Explanation:
        """Why a word is accepted or not, or what an `analysis` or a `lexical` string gives.

        With a word and one of the others, it says why the two belong together or not.
        """
        return self._explainer.explain(word, analysis, lexical)

    @cached_property
    def _explainer(self) -> Explainer:
        from twolevel.api.workbench import explainer_for

        return explainer_for(self)

    def lexicon_tree(self, root: str | None = None) -> LexiconTree:
        """The continuation classes, from the first lexicon or from `root`."""
        from twolevel.workbench.drawing import lexicon_tree

        return lexicon_tree(self._blueprint, self._additions.entries, root)

    def to_dot(self) -> str:
        """A small transducer as Graphviz text."""
        from twolevel.api.workbench import to_dot

        return to_dot(self)

    def to_pynini(self, *, keep_flags: bool = False) -> Any:
        """The transducer as a `pynini.Fst` from analyses to forms, with code points as labels."""
        from twolevel.api.workbench import to_pynini

        return to_pynini(self, keep_flags)

    def export(
        self,
        path: str | os.PathLike[str],
        format: str | None = None,
        *,
        keep_flags: bool = False,
        raw: bool = False,
        limit: int | None = None,
    ) -> None:
        """Writes `att`, `foma`, `openfst`, `tsv` or `csv`; by default, what the suffix says."""
        from twolevel.api.workbench import export

        export(self, path, format, keep_flags=keep_flags, raw=raw, limit=limit)

    def _with(self, additions: Additions) -> Self:
        twin = super()._with(additions)
        twin._bundled_name = self._bundled_name
        return twin

    def __reduce__(self) -> tuple[Callable[..., Morphology], tuple[object, ...]]:
        from twolevel.api.loading import restore

        return restore, (self._bundled_name or self._container, self._additions)

    def __repr__(self) -> str:
        return f"<Morphology {self._bundled_name or self._container.name}>"
