"""Sets up reading.c, which answers for ordinary words without the interpreter."""

from __future__ import annotations

from typing import TYPE_CHECKING

from twolevel.morphology.analysis import SLOTS, Analysis
from twolevel.runtime.transducer import Transducer, kernel_walker

if TYPE_CHECKING:
    from twolevel.grammar.settings import Settings
    from twolevel.morphology._reading import Shortcut
    from twolevel.morphology.analysing.analyzer import Analyzer
    from twolevel.morphology.analysing.interpreter import Reader

_TAG, _CLASS_TAG, _FORMATION_TAG = 1, 2, 3


class NoShortcut:
    """Leaves every word to Python."""

    def analyze(self, word: str, /) -> None:
        return None

    def lemma(self, word: str, /) -> None:
        return None

    def analyses(self, word: str, results: object, /) -> None:
        return None


def shortcut_for(
    reader: Reader, analyzer: Analyzer, settings: Settings, transducer: Transducer | None
) -> Shortcut | NoShortcut:
    """Without a `transducer` that is all of the reader's relation, it only reads results."""
    tagset, orthography = reader.tagset, analyzer.orthography
    try:
        from twolevel.morphology._reading import Shortcut
    except ImportError:
        return NoShortcut()
    if not kernel_walker() or not tagset.classes:
        return NoShortcut()
    up = down = None
    if transducer:
        down = transducer._downward.walker.capsule()
        up = transducer._upward.walker.capsule() if orthography.is_ordinary else None
    tags = ["", "", *tagset.tags]
    kinds = bytes(
        _CLASS_TAG if tag in tagset.classes else _FORMATION_TAG if tag in tagset.formation else _TAG
        for tag in tags
    )
    initial = -1 if settings.sentence_initial is None else settings.sentence_initial
    return Shortcut(
        *(up, down, tags, kinds, analyzer.ceiling, settings.beam, initial, reader.guessed),
        *(Analysis, tuple(vars(Analysis)[name] for name in SLOTS), reader),
        *(tagset.ending, reader.lemma, analyzer.respelling_is_listed),
    )
