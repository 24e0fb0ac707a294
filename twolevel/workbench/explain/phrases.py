"""Explains a text of several words, which may be one entry, a phrase, or neither."""

from twolevel.morphology.phrases.inflector import PhraseInflector
from twolevel.workbench.explain.explainer import Explainer
from twolevel.workbench.explain.explanation import Explanation
from twolevel.workbench.explain.rule_set import checked


def explain_several(text: str, phrases: PhraseInflector, explainer: Explainer) -> Explanation:
    if not phrases.is_phrase(checked(text)):
        return explainer.explain(text, None, None)
    if not (failure := phrases.failure(text)):
        found = [f"{p.lemma} ({p.pos})" for p in phrases.paradigms(text, None, False)[:1]]
        note = "it is no single word, but a phrase"
        return Explanation(text, False, (), (": ".join([note, *found]),))
    note = f"it is no single word, nor a phrase that inflects: {failure}"
    word = explainer.explain(failure.word, None, None)
    routes = () if word.accepted else word.routes
    return Explanation(text, False, routes, (note, *(word.notes if routes else ())))
