"""A reading as the lemmas and tags that a stream format writes."""

import re
from collections.abc import Callable, Iterator
from typing import NamedTuple

from twolevel.grammar.tagset import TagSet
from twolevel.morphology.analysis import Analysis

_BRACKETS = ("<>", "[]")
_AT_SIGNS = re.compile(r"(?=[+#])").split

Recase = Callable[[str, bool], str]
"""Changes a run of letters, and is told whether the reading starts with it."""


class Part(NamedTuple):
    """One word of a compound. Its tags are without their `+` or brackets."""

    lemma: str = ""
    tags: tuple[str, ...] = ()
    prefixes: tuple[str, ...] = ()
    """The tags before the lemma."""
    queue: str = ""
    """The rest of a multiword, after the tags: `# out`."""


class Reading(NamedTuple):
    text: str
    weight: float
    parts: Callable[[], list[Part]]
    apertium_pieces: list[str] | None = None
    """If the grammar itself writes Apertium's format: runs of letters, with a tag between two."""


def _is_apertium_tag(tag: str) -> bool:
    return tag[0] + tag[-1] == "<>"


def has_apertium_tags(tagset: TagSet) -> bool:
    return 2 * sum(map(_is_apertium_tag, tagset.tags)) > len(tagset.tags)


def reading_of_text(
    word: str, text: str, weight: float, tagset: TagSet, recase: Recase | None
) -> Reading:
    pieces = tagset.pieces(text)
    if recase:
        pieces[::2] = [recase(run, not number) for number, run in enumerate(pieces[::2])]
    if any(map(_is_apertium_tag, pieces[1::2])):
        pieces = _with_apertium_tags_only(pieces)
        return Reading(text, weight, lambda: _apertium_parts(word, pieces), pieces)
    return Reading(text, weight, lambda: _xerox_parts(word, pieces))


def reading_of_analysis(
    analysis: Analysis, tagset: TagSet, recase: Recase | None = None
) -> Reading:
    """With a word class, a reading is its lemma and the tags of the whole word."""
    if not (analysis.pos or analysis.guessed):
        return reading_of_text(analysis.word, analysis.text, analysis.weight, tagset, recase)

    def parts() -> list[Part]:
        own, pieces = tagset.split(analysis.text)[1].tags, tagset.pieces(analysis.text)
        leading = 0
        for letters, tag in zip(pieces[::2], pieces[1::2], strict=False):
            if letters:
                break
            leading += own[leading : leading + 1] == (tag,)
        tags = tuple(map(_bare, own))
        lemma = recase(analysis.lemma, True) if recase else analysis.lemma
        return [Part(lemma, tags[leading:] + ("guessed",) * analysis.guessed, tags[:leading])]

    return Reading(analysis.text, analysis.weight, parts)


def _bare(tag: str) -> str:
    return (tag[1:-1] if tag[0] + tag[-1] in _BRACKETS else tag.strip("+")) or tag


def _with_apertium_tags_only(pieces: list[str]) -> list[str]:
    kept = pieces[:1]
    for tag, letters in zip(pieces[1::2], pieces[2::2], strict=True):
        if _is_apertium_tag(tag):
            kept += [tag, letters]
        else:
            kept[-1] += tag + letters
    return kept


def _signs_and_letters(word: str, run: str, follows_tag: bool) -> Iterator[tuple[str, str]]:
    """Cuts before each `+` and `#`. One that the word holds too is a letter, except after a tag."""
    for number, piece in enumerate(_AT_SIGNS(run)):
        is_sign = number and (
            piece[0] not in word or (follows_tag and number == 1 and run[0] in "+#")
        )
        if is_sign:
            yield piece[0], piece[1:]
        elif piece:
            yield "", piece


def _apertium_parts(word: str, pieces: list[str]) -> list[Part]:
    """As `cg-conv -a` reads them: only `+` begins a part, and its letters are all one lemma."""
    parts = [Part()]
    for number, piece in enumerate(pieces):
        if number % 2:
            parts[-1] = _tagged(parts[-1], _bare(piece))
            continue
        for sign, letters in _signs_and_letters(word, piece, bool(number and parts[-1].lemma)):
            if sign == "+":
                parts.append(Part(letters))
            else:
                parts[-1] = parts[-1]._replace(lemma=parts[-1].lemma + sign + letters)
    return parts


def _xerox_parts(word: str, pieces: list[str]) -> list[Part]:
    """As `cg-conv -f` reads them: `#` begins a part, and `+` a tag. So do letters after a tag."""
    if len(pieces) == 1 and "+" not in pieces[0]:
        return [Part(pieces[0])]
    parts = [Part()]
    for number, piece in enumerate(pieces):
        if number % 2:
            tag = _bare(piece)
            parts[-1] = _tagged(parts[-1], tag.removesuffix("#") or tag)
            parts += [Part()] * tag[1:].endswith("#")  # GiellaLT declares `+Cmp#`.
            continue
        for sign, letters in _signs_and_letters(word, piece, bool(number and parts[-1].lemma)):
            last = parts[-1]
            if not letters and sign != "#":
                continue
            if sign == "+" and last.lemma:
                parts[-1] = _tagged(last, letters)
            elif sign == "#" and letters.startswith(" ") and last.tags:
                parts[-1] = last._replace(queue=last.queue + sign + letters)
            elif last.tags or (sign == "#" and last.lemma and not letters.startswith(" ")):
                parts.append(Part(letters))
            else:
                parts[-1] = last._replace(lemma=last.lemma + sign + letters)
    return [part for part in parts if any(part)] or [Part("".join(pieces))]


def _tagged(part: Part, tag: str) -> Part:
    if part.lemma:
        return Part(part.lemma, (*part.tags, tag), part.prefixes, part.queue)
    return part._replace(prefixes=(*part.prefixes, tag))
