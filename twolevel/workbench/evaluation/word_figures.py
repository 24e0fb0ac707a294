"""Measures a grammar on words, on a treebank, or on a table of inflected forms."""

import time
from collections import Counter
from collections.abc import Iterable
from typing import Any

from twolevel.errors import GrammarError, LimitError, Problem, UsageError
from twolevel.grammar.conditions import features_in
from twolevel.grammar.tagset import has_values
from twolevel.morphology.analysis import Analysis
from twolevel.morphology.dictionary import Dictionary
from twolevel.morphology.inflecting.inflector import Inflector
from twolevel.text.tagging.training.gold import GoldWord

Figures = dict[str, Any]

CONTENT_CLASSES = {"NOUN", "VERB", "AUX", "ADJ"}
_NOT_DICTIONARY_CLASSES = {"PUNCT", "SYM", "X", "PROPN", "NUM"}
_CHECKED_FEATURES = ("Case", "Number", "Person", "Tense")
_UNIMORPH = {
    "N": "pos=NOUN", "V": "pos=VERB", "ADJ": "pos=ADJ", "V.PTCP": "pos=VERB VerbForm=Part",
    "NOM": "Case=Nom", "ACC": "Case=Acc", "DAT": "Case=Dat", "GEN": "Case=Gen",
    "SG": "Number=Sing", "PL": "Number=Plur", "1": "Person=1", "2": "Person=2", "3": "Person=3",
    "IND": "Mood=Ind", "SBJV": "Mood=Sub", "IMP": "Mood=Imp", "NFIN": "VerbForm=Inf",
    "PRS": "Tense=Pres", "PST": "Tense=Past", "CMPR": "Degree=Cmp", "SPRL": "Degree=Sup",
}  # fmt: skip


class Shares:
    """Percentages, by name."""

    def __init__(self) -> None:
        self._hits: Counter[str] = Counter()
        self._totals: Counter[str] = Counter()

    def add(self, name: str, hit: bool) -> None:
        self._hits[name] += hit
        self._totals[name] += 1

    def figures(self) -> Figures:
        return {name: share(100 * self._hits[name], n) for name, n in self._totals.items()}


def share(part: float, whole: float) -> float:
    return round(part / whole, 2) if whole else 0.0


def _readings(dictionary: Dictionary, word: str) -> list[Analysis]:
    try:
        return dictionary.analyze(word)
    except LimitError:
        return []


def word_figures(dictionary: Dictionary, words: Iterable[str], most_unknown: int) -> Figures:
    """Speed is that of `analyze` on the distinct words."""
    counts = Counter(words)
    if not counts:
        raise UsageError("there are no words to evaluate")
    unknown: Counter[str] = Counter()
    readings = lemmas = 0
    seconds = 0.0
    for word, count in counts.items():
        started = time.perf_counter()
        analyses = _readings(dictionary, word)
        seconds += time.perf_counter() - started
        readings += count * len(analyses)
        lemmas += count * len({analysis.lemma for analysis in analyses})
        if not analyses:
            unknown[word] = count
    known = counts.total() - unknown.total()
    return {
        "tokens": counts.total(),
        "types": len(counts),
        "token_coverage": share(100 * known, counts.total()),
        "type_coverage": share(100 * (len(counts) - len(unknown)), len(counts)),
        "readings_per_word": share(readings, known),
        "lemmas_per_word": share(lemmas, known),
        "words_per_second": round(share(len(counts), seconds)),
        "unknown": dict(unknown.most_common(most_unknown)),
    }


def accuracy(dictionary: Dictionary, words: Iterable[GoldWord]) -> dict[str, Figures]:
    """Percentages for all words, two groups of word classes, and each word class."""
    groups = {name: Shares() for name in ("all", "dictionary words", "content words")}
    for gold in words:
        names = ["all", gold.pos]
        if gold.pos not in _NOT_DICTIONARY_CLASSES and gold.form[0].isalpha():
            names += ["dictionary words", *(["content words"] * (gold.pos in CONTENT_CLASSES))]
        for figure, hit in _checks(dictionary, gold).items():
            for name in names:
                groups.setdefault(name, Shares()).add(figure, hit)
    return {name: shares.figures() for name, shares in groups.items() if name != "_"}


def _checks(dictionary: Dictionary, gold: GoldWord) -> dict[str, bool]:
    analyses = _readings(dictionary, gold.form)
    checks = {"coverage": bool(analyses)}
    if gold.lemma != "_":
        analyses_of_lemma = [analysis for analysis in analyses if gold.has_lemma(analysis.lemma)]
        checks["lemma_first"] = gold.has_lemma(dictionary.lemmatize(gold.form))
        checks["lemma_among"] = bool(analyses_of_lemma)
        if wanted := [(n, gold.features[n]) for n in _CHECKED_FEATURES if n in gold.features]:
            checks["features_among"] = any(
                all(has_values(analysis.features, *feature) for feature in wanted)
                for analysis in analyses_of_lemma
            )
    if gold.pos != "_":
        checks["class_among"] = any(analysis.pos == gold.pos for analysis in analyses)
    return checks


def inflection_figures(dictionary: Dictionary, lines: Iterable[str], path: str) -> Figures:
    """Each line is a lemma, a form, and UniMorph tags or `Name=Value` features."""
    shares, cells, offered, inflect = Shares(), 0, 0, Inflector(dictionary).inflect
    for number, line in enumerate(lines, 1):
        if not line.strip():
            continue
        try:
            fields = [field.strip() for field in line.split("\t")]
            if len(fields) != 3:
                raise UsageError("expected a lemma, a form and tags, parted by tabs")
            features = features_in(" ".join(_UNIMORPH.get(t, t) for t in fields[2].split(";")))
            forms = inflect(fields[0], features.pop("pos", None), features)
        except UsageError as error:
            raise GrammarError([Problem(str(error), path, number, 1, line)]) from None
        shares.add("form_among", fields[1] in forms)
        shares.add("form_first", forms[:1] == [fields[1]])
        cells, offered = cells + 1, offered + len(forms)
    if not cells:
        raise UsageError("there are no forms to evaluate")
    return {"cells": cells} | shares.figures() | {"forms_per_cell": share(offered, cells)}
