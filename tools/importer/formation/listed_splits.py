"""The listed words that the weights alone would split wrongly."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache

from ..nouns.heads import SUFFIX_LIKE
from ..sources import labelled
from ..sources.wiktionary import Wiktionary
from ..stems import NOTICE, Stem, alphabetical
from .compounds import Compounds

_DESCRIPTION = """\
# Listed words that their letters and weights would split wrongly. A word alone is simple; after a
# tab stands the true first part of a compound.
"""


def listed_splits(words: Sequence[Stem], compounds: Compounds, wiktionary: Wiktionary) -> str:
    heads = {w.lemma.lower(): w.lemma for w in sorted(words, key=lambda word: -word.weight)}

    lemmas = {word.lemma for word in words}

    @cache
    def may_begin(front: str) -> bool:
        return front in compounds.first_parts or any(
            front[cut:] in compounds.first_parts and may_begin(front[:cut])
            for cut in range(2, len(front) - 1)
        )

    def only_looks_compound(lemma: str) -> bool:
        verdicts = [
            wiktionary.is_compound(lemma, head)
            for cut in range(2, len(lemma) - 2)
            if (end := lemma[cut:]) in heads and may_begin(lemma[:cut].casefold())
            for head in {heads[end], end.capitalize() if lemma[0].isupper() else end}
            if not SUFFIX_LIKE.fullmatch(end) and head in lemmas
        ]
        return set(verdicts) == {False}

    firsts = {word.lemma: "" for word in words if only_looks_compound(word.lemma)}
    for word, split in compounds.splits.items():
        usual = compounds.usual_word(split.first.form)
        rivals = {first.lemma for first in compounds.first_parts[split.first.form.casefold()]}
        if split.is_named and len(rivals) > 1 and split.first.lemma != usual:
            firsts[word.lemma] = split.first.lemma
        elif split.is_named:
            firsts.pop(word.lemma, None)
    firsts |= dict(labelled.rows("splits", 1, 2))
    lines = (f"{lemma}\t{firsts[lemma]}".strip() for lemma in sorted(firsts, key=alphabetical))
    notice = NOTICE.replace("!", "#", 1).replace("../LICENSE", "lexc/de/LICENSE")
    return _DESCRIPTION + notice + "\n".join(lines) + "\n"
