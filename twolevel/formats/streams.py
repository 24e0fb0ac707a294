"""One word's readings in the stream formats of HFST, foma, Apertium and Constraint Grammar."""

from collections.abc import Callable, Iterable, Sequence
from functools import partial

from twolevel.formats.apertium.processing import Unit
from twolevel.formats.apertium.writing import unit
from twolevel.formats.constraint_grammar import cohort, text_lines
from twolevel.formats.readings import Reading, has_apertium_tags
from twolevel.grammar.tagset import TagSet

STREAM_FORMATS = "hfst", "foma", "apertium", "cg"

_ONE_FIELD = str.maketrans({"\t": "\\t", "\n": "\\n", "\r": "\\r"})


def _hfst(word: str, readings: Sequence[Reading]) -> str:
    word = word.translate(_ONE_FIELD)
    lines = [f"{word}\t{r.text.translate(_ONE_FIELD)}\t{r.weight:z.6f}\n" for r in readings]
    return "".join(lines or [f"{word}\t{word}+?\tinf\n"]) + "\n"


def _foma(word: str, readings: Sequence[Reading]) -> str:
    word = word.translate(_ONE_FIELD)
    texts = [reading.text.translate(_ONE_FIELD) for reading in readings] or ["+?"]
    return "".join(f"{word}\t{text}\n" for text in texts) + "\n"


def _apertium(word: str, readings: Sequence[Reading]) -> str:
    return unit(word, readings) + "\n"


def word_writer(name: str, tagset: TagSet) -> Callable[[str, Sequence[Reading]], str]:
    if name == "cg":
        return partial(cohort, as_apertium=has_apertium_tags(tagset))
    return {"hfst": _hfst, "foma": _foma, "apertium": _apertium}[name]


def follows_hfst_proc(name: str, tagset: TagSet) -> bool:
    """Whether this format's input is running text, rather than the lines of `hfst-lookup`."""
    return name == "apertium" or (name == "cg" and has_apertium_tags(tagset))


def running_text(name: str, items: Iterable[Unit | str]) -> str:
    """The words and blanks of one passage."""
    if name == "apertium":
        return "".join(item if isinstance(item, str) else unit(*item) for item in items) + "\n"
    written, blank = [], ""
    for item in items:
        if isinstance(item, str):
            blank += item
        else:
            written += [text_lines(blank), cohort(item.word, item.readings, as_apertium=True)]
            blank = ""
    return "".join(written) + text_lines(blank + "\n")
