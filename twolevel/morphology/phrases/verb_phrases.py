"""Reads a reflexive verb, or a verb of several words, in its base form."""

from twolevel.grammar.phrases.patterns import OBJECT, WITH
from twolevel.morphology.dictionary import Dictionary
from twolevel.morphology.inflecting.inflector import Inflector
from twolevel.morphology.paradigm import Paradigm
from twolevel.morphology.phrases.full import FullParadigms, Setting
from twolevel.morphology.phrases.noun_phrases import NounPhrases
from twolevel.morphology.phrases.unreadable import MOST_WORDS, UnreadableError
from twolevel.morphology.phrases.usage import LISTED_PHRASE, WITH_PRONOUN, WITHOUT_PRONOUN, Items
from twolevel.morphology.phrases.valency import Valency


class VerbPhrases:
    def __init__(
        self, dictionary: Dictionary, inflector: Inflector, valency: Valency, nouns: NounPhrases
    ) -> None:
        self._dictionary, self._inflector = dictionary, inflector
        self._valency, self._nouns = valency, nouns

    def paradigms(
        self, phrase: str, group: FullParadigms, pos: str | None, wanted: Items
    ) -> list[Paradigm]:
        """The full ones, for each homograph of the verb."""
        patterns, others = group.patterns, phrase.split()
        verb = others.pop(0 if patterns.head == "first" else -1)
        if len(others) > MOST_WORDS:
            raise UnreadableError(verb, f"has more than {MOST_WORDS} words beside it", 0)
        found = self._verbs(verb, [pos] if pos else patterns.classes)
        pronoun = next((word for word in others if word.lower() == patterns.reflexive), "")
        if pronoun:
            others.remove(pronoun)
        if not found or (found[0].guessed and others):
            problem = f"is no base form of a {' or '.join(patterns.classes)} that the grammar lists"
            is_telling = pronoun or not self._dictionary.analyze(verb)
            raise UnreadableError(verb, problem, MOST_WORDS if is_telling else 0)
        if pronoun:
            lines = self._valency.lines.get(found[0].lemma, "")
            found = [p for p in found if group.usages.is_reflexive(lines, p.features)] or found
        words = [found[0].lemma, *others] if patterns.head == "first" else [*others, found[0].lemma]
        lemma = " ".join(words)
        plain = LISTED_PHRASE if lemma in self._valency.lines else WITHOUT_PRONOUN
        facts = self._facts(others, group)
        setting = Setting(WITH_PRONOUN if pronoun else plain, " ".join(others), facts, lemma)
        return [group.of(paradigm, setting, wanted) for paradigm in found]

    def _verbs(self, word: str, classes: list[str]) -> list[Paradigm]:
        spellings = self._dictionary.analyzer.orthography.normal_forms(word)
        for pos in classes:
            if found := [p for p in self._inflector.paradigms(word, pos) if p.lemma in spellings]:
                return found
        return []

    def _facts(self, others: list[str], group: FullParadigms) -> Items:
        """What the conditions of the patterns ask about the other words."""
        seen = set()
        for word in others:
            if not (readings := self._dictionary.analyze(word.strip(","))):
                raise UnreadableError(word, "is not a word that the grammar knows", MOST_WORDS)
            seen |= {readings[0].pos, readings[0].lemma}
        facts = {WITH: seen, OBJECT: self._nouns.cases(" ".join(others))}
        asked = ((name, group.patterns.named(name) & values) for name, values in facts.items())
        return tuple((name, ",".join(sorted(values))) for name, values in asked if values)
