"""Lexicons that are one text with different lines left out, and so need reading only once."""

import re
from collections.abc import Sequence

from twolevel.interchange import Lexicon
from twolevel.syntax.decoding import Source
from twolevel.syntax.plans import LexiconFiles

Lines = set[tuple[str, int]]
"""Files and line numbers."""

_COMMENT = re.compile(r"\s*(!.*)?").fullmatch
_ONE_ENTRY = re.compile(r'(?!\s*(?i:LEXICON)\s)(?:%.|"[^"]*"|[^;!%"])*+;\s*(!.*)?').fullmatch


def whole_of(selections: Sequence[LexiconFiles]) -> tuple[LexiconFiles, list[Lines]] | None:
    """The text with all their lines, and the entries that each lacks. None if they differ else."""
    if (
        len(
            {(*(s.path for s in f.sources), f._replace(sources=(), without=())) for f in selections}
        )
        > 1
    ):
        return None
    sources, lacking = [], [Lines() for _ in selections]
    for versions in zip(*(files.sources for files in selections), strict=True):
        path, texts = versions[0].path, [source.text.split("\n") for source in versions]
        if len(set(map(len, texts))) > 1:
            return None
        whole = list(texts[0])
        for number, lines in enumerate(zip(*texts, strict=True)):
            if lines.count(lines[0]) == len(lines):
                continue
            line = whole[number] = max(lines)
            if set(lines) != {"", line} or not (_COMMENT(line) or _ONE_ENTRY(line)):
                return None
            for own, left_out in zip(lines, lacking, strict=True):
                if not own and not _COMMENT(line):
                    left_out.add((path, number + 1))
        sources.append(Source(path, "\n".join(whole)))
    return selections[0]._replace(sources=tuple(sources), without=()), lacking


def without_entries(lexicon: Lexicon, lines: Lines) -> Lexicon | None:
    """None if no entry begins on one of the lines, which then ends an entry or a definition."""
    numbers = {line for _, line in lines}
    dropped = {e for e in lexicon.entries if e.line in numbers and (e.path, e.line) in lines}
    if len({(entry.path, entry.line) for entry in dropped}) < len(lines):
        return None
    entries = [e for e in lexicon.entries if e.line not in numbers or e not in dropped]
    return lexicon._replace(entries=entries)
