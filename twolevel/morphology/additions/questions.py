"""Finds the one question that best tells a word's candidate paradigms apart."""

from collections import Counter
from typing import NamedTuple

from twolevel.morphology.additions.candidates import Candidate
from twolevel.morphology.paradigm import Form, Paradigm

NO_FORM = "(none)"


class Question(NamedTuple):
    subject: str
    answers: dict[str, list[Candidate]]
    """The candidates that each answer leaves, the likeliest answer first."""
    asks_for_form: bool


def _cell(form: Form, paradigm: Paradigm) -> str:
    inflectional = [value for name, value in form.features.items() if name not in paradigm.features]
    return " ".join(inflectional) if form.features else "".join(form.tags)


def _facts(paradigm: Paradigm) -> tuple[dict[str, str], dict[str, str]]:
    """What is true of the word itself, and the usual form of each cell."""
    forms: dict[str, str] = {}
    for form in paradigm:
        forms.setdefault(_cell(form, paradigm), form.form)
    return {"word class": paradigm.pos or NO_FORM, **paradigm.features}, forms


def next_question(candidates: list[Candidate]) -> Question | None:
    """None if they differ only in variants. The word's own features are asked for before forms."""
    facts = [_facts(candidate.paradigm) for candidate in candidates]
    for asks_for_form in False, True:
        questions = []
        known = [fact[asks_for_form] for fact in facts]
        # A cell that only some have is a variant, unless most have it.
        subjects = Counter(subject for fact in known for subject in fact)
        for subject, count in subjects.items():
            answers: dict[str, list[Candidate]] = {}
            for candidate, fact in zip(candidates, known, strict=True):
                answers.setdefault(fact.get(subject, NO_FORM), []).append(candidate)
            if len(answers) > 1 and (2 * count >= len(known) or not asks_for_form):
                questions.append(Question(subject, answers, asks_for_form))
        if questions:
            return max(questions, key=lambda q: len(q.answers)) if asks_for_form else questions[0]
    return None


def telling_forms(chosen: Candidate, candidates: list[Candidate]) -> list[str]:
    """A few forms that set one candidate apart from the others, as far as forms can."""
    forms = [form.form for form in chosen.paradigm if form.form != chosen.paradigm.lemma]
    rivals = [candidate.forms() for candidate in candidates]
    telling: list[str] = []
    while forms:
        form = min(forms, key=lambda form: sum(form in rival for rival in rivals))
        if telling and all(form in rival for rival in rivals):
            break
        telling.append(form)
        rivals = [rival for rival in rivals if form in rival]
    return telling
