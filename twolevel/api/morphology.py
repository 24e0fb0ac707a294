"""The one class to learn."""

from __future__ import annotations

import os
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from functools import cached_property
from operator import attrgetter
from typing import TYPE_CHECKING, Any, NoReturn, Self
from weakref import WeakValueDictionary

from twolevel.api.bundled import bundled_file, outlasts_process
from twolevel.api.texts import checked_text
from twolevel.errors import LimitError, UsageError
from twolevel.grammar.additions import Additions, with_additions
from twolevel.grammar.record import Grammar
from twolevel.morphology.analysis import Analysis
from twolevel.morphology.dictionary import Dictionary, checked
from twolevel.runtime.container import Container

if TYPE_CHECKING:
    from twolevel.api.tagging import RuleFile, Taggers
    from twolevel.morphology.additions.word import Word
    from twolevel.morphology.inflecting.inflector import Inflector
    from twolevel.morphology.paradigm import Paradigm
    from twolevel.morphology.phrases.inflector import PhraseInflector
    from twolevel.morphology.spelling.speller import Speller
    from twolevel.text.hyphenation import Hyphenation
    from twolevel.text.hyphenation.german.hyphenator import Hyphenators
    from twolevel.text.token import Token
    from twolevel.workbench.drawing import LexiconTree
    from twolevel.workbench.explain.explainer import Explainer
    from twolevel.workbench.explain.explanation import Explanation


class Transducer:
    """The exact layer: no case folding, no normalisation, no guessing.

    `up(word)` analyses and `down(text)` generates. Both give `(string, weight)` pairs: each string
    once, lowest weight first, without flags or epsilons.
    """

    __slots__ = ("_owner", "down", "up")

    def __init__(self, owner: Morphology) -> None:
        self._owner, grammar = owner, dictionary_of(owner).grammar
        # The walkers' own methods, since a wrapper would cost as much as a short lookup.
        self.up, self.down = grammar.upward.walker.lookup, grammar.downward.walker.lookup

    def __reduce__(self) -> tuple[type[Transducer], tuple[Morphology]]:
        return Transducer, (self._owner,)


class Morphology:
    """A compiled grammar: immutable, safe across threads, and picklable.

    `twolevel.load`, `twolevel.compile` and `twolevel.compile_text` make one.
    """

    def __init__(
        self,
        container: Container,
        bundled_name: str | None = None,
        additions: Additions | None = None,
    ) -> None:
        self._grammar, self._bundled_name = Grammar(container, additions), bundled_name
        self._dictionary, self._name = Dictionary(self._grammar), bundled_name or container.name
        self._lemmatize = self._dictionary.lemma

    @cached_property
    def transducer(self) -> Transducer:
        """The exact layer, with `up(word)` and `down(text)`."""
        return Transducer(self)

    def analyze(self, word: str, *, guess: bool = False) -> list[Analysis]:
        """Every reading of a word, best first; `[]` for an unknown word.

        With `guess`, an unknown word gets guessed readings, if the grammar has a guesser.
        """
        return self._dictionary.analyze(word, guess)

    def lemmatize(self, word: str, pos: str | None = None) -> str:
        """One word's best lemma, guessed if need be, else the word itself. A text has `lemmas`."""
        lemma = self._lemmatize  # Called as a method, it would take as long as a cached word.
        return lemma(word) if pos is None else self._dictionary.lemmatize(word, pos)

    def split(self, word: str) -> list[tuple[str, ...]]:
        """The base forms of a compound's parts, for each way to split it; best first."""
        return self._dictionary.split(word)

    def generate(self, text: str) -> list[str]:
        """The forms for an analysis string, such as `Analysis.text`, best first."""
        return self._inflector.generate(text)

    def inflect(self, word: str, /, pos: str | None = None, **features: str | int) -> list[str]:
        """The forms of a lemma, or of any form of it, that have these features; best first.

        Those of an unknown word are guessed, if the grammar has a guesser. It also takes a noun
        phrase, a reflexive verb or a verb of several words, and the features of compound tenses.
        """
        try:
            forms = self._inflector.inflect(word, pos, features)
        except UsageError:  # The patterns may have a value that no tag has.
            forms = []
        if forms and " " not in word:
            return forms
        return self._phrases.inflect(word, pos, features, forms)

    def paradigms(
        self, lemma: str, pos: str | None = None, *, full: bool = False
    ) -> list[Paradigm]:
        """One paradigm for each word with this lemma, best first; `[]` if there is none."""
        if full or " " in checked(lemma):
            return self._phrases.paradigms(lemma, pos, full)
        from twolevel.morphology.tables.homographs import told_apart

        return told_apart(self._inflector.paradigms(lemma, pos))

    def paradigm(self, lemma: str, pos: str | None = None, *, full: bool = False) -> Paradigm:
        """The likeliest paradigm of a lemma, guessed if need be; else raises `UnknownWordError`.

        A `full` one also has the cells of several words, and follows the word's valency.
        """
        if full or " " in checked(lemma):
            return self._phrases.paradigm(lemma, pos, full)
        return self._inflector.paradigm(lemma, pos)

    def valency(self, word: str, pos: str | None = None) -> list[tuple[str, ...]]:
        """The frames of a word, commonest first, such as `("Nom", "auf+Acc")`; `[]` if unknown."""
        return self._phrases.valency(word, pos)

    @cached_property
    def _phrases(self) -> PhraseInflector:
        from twolevel.morphology.phrases.inflector import PhraseInflector

        return PhraseInflector(self._dictionary, self._inflector)

    @cached_property
    def _inflector(self) -> Inflector:
        from twolevel.morphology.inflecting.inflector import Inflector

        return Inflector(self._dictionary)

    def __contains__(self, word: object) -> bool:
        """Whether this is a correctly spelled word, in the right letter case."""
        return isinstance(word, str) and self._speller.judge.is_correct(word)

    def suggest(self, word: str, limit: int = 10) -> list[str]:
        """Correctly spelled words near this one, the likeliest first; itself, if it is one."""
        return self._speller.suggestions(checked(word), limit)

    @cached_property
    def _speller(self) -> Speller:
        from twolevel.morphology.spelling.speller import Speller

        return Speller(self._dictionary)

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes a `.tlfst` file. If that fails, a file that was there stays whole."""
        from twolevel.files import replacing

        with replacing(path) as file:
            file.write(with_additions(self._grammar.container, self._grammar.additions))

    def lemmas(
        self,
        text: str,
        *,
        pos: str | Iterable[str] | None = None,
        parts: bool = False,
        rules: RuleFile = None,
    ) -> list[str]:
        """The lemmas of a text in context, without punctuation; a separated verb once, whole.

        `pos` keeps only one word class or several. With `parts`, a compound's parts follow it.
        """
        return self._taggers.lemmas(checked_text(text, "lemmas"), pos, parts, rules)

    def tag(self, words: Iterable[str], *, rules: RuleFile = None) -> list[Token]:
        """One reading for each word of a sentence. `rules` is a file of other tagger rules."""
        return self._taggers.tag(words, rules)

    def annotate(self, text: str, *, rules: RuleFile = None) -> list[list[Token]]:
        """The tokens of each sentence of a text. Separated verbs are rejoined."""
        return list(self._taggers.annotate([checked_text(text, "annotate")], rules))

    def annotate_file(
        self, path: str | os.PathLike[str], *, rules: RuleFile = None, encoding: str | None = None
    ) -> Iterator[list[Token]]:
        """As `annotate`, sentence by sentence, for a file of any size."""
        from twolevel.syntax.lines import file_blocks

        return self._taggers.annotate(file_blocks(os.fspath(path), encoding, cut_lines=True), rules)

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

        return Taggers(self._dictionary)

    def hyphenate(self, word: str, *, by: str = "origin") -> Hyphenation:
        """Where a German word may be broken. `by="syllable"` gives Mag-net rather than Ma-gnet."""
        return self._hyphenators.hyphenate(word, by)

    @cached_property
    def _hyphenators(self) -> Hyphenators:
        from twolevel.api.hyphenating import hyphenators_for

        return hyphenators_for(self._dictionary)

    def extend(
        self, words: Iterable[Word | str] | str | os.PathLike[str], *, encoding: str | None = None
    ) -> Morphology:
        """A new `Morphology` that also knows these `Word`s, or those in the word list at a path."""
        from twolevel.morphology.additions.extending import additions_for

        additions = additions_for(self._dictionary, words, encoding)
        if self._grammar.has_stages:
            from twolevel.api.extending import rebuilt

            return Morphology(rebuilt(self._grammar, additions))
        extended = Morphology(self._grammar.container, self._bundled_name, additions)
        with suppress(LimitError):  # This builds their states, which would slow their first lookup.
            for lemma in additions.lemmas:
                extended.analyze(lemma)
        return extended

    def explain(
        self, word: str | None = None, *, analysis: str | None = None, lexical: str | None = None
    ) -> Explanation:
        """Why a word is accepted or not, or what an `analysis` or a `lexical` string gives.

        With a word and one of the others, it says why the two belong together or not.
        """
        if analysis is None and lexical is None and isinstance(word, str) and " " in word:
            from twolevel.workbench.explain.phrases import explain_several

            return explain_several(word, self._phrases, self._explainer)
        return self._explainer.explain(word, analysis, lexical)

    @cached_property
    def _explainer(self) -> Explainer:
        from twolevel.api.workbench import explainer_for

        return explainer_for(self._dictionary, self._bundled_name)

    def lexicon_tree(self, root: str | None = None) -> LexiconTree:
        """The continuation classes, from the first lexicon or from `root`."""
        from twolevel.workbench.drawing import lexicon_tree

        return lexicon_tree(self._grammar.entries, root)

    def to_dot(self) -> str:
        """A small transducer as Graphviz text."""
        from twolevel.api.workbench import to_dot

        return to_dot(self._grammar)

    def to_pynini(self, *, keep_flags: bool = False) -> Any:
        """The transducer as a `pynini.Fst` from analyses to forms, with code points as labels."""
        from twolevel.api.workbench import to_pynini

        return to_pynini(self._grammar, keep_flags)

    def export(
        self,
        path: str | os.PathLike[str],
        format: str | None = None,
        *,
        keep_flags: bool = False,
        raw: bool = False,
        limit: int | None = None,
        side: str | None = None,
    ) -> None:
        """Writes `att`, `foma`, `openfst`, `hfstol`, `tsv` or `csv`; by default, by the suffix.

        A transducer is the analyser, unless `side` is `generator`. `hfstol-unweighted` is for
        the readers that take no weights.
        """
        from twolevel.api.workbench import export

        export(
            self._dictionary, path, format, keep_flags=keep_flags, raw=raw, limit=limit, side=side
        )

    def close(self) -> None:
        """Lets go of the grammar; later calls raise a `ValueError`.

        One that the whole process shares stays open: a bundled one, or one from a pickle.
        """
        if self not in _bundled.values() and self not in _restored.values():
            self.__dict__ = dict.fromkeys(vars(self), _Closed()) | {"_name": self._name}

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self.close()

    def __reduce__(self) -> tuple[Callable[..., Morphology], tuple[object, ...]]:
        return restore, (self._bundled_name or self._grammar.container, self._grammar.additions)

    def __repr__(self) -> str:
        return f"<Morphology {self._name}>"


class _Closed:
    """Stands for every part of a closed `Morphology`, so that open ones need no check."""

    def __getattr__(self, *_: object) -> NoReturn:
        raise UsageError("this grammar is closed; load it again")

    __call__ = __getattr__


dictionary_of: Callable[[Morphology], Dictionary] = attrgetter("_dictionary")
"""How the other doors reach what is behind a `Morphology`, which gives it no public name."""

_bundled: dict[str, Morphology] = {}
_restored: WeakValueDictionary[tuple[int, ...], Morphology] = WeakValueDictionary()


def bundled(name: str) -> Morphology:
    path, known = bundled_file(name), _bundled.get(name)
    if known is None or dictionary_of(known).grammar.container.name != path:
        # Windows removes no file that is mapped.
        container = Container.open(path, mapped=outlasts_process(path))
        known = _bundled[name] = Morphology(container, name)
    return known


def restore(grammar: str | Container, additions: Additions) -> Morphology:
    """Unpickles. A process that receives one grammar many times opens it once."""
    name = None
    if isinstance(grammar, str):
        name, plain = grammar, dictionary_of(bundled(grammar)).grammar
        if additions == plain.additions:
            return bundled(name)
        grammar = plain.container
    key = grammar.checksum, len(grammar.data), hash(repr(additions))
    return _restored.get(key) or _restored.setdefault(key, Morphology(grammar, name, additions))
