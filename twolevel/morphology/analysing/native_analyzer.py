"""Sets up native/words/analyzer.c, which answers for ordinary words without Python."""

from __future__ import annotations

from twolevel.grammar.record import Grammar
from twolevel.morphology.analysing.analyzer import Analyzer
from twolevel.morphology.analysing.interpreter import Interpreter
from twolevel.morphology.analysis import SLOTS, Analysis
from twolevel.native import has_kernel, kernel
from twolevel.runtime.direction import Direction


class NoAnalyzer:
    """Leaves every word to Python."""

    def analyze(self, *_: object) -> None:
        return None

    lemma = analyses = by_ending = name_lemma = lemma_among = analyze


def native_analyzer(
    grammar: Grammar, analyzer: Analyzer, interpreter: Interpreter, guesses: Direction | None = None
) -> kernel.Analyzer | NoAnalyzer:
    """With `guesses` it answers for the guesser."""
    tagset, settings = grammar.tagset, grammar.settings
    if not has_kernel() or not tagset.classes:
        return NoAnalyzer()
    known = grammar.upward.walker.capsule() if grammar.orthography.is_ordinary else None
    up, down = known, grammar.downward.walker.capsule()
    if guesses:
        up, down = guesses.walker.capsule(), None
    tags = ["", "", *tagset.tags]
    roles = bytes(tagset.roles.get(tag, 0) for tag in tags)
    initial = -1 if settings.sentence_initial is None else settings.sentence_initial
    return kernel.Analyzer(
        *(up, down, known),
        *(tags, roles, analyzer.ceiling, settings.beam, initial, interpreter.guessed),
        not grammar.has_stages and grammar.upward.index.flags == grammar.downward.index.flags,
        *(Analysis, tuple(vars(Analysis)[name] for name in SLOTS), interpreter),
        *(tagset.ending, interpreter.lemma, analyzer.other_spellings, analyzer.ruled_out),
        grammar.orthography.signs,
    )
