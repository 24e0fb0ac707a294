"""A word as a treebank has it."""

from typing import NamedTuple


class GoldWord(NamedTuple):
    """`lemma` and `pos` are `_` where the file gives none."""

    form: str
    lemma: str
    pos: str
    features: dict[str, str]

    def has_lemma(self, lemma: str) -> bool:
        """Letter case is ignored, and treebanks write alternatives as `a|b`."""
        gold = self.lemma.casefold()
        return lemma.casefold() in (gold, *gold.split("|"))
