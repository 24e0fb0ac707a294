"""Which cells a caller asks for, and the order in which a word has them."""

from collections.abc import Iterable
from functools import lru_cache
from typing import NamedTuple

from twolevel.grammar.conditions import Features, marks_in, value_ranks
from twolevel.grammar.record import Grammar
from twolevel.grammar.settings import SPELLING, Spelling
from twolevel.grammar.tagset import has_values
from twolevel.morphology.inflecting.form import Form, lazy_form
from twolevel.runtime.results import Completions

_MOST_CACHED = 20_000

BARRED, OFFERED, WANTED = range(3)
"""A form that is only offered is left out, but counts for the rank of its word."""

Words = list[tuple[Form, ...]]
"""The forms of each word in the order of its tables; the likeliest word first."""


class Query(NamedTuple):
    pos: str | None
    wanted: tuple[tuple[str, str], ...] = ()
    selects: bool = False
    """Without this, the wanted features only bring in the forms that come on request."""
    offers_marked: bool = True
    """False for a guess, whose marked forms would be far-fetched."""


class Cells:
    def __init__(self, grammar: Grammar) -> None:
        self._tagset, self._settings = grammar.tagset, grammar.settings
        self._marks = [SPELLING, *grammar.settings.on_request]
        self._last = [mark.partition("=") for mark in grammar.settings.last]
        self._verdict_on = lru_cache(_MOST_CACHED)(self._judge)
        self._places = lru_cache(_MOST_CACHED)(self._find_place)

    def verdict(self, query: Query, name: str, value: str | None) -> int:
        """On a form that has this value for a feature, or lacks the feature."""
        settings, wanted, own = self._settings, dict(query.wanted), {name: value} if value else {}
        requested = wanted if query.offers_marked else {}
        if any(marks_in(own, [m]) and not marks_in(requested, [m]) for m in self._marks):
            return BARRED
        is_respelled = name == SPELLING and self.spellings(wanted)
        if not query.selects or name not in wanted or is_respelled:
            return WANTED
        if value is None:
            return WANTED if name in settings.neutral else OFFERED
        return WANTED if has_values(own, name, wanted[name]) else OFFERED

    def unselective(self, query: Query) -> Query:
        """For all the cells that the query offers."""
        asks = [w for w in query.wanted if marks_in(dict([w]), self._marks)]
        return query._replace(wanted=tuple(asks), selects=False)

    def spellings(self, wanted: Features) -> list[Spelling]:
        asked = wanted.get(SPELLING, "").split(",")
        return [spelling for spelling in self._settings.spellings if spelling.name in asked]

    def lateness(self, features: Features) -> int:
        return sum([features.get(n) == v if v else n in features for n, _, v in self._last])

    def axes(self, pos: str | None) -> list[str]:
        """The features that order the forms of a word class."""
        word_class = self._settings.classes.get(pos or "")
        layouts = word_class.tables if word_class else []
        axes = [name for table in layouts for name in table.split + table.columns + table.rows]
        return list(dict.fromkeys(axes or self._tagset.values))

    def arranged(self, found: Completions, query: Query) -> Words:
        """native/words/completion.h does the same as it walks."""
        tagset, words = self._tagset, dict[object, list[Form]]()
        for (text, form), weight in sorted(found.items(), key=lambda item: item[1]):
            front, ending = tagset.split(text)
            verdict = self._verdict_on(query, ending.cell)
            if verdict != BARRED and tagset.is_of_class(text, query.pos):
                forms = words.setdefault(tagset.word(text), [])
                if verdict == WANTED:
                    front = "" if ending.early else front  # The ending must give all features.
                    forms.append(lazy_form(form, weight, front, text[len(front) :], tagset))
        return [tuple(sorted(forms, key=self._place)) for forms in words.values() if forms]

    def _judge(self, query: Query, ending: str) -> int:
        features = self._tagset.ending(ending).features
        names = {*features, *dict(query.wanted)}
        return min([WANTED, *(self.verdict(query, name, features.get(name)) for name in names)])

    def _place(self, form: Form) -> list[int]:
        if not self._tagset.values:
            return [self._tagset.order[tag] for tag in form.tags]
        return self._places(form.pos, tuple(form.features.items()))

    def _find_place(self, pos: str | None, items: Iterable[tuple[str, str]]) -> list[int]:
        names, features = self.axes(pos), dict(items)
        values = [features.get(name, "") for name in names]
        return [*value_ranks(names, values, self._tagset.values), self.lateness(features)]
