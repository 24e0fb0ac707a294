"""Sets the weights that the counts get wrong, from the model-labelled list."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable

from twolevel.errors import TwolevelError

from ..sources import labelled
from ..stems import Stem

_KINDS = {"N": "noun", "Name": "name", "V": "verb", "A": "adjective"}


def correct_weights(stems: Iterable[Stem]) -> None:
    """The homographs of a word move with it, so that they keep their order."""
    words: dict[tuple[str, str | None], list[Stem]] = defaultdict(list)
    for stem in stems:
        kind = _KINDS.get(stem.class_name.partition("_")[0])
        words[stem.lemma, "place" if stem.class_name == "Name_place" else kind].append(stem)
    for lemma, kind, weight in labelled.rows("weights", 3, 3):
        homographs = words.get((lemma, kind))
        if not homographs or not weight.isdecimal():
            raise TwolevelError(f"{labelled.FOLDER}: no {kind} {lemma} can weigh {weight!r}")
        correction = int(weight) - min(stem.weight for stem in homographs)
        for stem in homographs:
            stem.correction = correction
