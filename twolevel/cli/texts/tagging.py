"""The output of `tag`, in each format."""

import json
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from json.encoder import encode_basestring as quoted

from twolevel.cli.analyze import columns
from twolevel.cli.streams import plain_line
from twolevel.cli.tables import terminal_table
from twolevel.cli.texts.task import Task, Unnumbered
from twolevel.formats.cell_cache import cached_by_cell
from twolevel.formats.conllu import SENTENCE_ID, Writer
from twolevel.grammar.tagset import format_features
from twolevel.text.tagging.tagger import Tagged
from twolevel.text.tokenising.segments import Segment

Show = Callable[[list[Segment], Tagged, int], Unnumbered]

_JSON_START = '{"sentence": '


def _table(segments: list[Segment], tagged: Tagged, offset: int) -> Unnumbered:
    pairs = zip(segments, tagged.rejoined(), strict=True)
    rows = ([segment.word, *columns(token.analysis)] for segment, token in pairs)
    return [terminal_table("", ["word", "lemma", "class", "features", ""], rows)]


@cached_by_cell
def _plain_cell(pos: str | None, features: Mapping[str, str]) -> str:
    return plain_line(pos or "_", format_features(features) or "_")


def _plain(segments: list[Segment], tagged: Tagged, offset: int) -> Unnumbered:
    lines = []
    for segment, token in zip(segments, tagged.rejoined(), strict=True):
        word, a = segment.word, token.analysis
        both = word + a.lemma
        if a.pos and both.isprintable() and "\\" not in both and not a.guessed:
            lines.append(f"{word}\t{a.lemma}\t{_plain_cell(a.pos, a.features)}")
        else:
            lines.append(plain_line(word, *columns(a)))
    return ["".join(lines) + "\n"]


@cached_by_cell
def _json_cell(pos: str | None, features: Mapping[str, str]) -> str:
    return json.dumps({"pos": pos, "features": features}, ensure_ascii=False)[1:-1]


def _json(segments: list[Segment], tagged: Tagged, offset: int) -> Unnumbered:
    """Spelled out, since `json.dumps` takes longer for a token than the tagger."""
    parts = [_JSON_START]
    parts += [
        f', "text": {quoted(text)}, "start": {offset + start}, "end": {offset + end}, '
        f'"lemma": {quoted(a.lemma)}, {_json_cell(a.pos, a.features)}, '
        f'"analysis": {quoted(a.text)}, "guessed": {"true" if a.guessed else "false"}}}\n'
        f"{_JSON_START}"
        for text, start, end, a, _ in tagged.rejoined()
    ]
    parts[-1] = parts[-1].removesuffix(_JSON_START)
    return parts


_SHOW: dict[str, Show] = {"table": _table, "plain": _plain, "json": _json}
FORMATS = *_SHOW, "conllu"


@dataclass(frozen=True)
class Tagging(Task):
    @cached_property
    def _show(self) -> Show:
        if self.output_format in _SHOW:
            return _SHOW[self.output_format]
        write = Writer(self.tagger).after_id
        return lambda segments, tagged, offset: [SENTENCE_ID, write(segments, tagged)]

    def answers(self, blocks: Iterable[str], offset: int) -> Iterator[Unnumbered]:
        for segments, tagged in self.tagger.sentences(blocks):
            yield self._show(segments, tagged, offset)
