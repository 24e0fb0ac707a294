"""Whether a word is spelled correctly. Word formation reads many slips as new words."""

from collections.abc import Iterator
from math import inf

from twolevel.grammar.orthography import respelled
from twolevel.grammar.settings import SPELLING
from twolevel.morphology.dictionary import Dictionary
from twolevel.morphology.spelling.edit_costs import EditCosts
from twolevel.morphology.spelling.neighbours import Neighbours
from twolevel.runtime.budget import budgeted

_LONGEST_LISTED = 64
"""A longer word is not compared with the listed ones."""


class Judge:
    def __init__(self, dictionary: Dictionary) -> None:
        self._interpreter, self._analyzer = dictionary.interpreter, dictionary.analyzer
        self._grammar = grammar = dictionary.grammar
        self._tagset, self._settings = grammar.tagset, grammar.settings
        self.neighbours = Neighbours(grammar.upward)
        self.costs = EditCosts(self._settings.confusions)
        self._wrong_tags = {tag for tag, own in self._tagset.features.items() if SPELLING in own}

    @budgeted
    def is_correct(self, word: str) -> bool:
        results = self._analyzer.strict_results(word)
        standard = [result for result in results if self._is_standard(result[0])]
        if not standard or standard[0][1] <= self._analyzer.ceiling or len(word) > _LONGEST_LISTED:
            return bool(standard)
        text, weight = standard[0]
        return not any(self._listed_rivals(text)) and not self._is_a_slip(word, text, weight)

    def corrections(self, word: str) -> Iterator[str]:
        """What the grammar itself knows that a wrong word stands for."""
        for text, weight in self._analyzer.strict_results(word):
            if not self._is_standard(text):
                for tag in self._wrong_tags:
                    text = text.replace(tag, "")
                yield from (form for form, _ in self._grammar.down(text, inf, 0))
            elif weight > self._analyzer.ceiling:
                yield from self._listed_rivals(text)

    def _is_standard(self, text: str) -> bool:
        wrong = self._wrong_tags
        return not any(tag in text for tag in wrong) or wrong.isdisjoint(self._tagset.tags_in(text))

    def _listed_rivals(self, text: str) -> Iterator[str]:
        """The listed words that join the same parts with another link."""
        links, parts = self._settings.links, self._tagset.parts(text)
        for number, part in enumerate(parts[:-1] if links else ()):
            own = max((link for link in links if part.endswith(link)), key=len, default="")
            for link in ("", *links):
                relinked = [*parts[:number], part.removesuffix(own) + link, *parts[number + 1 :]]
                rival = self._settings.joint.join(relinked)
                for form, _ in self._grammar.down(rival, inf, 0) if link != own else ():
                    if self._listed_lemmas(form):
                        yield form

    def _is_a_slip(self, word: str, text: str, weight: float) -> bool:
        """Whether another listed word and one mistake are likelier than the formed word."""
        if self._settings.slip_margin is None:
            return False
        most = weight - self._settings.formation_weight + self._settings.slip_margin
        sounds_alike = respelled(word, self._settings.slips())
        neighbours = self.neighbours.of([word], 1, min(most, self._analyzer.ceiling))
        return any(
            listed + (0 if form in sounds_alike else self.costs.between(word, form)) < most
            and form.lower() != word.lower()
            and form[0].isupper() == word[0].isupper()
            and self._listed_lemmas(form) - {self._interpreter.lemma(text, word)}
            for form, listed in neighbours.items()
        )

    def _listed_lemmas(self, word: str) -> set[str]:
        results = self._grammar.up(word, self._analyzer.ceiling, inf)
        own = (text for text, _ in results if not self._tagset.is_formed(text))
        return {self._interpreter.lemma(text) for text in own if self._is_standard(text)}
