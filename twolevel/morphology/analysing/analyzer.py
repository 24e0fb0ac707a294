"""The chain of analysis: listed words, then other spellings and word formation."""

from math import inf, nextafter

from twolevel.grammar.orthography import Variants
from twolevel.grammar.record import Grammar
from twolevel.runtime.results import BEST_FIRST, Results, Within, ranked


class Analyzer:
    def __init__(self, grammar: Grammar) -> None:
        settings = grammar.settings
        self._up, self.orthography = grammar.up, grammar.orthography
        self._tagset, self._lost_capital = grammar.tagset, settings.lost_capital
        self._beam = settings.beam
        self._forms_words = settings.formation_weight < inf
        self.ceiling = nextafter(settings.formation_weight, 0) if self._forms_words else inf
        """The most that a listed reading weighs."""

    def results(self, word: str, beam: float = inf) -> Results:
        """The upper strings for a word, best first. A `beam` of 0 is enough for the best one."""
        orthography, ceiling = self.orthography, self.ceiling
        listed = self._up(word, ceiling, beam)
        if word.isascii() or orthography.has_one_form(word):
            if listed and word.islower():
                return listed
            as_written, recased = {word: 0.0}, orthography.other_cases(word)
        else:
            as_written = dict.fromkeys(orthography.normal_forms(word), 0.0)
            recased = {v: w for v, w in self.variants(word).items() if v not in as_written}
            listed = ranked(self.look_up(as_written, ceiling, beam))
        if listed:
            most = min(ceiling, listed[0][1] + beam)
            for variant, added in recased.items():
                if added <= most and (more := self._up(variant, most - added, beam)):
                    listed = _merged(listed, more, added)
            return listed
        also_listed = self.look_up(recased, ceiling, beam)
        beam = min(beam, self._beam)
        if also_listed:
            return ranked(also_listed + self._formed(as_written, beam))
        variants = as_written | recased
        # Capitals hide the signs of another spelling, and a first capital is best changed after it.
        respellings = [
            (variant, tags, weight + added + more)
            for written, weight in (variants if word.isupper() else as_written).items()
            for standard, (tags, added) in orthography.standard_spellings(written).items()
            for variant, more in [(standard, 0.0), *orthography.other_cases(standard).items()]
        ]
        if not respellings:
            return self._formed(variants, beam)
        return (
            self._respelled(respellings, ceiling, inf)
            or self._formed(variants, beam)
            or ranked(self._respelled(respellings, inf, beam), beam)
        )

    def other_spellings(self, word: str) -> list[str]:
        """For analyzer.c: what `results` may take a word for that is not in capitals."""
        standards = self.orthography.standard_spellings(word)
        if not standards:
            return []
        return [v for s in standards for v in (s, *self.orthography.other_cases(s))]

    def listed_classes(self, word: str) -> set[str | None]:
        """Those in which the word is listed, in just this case and spelling."""
        as_written = dict.fromkeys(self.orthography.normal_forms(word), 0.0)
        return {self._class(text) for text, _ in self.look_up(as_written, self.ceiling, inf)}

    def variants(self, word: str) -> Variants:
        """The word in each normal form and letter case that it may stand for."""
        variants = dict.fromkeys(self.orthography.normal_forms(word), 0.0)
        for form in list(variants):
            for variant, weight in self.orthography.other_cases(form).items():
                variants.setdefault(variant, weight)
        return variants

    def strict_results(self, word: str) -> Results:
        """The readings of the word in just this case and spelling."""
        as_written = dict.fromkeys(self.orthography.normal_forms(word), 0.0)
        return self.look_up(as_written, self.ceiling, inf) or self._formed(as_written, 0)

    def _formed(self, variants: Variants, beam: float) -> Results:
        if not self._forms_words:
            return []
        if ruled_out := self.ruled_out(next(iter(variants))):
            results = best_among(self._up, variants, self._beam)
            return ranked((r for r in results if self._class(r[0]) not in ruled_out), beam)
        return best_among(self._up, variants, beam)

    def ruled_out(self, word: str) -> list[str]:
        """The classes in which the word is not formed, since it is listed with a capital."""
        if not (self._lost_capital and word.islower()):
            return []
        if not (results := self._up(word.capitalize(), self.ceiling, self._beam / 2)):
            return []
        listed = {self._class(text) for text, _ in results if not self._tagset.is_formed(text)}
        return [formed for formed, rival in self._lost_capital.items() if rival in listed]

    def _class(self, text: str) -> str | None:
        return self._tagset.split(text)[1].pos

    def _respelled(
        self, respellings: list[tuple[str, str, float]], ceiling: float, beam: float
    ) -> Results:
        results = [
            (text + tags, weight + added)
            for variant, tags, added in respellings
            for text, weight in self._up(variant, ceiling, beam)
        ]
        return results and ranked(results)

    def look_up(self, variants: Variants, ceiling: float, beam: float) -> Results:
        return [
            (text, weight + added)
            for variant, added in variants.items()
            for text, weight in self._up(variant, ceiling, beam)
        ]


def best_among(up: Within, variants: Variants, beam: float) -> Results:
    """The results for all variants that lie within `beam` of the best."""
    found: Results = []
    for variant, added in variants.items():
        if more := up(variant, found[0][1] + beam - added if found else inf, beam):
            found = _merged(found, more, added) if found or added else more
    if found and found[-1][1] > found[0][1] + beam:
        return ranked(found, beam)
    return found


def _merged(results: Results, more: Results, added: float) -> Results:
    weights = dict(results)
    for text, weight in more:
        if weight + added < weights.get(text, inf):
            weights[text] = weight + added
    return sorted(weights.items(), key=BEST_FIRST)
