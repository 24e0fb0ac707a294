"""Adds inflectional tags to a text in every way that one transducer allows."""

from __future__ import annotations

from array import array
from functools import lru_cache
from struct import pack

from twolevel.grammar.conditions import value_ranks
from twolevel.grammar.record import Grammar
from twolevel.morphology.inflecting.cells import OFFERED, WANTED, Cells, Query, Words
from twolevel.morphology.inflecting.form import SLOTS, Form
from twolevel.native import kernel
from twolevel.runtime import layout
from twolevel.runtime.direction import Direction
from twolevel.runtime.walking.walk import completions

_MOST_FIELDS = 64
_IN_STEM = 8
_CLASS = ""
"""The first field. The features are the others."""


class Completer:
    """Makes the tables of native/words/completion.h, which numbers each value of each field."""

    def __init__(self, grammar: Grammar, cells: Cells, downward: Direction) -> None:
        self._grammar, self._cells, self._index = grammar, cells, downward.index
        self._walker = downward.native
        tagset, numbers = grammar.tagset, downward.index.numbers
        self._free = {numbers[tag]: tag for tag in tagset.inflectional if tag in numbers}
        self._fields = [_CLASS, *tagset.values]
        self._meanings = {tag: dict(features) for tag, features in tagset.features.items()}
        for tag, pos in tagset.classes.items():
            self._meanings[tag][_CLASS] = pos
        values = [item for meaning in self._meanings.values() for item in meaning.items()]
        absent: list[tuple[str, str | None]] = [(name, None) for name in self._fields]
        self._values = {value: n for n, value in enumerate(dict.fromkeys(absent + values), 1)}
        self._packed = lru_cache(200)(self._pack)
        capsule = downward.walker.capsule()
        fits = len(self._fields) <= _MOST_FIELDS and len(self._values) < 1 << 16
        self._native = self._in_kernel(capsule) if capsule and fits else None

    def words(self, text: str, is_lemma: bool, ceiling: float, query: Query) -> Words:
        """A lemma takes tags anywhere; a stem after it, and those of a cell in its last part.

        No cycle is gone round.
        """
        native = self._native
        words = native.words(text, is_lemma, ceiling, self._packed(query)) if native else None
        if words is None:
            tagset, index, free = self._grammar.tagset, self._index, self._free.keys()
            start = 0 if is_lemma else tagset.front(*tagset.split(text)).start
            found = completions(index, self._walker, text, free, start=start, ceiling=ceiling)
            return self._cells.arranged(found, query)
        if query.pos and not (tagset := self._grammar.tagset).classes:
            kept = (tuple(f for f in w if tagset.is_of_class(f.text, query.pos)) for w in words)
            return list(filter(None, kept))
        return words

    def _in_kernel(self, capsule: object) -> kernel.Completer:
        tagset, fields = self._grammar.tagset, self._fields
        symbols, spellings, meanings = [], bytearray(), array("H", range(1, len(fields) + 1))
        for number, symbol in enumerate(self._index.symbols):
            meaning, spelled = self._meanings.get(symbol, {}), symbol.encode()
            sets = sum(1 << fields.index(name) for name in meaning)
            order, role = tagset.order.get(symbol, -1) + 1, tagset.roles.get(symbol, 0)
            symbols.append(pack("QIIII", sets, len(spellings), len(spelled), order, role))
            spellings += spelled
            if number:
                meanings.extend(self._values[n, meaning[n]] if n in meaning else 0 for n in fields)
        return kernel.Completer(
            *(capsule, b"".join(symbols), bytes(spellings + bytes(layout.TEXT_PADDING))),
            *(meanings.tobytes(), b"".join(map(self._value, [(_CLASS, None), *self._values]))),
            *(len(symbols), len(fields), bool(tagset.classes)),
            *(Form, tuple(vars(Form)[name] for name in SLOTS), tagset),
        )

    def _value(self, item: tuple[str, str | None]) -> bytes:
        (name, value), tagset, number = item, self._grammar.tagset, self._fields.index
        if name == _CLASS:
            axes = bytes(number(axis) for axis in self._cells.axes(value) if axis in tagset.values)
            inherent = sum({1 << number(n) for n in tagset.inherent(value) if n in tagset.values})
            return pack("Q4xH2x64s", inherent, len(axes), axes)
        rank = value_ranks([name], [value or ""], tagset.values)[0] + 1
        return pack("8xHH68x", rank, self._cells.lateness({name: value} if value else {}))

    def _pack(self, query: Query) -> bytes:
        is_any_class = query.pos is None or not self._grammar.tagset.classes
        verdicts = {
            (name, value): self._cells.verdict(query, name, value)
            if name != _CLASS
            else WANTED * (is_any_class or value == query.pos)
            for name, value in self._values
        }
        free = bytearray(layout.MOST_SYMBOLS)
        for number, tag in self._free.items():
            meaning = {} if tag in self._grammar.overridden else self._meanings.get(tag, {})
            verdict = min((verdicts[item] for item in meaning.items()), default=WANTED)
            free[number] = (2 << verdict) - 1  # Inside; after if offered; when pruning if wanted.
            free[number] |= _IN_STEM * (tag in self._grammar.tagset.movable)
        masks = (
            sum({layout.lookahead_bit(number) for number in self._free if free[number] & where})
            for where in (1, 2, 4, _IN_STEM)
        )
        return pack("4Q", *masks) + free + bytes([OFFERED in verdicts.values(), *verdicts.values()])
