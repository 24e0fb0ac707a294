"""The ways in which a listed word may be made of others, and how far to believe each.

Weights grow with rarity. A real part is seldom much rarer than the whole word, while a short and
rare word turns up inside others by chance: Mini-ster, Inter-esse.
"""

import math
import re
from collections.abc import Iterator
from typing import NamedTuple

from twolevel.text.hyphenation.german.alignment import Part, aligned
from twolevel.text.hyphenation.german.cuts import has_vowel
from twolevel.text.hyphenation.german.lexicon import Lexicon, Listed

SURE, DOUBTFUL = 2.0, 4.0
"""The most doubt with which a candidate rules out, or stands beside, the undivided word."""
_RAREST, _UNLISTED, _COMMON = 13.0, 9.0, 9.0
_BOUND = 4.0
"""The weight of a first part that is no word of its own."""
_OPEN_CLASSES = ("NOUN", "ADJ", "VERB")
_NAMES_AND_NOUNS = ("NOUN", "PROPN")
_BASE_FORM = {
    "NOUN": re.compile(r"\+Nom"),
    "ADJ": re.compile(r"\+Pos(?:$|\+Invariant)|\+Cmp$|\+Sup"),
    "VERB": re.compile(r"\+Inf$"),
}


class Candidate(NamedTuple):
    weight: float
    doubt: float
    parts: list[Part]


def rarity(lemma: str, pos: str, lexicon: Lexicon) -> float:
    weight = lexicon.weight(lemma, pos)
    if weight == math.inf or pos not in (*_OPEN_CLASSES, "PROPN"):
        weight = lexicon.weight(lemma)
    return min(weight, _RAREST) if weight < math.inf else _UNLISTED


def formed(lemma: str, pos: str, lexicon: Lexicon) -> Iterator[Candidate]:
    """What the grammar's word formation offers for a lemma in small letters."""
    own = rarity(lemma, pos, lexicon)
    ceiling = lexicon.formation_weight + own + 22
    split = lexicon.tagset.split
    listed = (r.text for r in lexicon.listed(lemma) if r.pos == pos and "+Der" not in r.text)
    genders = {split(text)[1].features.get("Gender") for text in listed}
    seen = set()
    for text, weight in lexicon.readings(lemma, ceiling):
        front, ending = split(text)
        if pos in _OPEN_CLASSES and (ending.pos != pos or not _BASE_FORM[pos].search(text)):
            continue
        if pos == "NOUN" and genders and ending.features.get("Gender") not in genders:
            continue
        if front in seen or (pos not in _OPEN_CLASSES and ending.pos == "VERB"):
            continue
        seen.add(front)
        parts = aligned(text, lemma, lexicon)
        if parts and all(_size(part.stem, part.pos) < _size(lemma, pos) for part in parts):
            yield Candidate(weight % lexicon.formation_weight, doubt(parts, lexicon) - own, parts)


def side_by_side(lemma: str, pos: str, lexicon: Lexicon) -> Iterator[Candidate]:
    """Two listed words that the grammar would not join like this: Rot-kreuz, hier-auf."""
    own = rarity(lemma, pos, lexicon)
    for at in range(2, len(lemma) - 1):
        front, back = lemma[:at], lemma[at:]
        head = next((r for r in lexicon.listed(back) if _may_end(r, back, pos, lexicon)), None)
        if not (head and has_vowel(front) and has_vowel(back)):
            continue
        stems = [front, front.removesuffix("s")] if at > 4 and len(back) > 2 else [front]
        firsts = (
            r for stem in stems for r in lexicon.listed(stem) if _may_begin(r, stem, pos, lexicon)
        )
        first = next(firsts, None)
        if at > 2 and lexicon.first_part_forms(f"{front}+Bound"):
            first = Listed(_BOUND, "Bound", f"{front}+Bound")
        if not first:
            continue
        before = aligned(first.text, front, lexicon)
        after = aligned(head.text, lemma, lexicon, at)
        parts = before + after
        if before and after and all(_size(p.stem, p.pos) < _size(lemma, pos) for p in parts):
            is_short_noun = at < 4 and first.pos in _NAMES_AND_NOUNS
            extra = 2 * (pos in _OPEN_CLASSES) + (head.pos == "PROPN") + 2 * is_short_noun
            yield Candidate(first.weight + head.weight, doubt(parts, lexicon) - own + extra, parts)


def _may_begin(reading: Listed, front: str, pos: str, lexicon: Lexicon) -> bool:
    is_inflected_verb = reading.pos == "VERB" and "+Inf" not in reading.text
    if reading.pos in ("INTJ", "X", "AUX") or is_inflected_verb:
        return False
    if len(front) == 2:
        return front in lexicon.exceptions.little_words and pos not in (*_OPEN_CLASSES, "PROPN")
    return reading.weight <= _COMMON or len(front) > (5 if reading.pos == "PROPN" else 4)


def _may_end(reading: Listed, back: str, pos: str, lexicon: Lexicon) -> bool:
    if pos not in (*_OPEN_CLASSES, "PROPN"):
        never_ends = reading.pos in ("INTJ", "X", "AUX", "VERB", "PROPN")
        if never_ends or back in lexicon.exceptions.no_ends:
            return False
        return len(back) > 2 or back in lexicon.exceptions.little_words
    is_base_form = lexicon.tagset.letters(reading.text).lower() == back
    if pos == "PROPN":
        shortest = {"NOUN": 4, "PROPN": 5}.get(reading.pos or "", math.inf)
        return is_base_form and len(back) >= shortest
    return is_base_form and reading.pos == pos and len(back) > 3


def _size(lemma: str, pos: str) -> float:
    """A word is only made of smaller ones. A verb's -en counts little: Bohrer, bohren, Bohr."""
    return len(lemma) - 1.5 * (pos in ("VERB", "AUX"))


def doubt(parts: list[Part], lexicon: Lexicon) -> float:
    """The weight of the least likely part, allowing for the lengths of all."""
    lengths = [
        min(len(part.stem) - 2 * (part.pos == "VERB"), part.end - part.stem_start) for part in parts
    ]
    doubts = []
    for part, length in zip(parts, lengths, strict=True):
        # Homographs share their frequency, and the weights may give it to the wrong one: Tat, tat.
        stem = part.stem.lower()
        weight = min(lexicon.weight(stem, part.pos), lexicon.weight(stem) + 2)
        if part.pos == "Bound" or weight == math.inf:
            weight = _BOUND
        if part.start and lexicon.exceptions.is_no_head(stem) and part.pos != "ADV":
            return math.inf
        if part.pos == "NOUN" and stem in lexicon.exceptions.no_parts:
            return math.inf
        if len(parts) > 1:
            is_first = part is not parts[-1]
            derived = "+Der" in part.text and length < 5 and not is_first
            weight += 2 * (is_first and part.pos == "VERB") + 3 * derived
        is_little = part.pos not in (*_OPEN_CLASSES, "PROPN", "Bound")
        doubts.append(weight + max(-6, min(2 * (4 - length), 0 if is_little else 4)))
    if len(parts) == 1:
        return weight - 4 + 2 * (length < 4)
    return max(doubts) - min(max(max(lengths) - 4, 0), 2)


def only_refines(fine: list[Part], coarse: list[Part]) -> bool:
    """Whether a reading just cuts up another's listed parts, which are judged on their own."""
    if not {part.start for part in coarse} < {part.start for part in fine}:
        return False
    part, whole = fine[-1], coarse[-1]
    return part.start == whole.start or whole.stem.lower().endswith(part.stem.lower())
