"""Learns rules from a treebank, one at a time, each the one that then corrects most (Brill 1995).

Every switch that could be made at a word adds its gain to the score of each context that holds
there. After a rule is applied, only the words near a change are counted again.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator

from twolevel.errors import UsageError
from twolevel.grammar.tagset import has_values
from twolevel.morphology.analysis import Analysis
from twolevel.syntax.decoding import Source
from twolevel.text.tagging.applying.sentence_state import Changes, SentenceState
from twolevel.text.tagging.candidates import Reading
from twolevel.text.tagging.rules.rule_data import LEARNED
from twolevel.text.tagging.rules.tokens import quoted
from twolevel.text.tagging.tagger import Tagger
from twolevel.text.tagging.training import templates
from twolevel.text.tagging.training.gold import GoldWord
from twolevel.text.tagging.training.templates import Context

Switch = tuple[frozenset[str], frozenset[str]]
"""The tests for the reading that a word has, and for the one that it gets."""
Progress = Callable[[str, float], None]

_CLASS_POINTS, _LEMMA_POINTS, _FEATURE_POINTS = 2, 2, 1
_HARM = 2
"""A spoiled word counts this many times, so that a rule must be right far more often than wrong."""


def written_rules(source: Source) -> Source:
    """The rules without those that an earlier training added."""
    return Source(source.path, source.text.partition(LEARNED)[0].rstrip() + "\n")


def train(
    tagger: Tagger,
    treebank: Iterable[list[GoldWord]],
    least_gain: int,
    most_rules: int,
    progress: Progress = lambda step, share: None,
) -> str:
    """The tagger's rules, followed by learned ones."""
    if least_gain < 1 or most_rules < 0:
        raise UsageError("the least gain must be 1 or more, and the most rules 0 or more")
    sentences = [_Sentence(tagger, gold) for gold in treebank]
    if not any(word.lemma != "_" or word.pos != "_" for s in sentences for word in s.gold):
        raise UsageError("there is nothing to learn from: no word has a lemma or a word class")
    scores = _Scores(sentences, least_gain * _CLASS_POINTS)
    for number, sentence in enumerate(sentences):
        progress("counting", number / len(sentences))
        scores.recount(sentence, range(len(sentence.gold)))
    lines = [tagger.source.text.rstrip(), "", LEARNED]
    while len(lines) - 3 < most_rules and (best := scores.take_best()):
        switch, context, score = best
        progress(f"rule {len(lines) - 2}", scores.threshold / score)
        if sum(sentence.gain(switch, context) for sentence in sentences) < scores.threshold:
            continue  # Its changes undo one another.
        for sentence in sentences:
            scores.recount(sentence, sentence.apply(switch, context))
        source, target = (" ".join(sorted(test, key=_class_first)) for test in switch)
        lines.append(f"{source} -> {target} if {'; '.join(context)}")
    return "\n".join(lines) + "\n"


def _class_first(test: str) -> tuple[bool, str]:
    return "=" in test, test


def _points(reading: Analysis, gold: GoldWord) -> int:
    features = reading.features
    shared = [name for name in gold.features if name in features]
    agrees = all(has_values(features, name, gold.features[name]) for name in shared)
    return (
        _CLASS_POINTS * (reading.pos == gold.pos)
        + _LEMMA_POINTS * gold.has_lemma(reading.lemma)
        + _FEATURE_POINTS * (agrees and reading.pos == gold.pos)
    )


def _tests(reading: Analysis) -> frozenset[str]:
    """Those that a switch may hold, and that this reading passes."""
    features = reading.features.items()
    tests = (f"{name}={quoted(value)}" for name, values in features for value in values.split(","))
    return frozenset([*templates.classes_of(reading), *tests, f"lemma={quoted(reading.lemma)}"])


def _switches(old: Analysis, new: Analysis) -> Iterator[Switch]:
    """The ways to say what differs: the word class, else the lemma or one feature."""
    own, other = templates.classes_of(old), templates.classes_of(new)
    if own != other:
        for target in set(other) - set(own):
            yield from ((frozenset([source]), frozenset([target])) for source in own)
        return
    pos = own if old.pos else []
    if old.lemma != new.lemma:
        before, after = (f"lemma={quoted(reading.lemma)}" for reading in (old, new))
        yield frozenset([*pos, before]), frozenset([*pos, after])
    had = {test.partition("=")[0]: test for test in templates.features_of(old)}
    for test in templates.features_of(new):
        if (before := had.get(test.partition("=")[0], test)) != test:
            yield frozenset([*pos, before]), frozenset([*pos, test])


class _Sentence:
    def __init__(self, tagger: Tagger, gold: list[GoldWord]) -> None:
        self.gold = gold
        self.state: SentenceState = tagger.state([word.form for word in gold])
        self._analyses: list[dict[Reading, Analysis]] = [
            {reading: word.analysis(reading) for reading in group.readings}
            for word, group in zip(self.state.words, self.state.candidates, strict=True)
        ]
        self.points = [
            {reading: _points(analysis, right) for reading, analysis in analyses.items()}
            for analyses, right in zip(self._analyses, gold, strict=True)
        ]
        self._tests = [{r: _tests(a) for r, a in analyses.items()} for analyses in self._analyses]
        self.traits = list(map(self._traits, range(len(gold))))
        self.counted: list[tuple[dict[Switch, int], list[Context]]] = [({}, [])] * len(gold)
        """What each word has added to the scores."""

    def _traits(self, place: int) -> templates.Traits:
        analysis = self._analyses[place][self.state.chosen[place]]
        return templates.traits(self.state.words[place].text, analysis)

    def tests_at(self, place: int) -> frozenset[str]:
        return self._tests[place][self.state.chosen[place]]

    def corrections(self) -> Iterator[Switch]:
        words = zip(self.state.chosen, self.points, self._analyses, strict=True)
        for old, points, analyses in words:
            for new in points:
                if points[new] > points[old]:
                    yield from _switches(analyses[old], analyses[new])

    def changes(self, place: int, switch: Switch) -> Changes:
        if not switch[0] <= self.tests_at(place):
            return []
        targets = [reading for reading, tests in self._tests[place].items() if switch[1] <= tests]
        return self.state.changes(place, targets, any("=" not in test for test in switch[1]))

    def worth(self, changes: Changes) -> int:
        chosen = self.state.chosen
        return sum(self.points[at][new] - self.points[at][chosen[at]] for at, new in changes)

    def apply(self, switch: Switch, context: Context) -> list[int]:
        """Applies a rule as the tagger does, and gives the places that must be counted again."""
        stale: set[int] = set()
        for place in reversed(range(len(self.gold))):
            if switch[0] <= self.tests_at(place) and (stale or switch in self.counted[place][0]):
                changes = self.changes(place, switch)
                if changes and context in templates.contexts(self.traits, place):
                    stale |= self._phrase(place)
                    self.state.apply(changes)
                    for at, _ in changes:
                        self.traits[at] = self._traits(at)
                        stale.update(range(at - templates.REACH, at + templates.REACH + 1))
        return [place for place in stale if 0 <= place < len(self.gold)]

    def gain(self, switch: Switch, context: Context) -> int:
        """What a rule really gains; its score counts each word of one phrase separately."""
        if not any(switch in gains and context in held for gains, held in self.counted):
            return 0
        state, traits = self.state, self.traits
        self.state, self.traits = state.copy(), list(traits)
        self.apply(switch, context)
        changes = list(enumerate(self.state.chosen))
        self.state, self.traits = state, traits
        return self.worth(changes)

    def _phrase(self, place: int) -> set[int]:
        found, pending = {place}, [place]
        for at in pending:
            for partner, _ in self.state.links.get(at, ()):
                if partner not in found:
                    found.add(partner)
                    pending.append(partner)
        return found


class _Scores:
    def __init__(self, sentences: list[_Sentence], threshold: int) -> None:
        self.threshold = threshold
        needed = Counter(switch for sentence in sentences for switch in sentence.corrections())
        self._by_source: defaultdict[frozenset[str], list[Switch]] = defaultdict(list)
        for switch, count in needed.items():
            if count * (_CLASS_POINTS + _LEMMA_POINTS + _FEATURE_POINTS) >= threshold:
                self._by_source[switch[0]].append(switch)
        self._scores: defaultdict[Switch, defaultdict[Context, int]] = defaultdict(
            lambda: defaultdict(int)
        )
        self._promising: set[tuple[Switch, Context]] = set()
        self._taken: set[tuple[Switch, Context]] = set()

    def recount(self, sentence: _Sentence, places: Iterable[int]) -> None:
        for place in places:
            self._add(*sentence.counted[place], sign=-1)
            tests = sentence.tests_at(place)
            gains = {
                switch: sentence.worth(changes)
                for source, switches in self._by_source.items()
                if source <= tests
                for switch in switches
                if (changes := sentence.changes(place, switch))
            }
            contexts = templates.contexts(sentence.traits, place) if gains else []
            sentence.counted[place] = gains, contexts
            self._add(gains, contexts, sign=1)

    def _add(self, gains: dict[Switch, int], contexts: list[Context], sign: int) -> None:
        for switch, gain in gains.items():
            scores, step = self._scores[switch], sign * (gain if gain > 0 else gain * _HARM)
            for context in contexts if step else ():
                scores[context] += step
                if step > 0 and scores[context] >= self.threshold:
                    self._promising.add((switch, context))

    def take_best(self) -> tuple[Switch, Context, int] | None:
        """Of equals, that with the fewest, nearest and widest conditions. None comes twice."""
        self._promising = {
            (switch, context)
            for switch, context in self._promising - self._taken
            if self._scores[switch][context] >= self.threshold
        }

        def rank(rule: tuple[Switch, Context]) -> tuple[object, ...]:
            switch, context = rule
            reach = sum(abs(int(c.partition(":")[0].rpartition("..")[2])) for c in context)
            detail = "".join(context).count("=")  # A word class has none.
            tests = [sorted(test) for test in switch]
            return -self._scores[switch][context], len(context), reach, detail, context, tests

        if not self._promising:
            return None
        switch, context = min(self._promising, key=rank)
        self._taken.add((switch, context))
        return switch, context, self._scores[switch][context]
