"""Every plausible way to cut a word into stems and affixes, given one of its readings."""

from functools import lru_cache

from twolevel.text.hyphenation.german import compounds, elements
from twolevel.text.hyphenation.german.affixes import prefix_length
from twolevel.text.hyphenation.german.alignment import Part
from twolevel.text.hyphenation.german.compounds import DOUBTFUL, SURE, Candidate
from twolevel.text.hyphenation.german.cuts import (
    WHOLE,
    Cut,
    Cuts,
    carried_over,
    combined,
    shifted,
    written_cuts,
)
from twolevel.text.hyphenation.german.lexicon import CACHED, Lexicon

RIVALS = 7.0
"""A reading that weighs this much more than the best one is still plausible."""


class Decomposer:
    def __init__(self, lexicon: Lexicon, by_origin: bool) -> None:
        self._lexicon = lexicon
        self._by_origin = by_origin
        self.own_breaks = {
            lemma.lower(): written_cuts(pattern)
            for lemma, pattern in lexicon.dictionary.grammar.additions.hyphenations.items()
        }
        self.of_lemma = lru_cache(CACHED)(self._of_lemma)

    def of_parts(self, parts: list[Part], word: str) -> list[Cuts]:
        """The decompositions of a word in small letters, the likeliest first."""
        return combined(self._of_part(part, word) for part in parts)

    def _of_part(self, part: Part, word: str) -> list[Cuts]:
        stem, form = part.stem.lower(), word[part.stem_start : part.end]
        inner = (carried_over(cuts, stem, form) for cuts in self.of_lemma(stem, part.pos))
        choices = [[part.cuts | shifted(cuts, part.stem_start) for cuts in inner]]
        start = part.start
        for end, _ in sorted(part.cuts):
            if start + 4 < end <= part.stem_start:  # A particle has parts too: her-aus.
                particle = word[start:end]
                pos = next((r.pos for r in self._lexicon.listed(particle)), None) or "ADV"
                choices.append([shifted(cuts, start) for cuts in self.of_lemma(particle, pos)])
            start = end
        return combined(choices)

    def _of_lemma(self, lemma: str, pos: str) -> list[Cuts]:
        if lemma in self.own_breaks:
            return [self.own_breaks[lemma]]
        if len(lemma) < 4:
            return [WHOLE]
        is_simple = pos == "Bound" or self._lexicon.exceptions.is_simple(lemma)
        found = [WHOLE] if is_simple else self._by_lexicon(lemma, pos)
        spelled = elements.spelled_cuts(lemma, pos, self._lexicon)
        faded = elements.positions(self._lexicon.exceptions.faded, lemma)
        return list(dict.fromkeys(self._merged(cuts, spelled, faded) for cuts in found))

    def _merged(self, cuts: Cuts, spelled: Cuts, faded: set[int]) -> Cuts:
        """The lexicon's cuts, and those of the spelling that do not compete with them."""
        near_faded = {position + step for position in faded for step in (-1, 0, 1)}
        cuts = frozenset(cut for cut in cuts if cut[0] not in near_faded)
        if self._by_origin:
            cuts |= {(position, Cut.AFFIX) for position in faded}
        taken = {position + step for position, _ in cuts for step in (-1, 0, 1)}
        return cuts | {cut for cut in spelled if cut[0] not in taken or cut[1] is Cut.UNSURE}

    def _by_lexicon(self, lemma: str, pos: str) -> list[Cuts]:
        lexicon = self._lexicon
        found = list(compounds.formed(lemma, pos, lexicon))
        prefix, is_plain = prefix_length(lemma, pos, lexicon)
        if not any(candidate.doubt <= SURE for candidate in found):
            found += compounds.side_by_side(lemma, pos, lexicon)
        if is_plain:  # Ge-brauch is not Geb-rauch, but Bei-spiel stays a compound.
            near = prefix + 1, prefix + 2
            found = [c for c in found if len(c.parts) == 1 or c.parts[1].start not in near]
        if sure := [candidate for candidate in found if candidate.doubt <= SURE]:
            return _finest(self._of_best(sure, lemma))
        doubtful = self._of_best([c for c in found if c.doubt <= DOUBTFUL], lemma)
        if not prefix:
            return [WHOLE, *doubtful]
        rests = self.of_lemma(lemma[prefix:], pos)
        return [shifted(cuts, prefix) | {(prefix, Cut.AFFIX)} for cuts in rests] + doubtful

    def _of_best(self, found: list[Candidate], lemma: str) -> list[Cuts]:
        """A derivative is not also a compound, unless that is the likelier: Ab-treibung."""
        found = sorted(found, key=lambda candidate: candidate.weight)
        derived = [candidate.weight for candidate in found if len(candidate.parts) == 1]
        most = min([found[0].weight + RIVALS, *derived]) if found else 0
        kept: list[list[Part]] = []
        for weight, _, parts in found:
            refines = (len(k) > 1 and compounds.only_refines(parts, k) for k in kept)
            if weight <= most and not any(refines):
                kept.append(parts)
        return [cuts for parts in kept for cuts in self.of_parts(parts, lemma)]


def _finest(found: list[Cuts]) -> list[Cuts]:
    """Without those that only stop short of another."""
    places = [{position for position, _ in cuts} for cuts in found]
    placed = zip(found, places, strict=True)
    return [cuts for cuts, own in placed if not any(own < other for other in places)]
