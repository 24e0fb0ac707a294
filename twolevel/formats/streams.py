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


def _hfst(word: str, readings: Sequence[Reading], most: int | None) -> str:
    word = word.translate(_ONE_FIELD)
    lines = [f"{word}\t{r.text.translate(_ONE_FIELD)}\t{r.weight:z.6f}\n" for r in readings[:most]]
    return "".join(lines or [f"{word}\t{word}+?\tinf\n"]) + "\n"


def _foma(word: str, readings: Sequence[Reading], most: int | None) -> str:
    word = word.translate(_ONE_FIELD)
    texts = [reading.text.translate(_ONE_FIELD) for reading in readings[:most]] or ["+?"]
    return "".join(f"{word}\t{text}\n" for text in texts) + "\n"


def _apertium(word: str, readings: Sequence[Reading], most: int | None) -> str:
    return unit(word, readings, most=most) + "\n"


def word_writer(
    name: str, tagset: TagSet, most: int | None = None
) -> Callable[[str, Sequence[Reading]], str]:
    """It writes the first `most` readings. Those that a format writes alike count as one."""
    if name == "cg":
        return partial(cohort, as_apertium=has_apertium_tags(tagset), most=most)
    return partial({"hfst": _hfst, "foma": _foma, "apertium": _apertium}[name], most=most)


def follows_hfst_proc(name: str, tagset: TagSet) -> bool:
    """Whether this format's input is running text, rather than the lines of `hfst-lookup`."""
    return name == "apertium" or (name == "cg" and has_apertium_tags(tagset))


def running_text(name: str, items: Iterable[Unit | str], most: int | None = None) -> str:
    """The words and blanks of one passage."""
    if name == "apertium":
        return "".join(i if isinstance(i, str) else unit(*i, most) for i in items) + "\n"
    written, blank = [], ""
    for item in items:
        if isinstance(item, str):
            blank += item
        else:
            written.append(text_lines(blank))
            written.append(cohort(item.word, item.readings, as_apertium=True, most=most))
            blank = ""
    return "".join(written) + text_lines(blank + "\n")
