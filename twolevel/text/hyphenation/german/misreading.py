"""Breaks that the rules allow, but that suggest the wrong parts to a reader."""

from collections.abc import Collection

from twolevel.text.hyphenation.german.lexicon import Lexicon

_LIKE_AN_ENDING = ("er", "en", "em", "es", "in", "end", "ern")
_FAMILIAR = 13.0


def misleads(
    word: str, position: int, bounds: list[int], joints: Collection[int], lexicon: Lexicon
) -> bool:
    """Whether the start of a part seems to belong to the part before it.

    `bounds` are the places where the word's stems and affixes begin.
    """
    earlier = [bound for bound in bounds if bound < position]
    boundary = earlier[-1]
    if not boundary:
        return False
    stranded, after_joint = word[boundary:position], boundary in joints
    if after_joint and stranded in _LIKE_AN_ENDING:  # Altbauer-haltung
        return True
    within_stem = after_joint and position not in bounds
    if len(stranded) > 4 or not (within_stem or stranded in _LIKE_AN_ENDING):
        return False
    # Spargel-der, bein-halten
    if any(_is_base_form(word[start:position], lexicon) for start in {0, earlier[-2]}):
        return True
    if not within_stem:
        return False
    end = min((joint for joint in joints if joint > position), default=len(word))
    rest = word[position:end]  # Kurdi-rektor
    return len(stranded) < 4 < len(rest) and lexicon.weight(rest, "NOUN") <= _FAMILIAR


def _is_base_form(text: str, lexicon: Lexicon) -> bool:
    return any(
        reading.weight <= _FAMILIAR
        and reading.pos not in ("VERB", "PROPN")
        and lexicon.tagset.letters(reading.text).lower() == text
        for reading in lexicon.listed(text)
    )
