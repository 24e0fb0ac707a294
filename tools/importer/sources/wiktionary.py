"""What Wiktionary's word forms, pronunciations and definitions are evidence for.

The forms are a bare list: it does not say which word a form belongs to, nor its word class.
"""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Mapping
from difflib import SequenceMatcher
from functools import cache, cached_property

_WORD = re.compile(r"[\w-]+")
_VOWEL = re.compile("[aeiouyøœæɐɑɒɔəɛɜɪʊʌʏõãẽ]")
_SAME_SOUNDS = {"n̩": "ən", "l̩": "əl", "m̩": "ən", "ŋ̍": "ən", "ɐ̯": "ʁ", "r": "ʁ", "ŋ": "n"}
_SPELLED_SOUND = re.compile("|".join(_SAME_SOUNDS))
_NO_SOUND = str.maketrans("", "", "ˈˌʔ̯͡")
_ARTICLES = {"einen": "masc", "eine": "fem", "einer": "fem", "zur": "fem", "das": "neut"}
_ARTICLES |= {"ins": "neut", "ans": "neut", "aufs": "neut"}
# After a comma, das and einer are mostly pronouns.
_ARTICLE_AND_NOUN = re.compile(rf"(?<!, )\b({'|'.join(_ARTICLES)}) ([A-ZÄÖÜ]\w+)\b(?!-)")


class Wiktionary:
    def __init__(self, pronunciations: Mapping[str, str], definitions: Mapping[str, str]) -> None:
        """Several pronunciations of a form, or senses of a headword, are parted by a bar."""
        self.pronunciations, self.definitions = pronunciations, definitions
        self.forms = pronunciations.keys() | definitions.keys()

    def __contains__(self, form: object) -> bool:
        return form in self.forms

    def first_syllable_stress(self, word: str) -> list[bool]:
        """For each pronunciation, whether the main stress is on the first syllable."""
        return [not _VOWEL.search(_before_stress(sounds)) for sounds in self._spoken(word)]

    def mentions(self, headword: str, word: str) -> bool:
        """Whether a word of the definition is `word` or its plural."""
        text, small = self.definitions.get(headword, "").lower(), word.lower()
        forms = {small + ending for ending in ("", "e", "n", "en", "s", "es", "er")}
        return small in text and not forms.isdisjoint(_WORD.findall(text))

    def is_compound(self, word: str, head: str) -> bool | None:
        """Whether the word sounds like something before `head`; None if that is not known.

        The head must keep its sounds and lose the main stress, which Karton and Schokolade fail.
        """
        if len(head) > 3 and self.mentions(word, head):
            return True
        heads = [_plain(sounds) for sounds in self._spoken(head)]
        if not self._spoken(word) or (not heads and "ˌ" in self.pronunciations[word]):
            return None
        for sounds in self._spoken(word):
            last_foot = _plain(sounds.partition("ˈ")[2].rpartition("ˌ")[2])
            for ending in heads:
                # Transcriptions differ in details, but a second stress is a sign of its own.
                if "ˌ" in sounds.partition("ˈ")[2] and _are_alike(last_foot, ending):
                    return True
                if _short(_plain(sounds)).endswith(_short(ending)):
                    front = _short(_plain(sounds)).removesuffix(_short(ending))
                    unstressed = _VOWEL.findall(_plain(_before_stress(sounds)))
                    if len(unstressed) < len(_VOWEL.findall(front)) or self._keeps_its_stress(
                        word, head, sounds
                    ):
                        return True
        return False

    def _keeps_its_stress(self, word: str, head: str, sounds: str) -> bool:
        """A first part may leave the main stress to the head and stay whole: Rosenmontag."""
        front = word[: -len(head)]
        before = _before_stress(sounds)
        return (
            len(front) > 2
            and ("ˌ" in before or "ː" in before)
            and any(
                _plain(sounds).startswith(_plain(own))
                for spelling in (front.capitalize(), front.lower())
                for own in self._spoken(spelling)
            )
        )

    def _spoken(self, word: str) -> list[str]:
        return self.pronunciations[word].split("|") if word in self.pronunciations else []

    @cached_property
    def genders(self) -> Mapping[str, Counter[str]]:
        """How often the definitions have each noun after an article that shows a gender."""
        seen: dict[str, Counter[str]] = defaultdict(Counter)
        for text in self.definitions.values():
            for article, noun in _ARTICLE_AND_NOUN.findall(text):
                seen[noun][_ARTICLES[article]] += 1
        return seen


def _are_alike(one: str, other: str) -> bool:
    return SequenceMatcher(None, one, other).ratio() >= 0.75


def _before_stress(sounds: str) -> str:
    return sounds[: max(0, sounds.find("ˈ"))]


@cache
def _plain(sounds: str) -> str:
    return _SPELLED_SOUND.sub(lambda found: _SAME_SOUNDS[found[0]], sounds).translate(_NO_SOUND)


def _short(sounds: str) -> str:
    return sounds.replace("ː", "")
