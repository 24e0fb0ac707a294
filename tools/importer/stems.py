"""A word of the lexicon, and its lines of lexc."""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, field

from twolevel.entries.patterns import Pattern

RAREST = 17
"""The weight of a word that the frequency list does not have."""

_VARIANT = {"": 2, "rare": 3, "obsolete": 6, "regional": 5}
"""What a second genitive or plural adds, by its style."""

NOTICE = "! Written by tools/importer: change that, not this file. CC BY-SA 4.0, see ../LICENSE.\n"


@dataclass(eq=False)
class Stem:
    """The first pattern is the usual one; the others add variant forms. A particle verb's `base`
    lacks the particle."""

    base: str
    patterns: list[Pattern]
    labelled: bool = False
    particle: str = ""
    weight: int = RAREST
    lexicon: str = field(default="")
    rank: int = 0
    """Its place among the words with its lemma, from 1; with 0, the counts decide."""
    styles: dict[Pattern, str] = field(default_factory=dict)
    """The patterns whose forms are rare, obsolete or regional."""
    correction: int = 0
    """What tools/labelled adds to its weight as a word, though not as a first part."""

    def __post_init__(self) -> None:
        self.lexicon = self.lexicon or self.patterns[0].lexicon

    @property
    def lemma(self) -> str:
        return self.particle + self.base

    @property
    def class_name(self) -> str:
        return self.patterns[0].continuation

    @property
    def style(self) -> str:
        """That of the whole word."""
        return self.styles.get(self.patterns[0], "")

    def added_weight(self, pattern: Pattern) -> int:
        plurals = (p for p in self.patterns if not p.continuation.endswith("_no-plural"))
        is_usual = pattern == next(plurals, None) and pattern not in self.styles
        return (
            0 if is_usual or pattern == self.patterns[0] else _VARIANT[self.styles.get(pattern, "")]
        )

    def continuation(self, pattern: Pattern) -> str:
        return "_".join(filter(None, [pattern.continuation, self.styles.get(pattern)]))


def escape(text: str) -> str:
    return re.sub(r'[ 0!"%:;<>#@]', r"%\g<0>", text)


def entry_line(upper: str, lower: str, continuation: str, weight: float) -> str:
    form = upper if upper == lower else f"{upper}:{lower or 0}"
    return f'{form} {continuation} "weight: {weight:g}" ;'


def alphabetical(word: str) -> tuple[str, str]:
    return word.casefold().translate({ord("ä"): "a", ord("ö"): "o", ord("ü"): "u"}), word


def lexicon_name(stem: Stem) -> str:
    return f"Labelled{stem.lexicon}" if stem.labelled else stem.lexicon


def lines_by_lexicon(stems: Iterable[Stem]) -> dict[str, list[str]]:
    """Homographs that no other tag keeps apart get +Hom2, +Hom3, the commonest none."""
    lines: dict[str, list[str]] = {}
    seen: Counter[tuple[str, str, str]] = Counter()
    for stem in sorted(stems, key=lambda stem: (alphabetical(stem.base), stem.weight)):
        key = stem.particle, stem.base, _gender(stem)
        seen[key] += 1
        homograph = f"+Hom{seen[key]}" if seen[key] > 1 else ""
        for rank, pattern in enumerate(stem.patterns):
            ending, plus, tags = pattern.upper_end.partition("+")
            upper = escape(stem.base) + homograph + plus + tags
            lower = escape(stem.base.removesuffix(ending) + pattern.lower_end)
            weight = stem.weight + stem.correction + stem.added_weight(pattern)
            line = entry_line(upper, lower, stem.continuation(pattern), weight)
            # The guesser learns from whole words in the usual style, so the rest stand apart.
            is_variant = (rank or stem.style) and not stem.particle
            name = stem.lexicon.replace("Stems", "Variants") if is_variant else lexicon_name(stem)
            lines.setdefault(name, []).append(line)
    return lines


def _gender(stem: Stem) -> str:
    found = re.search("masc|fem|neut|person|plural|place", stem.class_name.removesuffix("-plural"))
    return {"person": "masc", "place": "neut"}.get(found[0], found[0]) if found else ""


def lexc_text(description: str, lexicons: dict[str, list[str]]) -> str:
    blocks = [f"LEXICON {name}\n" + "\n".join(lines) + "\n" for name, lines in lexicons.items()]
    return "\n".join([comment(description) + NOTICE, *blocks])


def comment(text: str) -> str:
    return "".join(f"! {line}\n" for line in text.splitlines())
