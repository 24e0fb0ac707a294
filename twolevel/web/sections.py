"""What the page says about one word. Each section answers or fails by itself."""

from collections.abc import Callable
from typing import Generic, NamedTuple, TypeVar

from twolevel.api.morphology import Morphology, dictionary_of
from twolevel.errors import TwolevelError
from twolevel.morphology.analysis import Analysis
from twolevel.morphology.tables.look import Look
from twolevel.morphology.tables.wording import wording_for
from twolevel.web.explanations import ShownExplanation, shown_explanation
from twolevel.web.paradigms import ShownParadigm, paradigms_of, shown_paradigm

MOST_READINGS = 200
MOST_SPLITS = 3

_T = TypeVar("_T")


class Section(NamedTuple, Generic[_T]):
    content: _T | None
    error: str = ""


class Reading(NamedTuple):
    lemma: str
    pos: str
    features: list[str]
    text: str
    weight: float


class Readings(NamedTuple):
    shown: list[Reading]
    total: int
    are_guessed: bool


class WordSections(NamedTuple):
    """What does not apply to the word is None."""

    readings: Section[Readings]
    paradigms: Section[list[ShownParadigm]]
    explanation: Section[ShownExplanation]
    parts: Section[list[tuple[str, ...]]] | None
    hyphenation: Section[list[str]] | None
    suggestions: Section[list[str]] | None
    is_phrase: bool


def sections_for(morphology: Morphology, word: str, labels: str | None) -> WordSections:
    analyses, error = _section(lambda: morphology.analyze(word, guess=True))
    readings = analyses or []
    found = _section(lambda: paradigms_of(morphology, word, readings))
    paradigms = found.content or []
    is_listed = any(not reading.guessed for reading in readings)
    is_phrase = not is_listed and " " in word and any(not p.guessed for p in paradigms)

    def parts() -> list[tuple[str, ...]]:
        return [tuple(word.split())] if is_phrase else morphology.split(word)[:MOST_SPLITS]

    def tables() -> list[ShownParadigm]:
        return [shown_paradigm(morphology, paradigm, word, labels) for paradigm in paradigms]

    is_known = is_listed or is_phrase
    is_correct = is_phrase or _section(lambda: word in morphology).content
    return WordSections(
        Section(None, error) if error else _section(lambda: _shown(morphology, readings, labels)),
        Section(None, found.error) if found.error else _section(tables),
        _section(lambda: shown_explanation(morphology.explain(word))),
        _section(parts) if is_known else None,
        _section(lambda: _hyphenated(morphology, word)) if is_known else None,
        None if is_correct else _section(lambda: morphology.suggest(word)),
        is_phrase,
    )


def _section(answer: Callable[[], _T]) -> Section[_T]:
    try:
        return Section(answer())
    except TwolevelError as error:
        return Section(None, str(error))


def _hyphenated(morphology: Morphology, word: str) -> list[str]:
    """Each plausible way; none in a grammar without rules for it."""
    if not dictionary_of(morphology).grammar.settings.hyphenation:
        return []
    ways = morphology.hyphenate(word).readings[:MOST_SPLITS]
    return list(dict.fromkeys(way if "=" in word else way.replace("=", "-") for way in ways))


def _shown(morphology: Morphology, readings: list[Analysis], labels: str | None) -> Readings:
    grammar = dictionary_of(morphology).grammar
    wording = wording_for(Look(grammar.settings.labels, ()), grammar.tagset.values, labels)
    shown = [
        Reading(a.lemma, wording.name(a.pos or ""), wording.traits(a.features), a.text, a.weight)
        for a in readings[:MOST_READINGS]
    ]
    return Readings(shown, len(readings), any(reading.guessed for reading in readings))
