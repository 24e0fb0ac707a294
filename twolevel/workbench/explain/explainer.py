"""Explains words and analyses from the entries and rules that a compiled file keeps."""

from collections.abc import Callable
from functools import cache, cached_property
from math import inf

from twolevel.collector import collector_paused
from twolevel.entries.graph import Side
from twolevel.errors import UsageError
from twolevel.interchange import Rules
from twolevel.morphology.dictionary import Dictionary
from twolevel.morphology.inflecting.inflector import Inflector
from twolevel.workbench.explain.explanation import Explanation, listed
from twolevel.workbench.explain.finder import Finder, Found
from twolevel.workbench.explain.rule_set import MOST_ROUTES, Aligner, checked, summary


class Explainer:
    """`locate` turns the path that a file had at compile time into the one to show."""

    def __init__(self, dictionary: Dictionary, locate: Callable[[str], str] = str) -> None:
        self._dictionary, self._grammar = dictionary, dictionary.grammar
        self._locate = cache(locate)

    @cached_property
    def _rules(self) -> Aligner:
        store = self._grammar.entries
        return Aligner(self._located(store.rules), store.symbols)

    def _located(self, rules: Rules) -> Rules:
        return rules._replace(tables=[t._replace(path=self._locate(t.path)) for t in rules.tables])

    def _found(self, analysing: bool, find: Callable[[Finder], Found], accepted: bool) -> Found:
        """`accepted` is the verdict of the transducer."""
        side: Side = "lower" if analysing else "upper"
        return find(Finder(self._grammar, self._rules, self._locate, side))

    @collector_paused()
    def explain(self, word: str | None, analysis: str | None, lexical: str | None) -> Explanation:
        if lexical is not None and analysis is None:
            return self._pair(word, lexical)
        if analysis is not None and lexical is None:
            return self._analysis(checked(analysis), word if word is None else checked(word))
        if word is None or lexical is not None:
            cure = "give a word, an analysis or a lexical string; or a word and one of those"
            raise UsageError(cure)
        return self._word(checked(word))

    def _pair(self, surface: str | None, lexical: str) -> Explanation:
        return self._rules.explain(surface, lexical)

    def _word(self, word: str) -> Explanation:
        texts = [analysis.text for analysis in self._dictionary.analyze(word)]
        if not texts:
            forms = list(self._dictionary.analyzer.variants(word))
            return summary(word, *self._found(True, lambda f: f.near_word(word, forms), False))
        shown, forms = list(map(self._standard, texts[:MOST_ROUTES])), self._spellings(word)
        routes, notes = self._found(True, lambda finder: finder.readings(shown, forms), True)
        if others := [route.surface for route in routes if route.surface != word]:
            notes.append(f"it is {'also ' * (len(others) < len(routes))}read as {listed(others)}")
        if texts[MOST_ROUTES:]:
            notes.append(f"readings not shown: {listed(texts[MOST_ROUTES:])}")
        return summary(word, routes, notes)._replace(accepted=True)

    def _spellings(self, word: str) -> list[str]:
        """The surface strings that analysis takes a word for."""
        analyzer = self._dictionary.analyzer
        variants = analyzer.variants(word)
        standard = [s for v in variants for s in analyzer.orthography.standard_spellings(v)]
        respelled = [variant for spelling in standard for variant in analyzer.variants(spelling)]
        return list(dict.fromkeys([*variants, *respelled]))

    def _standard(self, text: str) -> str:
        """An analysis without the tags of other spellings, which no lexicon has."""
        tags = [spelling.tag for spelling in self._grammar.settings.spellings]
        while tag := next(filter(text.endswith, tags), ""):
            if self._grammar.down(text, inf, inf):
                break
            text = text.removesuffix(tag)
        return text

    def _analysis(self, text: str, form: str | None) -> Explanation:
        subject = text if form is None else f"{text} -> {form}"
        normal_forms = self._grammar.orthography.normal_forms
        down = self._grammar.down
        text = next((t for t in normal_forms(text) if down(t, inf, inf)), text)
        forms = [generated for generated, _ in down(text, inf, inf)]
        if form is not None:
            form = next((variant for variant in normal_forms(form) if variant in forms), form)
        is_variant = not forms and self._standard(text) != text
        if is_variant and (respelled := Inflector(self._dictionary).generate(text)):
            standard = self._analysis(self._standard(text), None)
            note = f"grammar.toml respells the standard form as {listed(respelled)}"
            accepted = form in (None, *respelled)
            return standard._replace(subject=subject, accepted=accepted, notes=(note,))
        if forms and form in (None, *forms):
            found = self._found(False, lambda finder: finder.generating(text, form), True)
            return summary(subject, *found)._replace(accepted=True)
        routes, notes = self._found(False, lambda finder: finder.near_analysis(text, form), False)
        return summary(subject, routes, [f"it generates {listed(forms)}"] * bool(forms) + notes)
