"""Ranks a noun's genders, plurals and genitives, and marks those that are rare or obsolete.

The dictionary lists variants without saying how usual they are. Three things tell: the counts of
the forms, the forms that a noun's compounds have, and the articles before it in definitions.
"""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence

from ..sources.wiktionary import Wiktionary
from .heads import Heads
from .tables import NounTable

_TELLING = 100
"""Beside a form that is rarer than this, in 10^9 words, an unseen variant proves nothing."""
_USUAL, _RARE = 0.1, 0.005
"""The least shares of a variant in those styles, against the usual form."""
_GENITIVES, _DATIVES = 0.04, 0.01
"""About how often -s and -e are singular endings, for each time that the bare noun is seen."""
_LONELY_PLURAL = 0.001
_MANY_COMPOUNDS = 5
_MANY_GENDERS = 20
_LISTED_VARIANTS = 2
"""Further plurals of a table are mostly historical."""


class Variants:
    def __init__(
        self, tables: Sequence[NounTable], wiktionary: Wiktionary, counts: Mapping[str, float]
    ) -> None:
        self._wiktionary, self._counts = wiktionary, counts
        self._rows: dict[str, list[NounTable]] = defaultdict(list)
        self._owners: dict[str, set[str]] = defaultdict(set)
        for table in tables:
            self._rows[table.lemma].append(table)
            for form in (table.lemma, *table.genitives, *table.plurals, *table.dative_plurals):
                self._owners[form].add(table.lemma)
        heads = Heads(self._rows, wiktionary)
        self._heads = {lemma: head for lemma in self._rows if (head := heads.of(lemma))}
        self._genders: Counter[tuple[str, str]] = Counter()
        self._first_plurals: Counter[tuple[str, str]] = Counter()
        self._any_plurals: Counter[tuple[str, str]] = Counter()
        for lemma, head in self._heads.items():
            table = self._rows[lemma][0]
            plurals = [(head, form[len(lemma) - len(head) :].lower()) for form in table.plurals]
            self._genders[head, table.gender] += 1
            self._first_plurals.update(plurals[:1])
            self._any_plurals.update(plurals)

    def ranked(self) -> list[NounTable]:
        """One table for each word, those of a lemma in their rank. Labelled ones stay as given."""
        done: dict[str, list[NounTable]] = {}
        for lemma in sorted(self._rows, key=len):  # Heads come before their compounds.
            rows = self._rows[lemma]
            heads = done.get(self._heads.get(lemma, ""), [])
            if not rows[0].labelled:
                rows = self._homographs([self._word(*found, heads) for found in _merged(rows)])
            elif heads and len(heads[0].lemma) > 2 and rows[0].genitives == [lemma + "s"]:
                genitives = self._genitives(rows[0], set(), _as_compound(heads[0], lemma))
                rows = [rows[0]._replace(genitives=list(genitives)), *rows[1:]]
            done[lemma] = rows
        return [table for lemma in self._rows for table in done[lemma]]

    def _word(self, table: NounTable, late: set[str], heads: Sequence[NounTable]) -> NounTable:
        if table.adjectival or not table.gender:
            return table
        alike = [_as_compound(h, table.lemma) for h in heads if h.gender == table.gender]
        head = max(alike, key=lambda h: bool({*h.plurals} & {*table.plurals}), default=None)
        plurals, genitives = self._plurals(table, late, head), self._genitives(table, late, head)
        return table._replace(
            plurals=list(plurals),
            plural_styles=plurals,
            genitives=list(genitives),
            genitive_styles=genitives,
            dative_plurals=table.dative_plurals if plurals.keys() <= {*table.plurals} else [],
        )

    def _plurals(self, table: NounTable, late: set[str], head: NounTable | None) -> dict[str, str]:
        lemma, listed = table.lemma, table.plurals
        forms = [*listed, *self._unlisted_plurals(table, head)]
        if lemma.endswith("y") and lemma[:-1] + "ies" in forms:  # English, and wrong in German
            forms = list(dict.fromkeys(lemma + "s" if f.endswith("ies") else f for f in forms))
        if head and len(forms) > 1 and set(forms) <= set(head.plurals) and not self._tell(forms):
            forms.sort(key=head.plurals.index)
            return {form: head.plural_styles.get(form, "") for form in forms} | {forms[0]: ""}
        if not forms:
            return {}
        usual = forms[0]
        for form in forms[1:]:
            usual = form if self._beats(lemma, form, usual) else usual
        is_rare = bool(head and head.plural_styles.get(usual) == "rare" and not self._count(usual))
        styles = {usual: "rare" if is_rare or self._is_lonely(lemma, usual) else ""}
        for form in forms:
            if form != usual:
                is_late = form in late or form in listed[_LISTED_VARIANTS:]
                inherited = head.plural_styles.get(form) if head else ""
                own = inherited or self._plural_style(lemma, form, usual, is_late)
                styles[form] = own or styles[usual]
        return styles

    def _unlisted_plurals(self, table: NounTable, head: NounTable | None) -> list[str]:
        """Those that a table lacks though they are seen: Weiterbildungen, Kaufleute."""
        lemma = table.lemma
        likely = [lemma[:-4] + "leute"] if lemma.endswith("mann") else []
        if not table.plurals and head:
            likely += [form for form in head.plurals[:1] if not head.plural_styles.get(form)]
        elif not table.plurals and lemma.endswith(("ung", "heit", "keit", "schaft", "ion", "tät")):
            likely += [lemma + "en"] * (table.gender == "fem")
        return [
            form
            for form in likely
            if form not in (lemma, lemma + "s", *table.plurals)
            and not self._is_shared(lemma, form)
            and (form in self._wiktionary or self._count(form))
            and (form != lemma + "e" or self._count(form + "n") or form + "n" in self._wiktionary)
        ]

    def _tell(self, forms: Iterable[str]) -> bool:
        return any(self._count(form) >= _TELLING for form in forms)

    def _count(self, form: str) -> float:
        return self._counts.get(form.casefold(), 0)

    def _is_shared(self, lemma: str, form: str) -> bool:
        """Whether the form's count may be another word's."""
        others = self._owners.get(form, set()) - {lemma}
        if form.endswith("leute"):  # A headword of its own, but no other word.
            return False
        return form == lemma or bool(others) or form.lower() in self._wiktionary

    def _least_plurals(self, lemma: str, form: str) -> float:
        """How many of the form's occurrences are sure to be this plural."""
        if self._is_shared(lemma, form):
            return 0
        table = self._rows[lemma][0]
        share = 0.0 if table.gender == "fem" else _DATIVES if form == lemma + "e" else 0.0
        share = _GENITIVES if form in table.genitives else share
        return max(0, self._count(form) - share * self._count(lemma))

    def _beats(self, lemma: str, form: str, rival: str) -> bool:
        if self._least_plurals(lemma, form) > max(_TELLING / 2, 1.5 * self._count(rival)):
            return True
        if self._least_plurals(lemma, rival) > self._count(form):
            return False
        if self._count(form) >= _TELLING and not (
            self._count(rival) or self._is_shared(lemma, form)
        ):
            return True
        votes = [self._first_plurals[lemma, plural.lower()] for plural in (form, rival)]
        return votes[0] >= 3 and votes[0] > 3 * votes[1]

    def _is_lonely(self, lemma: str, plural: str) -> bool:
        """Whether a common noun is hardly ever seen in the plural: Milche."""
        is_doubtful = lemma.lower() in self._wiktionary or plural == lemma + "nen"
        singulars = 0 if is_doubtful else self._count(lemma)
        return singulars >= 20 * _TELLING and self._count(plural) < _LONELY_PLURAL * singulars

    def _plural_style(self, lemma: str, form: str, usual: str, is_late: bool) -> str:
        most, base = self._count(form), self._least_plurals(lemma, usual) or self._count(usual)
        votes = self._first_plurals[lemma, usual.lower()]
        if base < _TELLING and votes < _MANY_COMPOUNDS:
            return "rare" if is_late else ""
        if self._least_plurals(lemma, form) >= max(1, _USUAL * base):
            return ""
        if most < _RARE * base:
            return "obsolete" if is_late or base >= 10 * _TELLING else "rare"
        if self._first_plurals[lemma, form.lower()] >= max(2, _USUAL * votes):
            return ""
        is_unused = votes >= _MANY_COMPOUNDS and not self._any_plurals[lemma, form.lower()]
        return "obsolete" if is_late or is_unused else "rare"

    def _genitives(
        self, table: NounTable, late: set[str], head: NounTable | None
    ) -> dict[str, str]:
        lemma, forms = table.lemma, list(dict.fromkeys(table.genitives))
        short, long = lemma + "s", lemma + "es"
        if forms == [lemma] and table.plurals[:1] == [short] and table.gender != "fem":
            return {short: "", lemma: ""}  # A loan may lack the -s, but need not: Countdowns.
        # Where -es is possible, so is -s; a compound may have the -es of its head, and so may
        # a stressed -at, -id or -it.
        is_stressed = bool(re.search("[aiu][dt]$", lemma)) and table.plurals[:1] == [lemma + "e"]
        is_seen = self._count(long) > _USUAL * self._count(short) > 0
        # The counts hold English too: archives.
        is_seen &= lemma + "e" in table.plurals and bool(re.search("(ch|pf|[gk])$", lemma))
        may_be_long = is_seen or (long in head.genitives if head else is_stressed)
        allows_long = long in forms or (short in forms and may_be_long)
        if allows_long and lemma.endswith("ing") and table.plurals[:1] != [lemma + "e"]:
            forms = [form for form in forms if form != long] or [short]  # Meetings
        elif allows_long and lemma[-1] not in "sßxz":
            counts = self._count(short), self._count(long) * (long.lower() not in self._wiktionary)
            prefers_short = counts[0] > 2 * counts[1] if any(counts) else forms[0] == short
            first = min(forms.index(form) for form in (short, long) if form in forms)
            pair = [short, long] if prefers_short else [long, short]
            forms = list(dict.fromkeys(forms[:first] + pair + forms[first:]))
            late = late - {short, long} if first == 0 else late
        styles = dict.fromkeys(forms, "")
        for form in forms[1:]:
            if form in late:
                styles[form] = "obsolete"
            elif head and form in head.genitive_styles:
                styles[form] = head.genitive_styles[form]
            elif {form, forms[0]} != {short, long} and not self._is_shared(lemma, form):
                base = self._count(forms[0]) * (_GENITIVES if forms[0] == lemma else 1)
                styles[form] = "rare" if self._count(form) < _USUAL * base >= _TELLING / 10 else ""
        return styles

    def _homographs(self, words: list[NounTable]) -> list[NounTable]:
        """The words of one lemma, the usual one first."""
        usual = words[0]
        for word in words[1:]:
            if word.gender == usual.gender and word.plurals and usual.plurals:
                is_better = self._beats(word.lemma, word.plurals[0], usual.plurals[0])
            else:
                is_better = self._gender_evidence(word) >= 2 * self._gender_evidence(usual) + 3
            usual = word if is_better else usual
        others = [w._replace(style=self._word_style(w, usual)) for w in words if w is not usual]
        return [usual, *sorted(others, key=lambda word: word.style != "")]

    def _gender_evidence(self, word: NounTable) -> int:
        articles = self._wiktionary.genders.get(word.lemma, Counter())[word.gender]
        return 2 * articles + self._genders[word.lemma, word.gender]

    def _word_style(self, word: NounTable, usual: NounTable) -> str:
        if word.adjectival or usual.adjectival or not word.gender or not usual.gender:
            return ""
        own, most = self._gender_evidence(word), self._gender_evidence(usual)
        if word.gender != usual.gender and own >= 0.2 * most and (own or word.is_second_gender):
            return ""
        if word.plurals and usual.plurals and word.plurals[0] not in usual.plurals:
            is_late = word.gender == usual.gender
            return self._plural_style(word.lemma, word.plurals[0], usual.plurals[0], is_late)
        if word.is_second_gender and most >= _MANY_GENDERS and own <= most / _MANY_GENDERS:
            return "regional"
        return "rare" if most >= (3 if word.is_second_gender else 10) else ""


def _merged(rows: Iterable[NounTable]) -> list[tuple[NounTable, set[str]]]:
    """Rows of one gender are one word, unless their plurals differ altogether.

    With each word go the forms that only its later rows have, which are of its rarer senses.
    """
    words: list[tuple[NounTable, set[str]]] = []
    for row in rows:
        for number, (word, late) in enumerate(words):
            are_apart = word.plurals and row.plurals and {*word.plurals}.isdisjoint(row.plurals)
            if (word.gender, word.adjectival) == (row.gender, row.adjectival) and not are_apart:
                genitives = [form for form in row.genitives if form not in word.genitives]
                plurals = [form for form in row.plurals if form not in word.plurals]
                merged = word._replace(
                    genitives=word.genitives + genitives,
                    plurals=word.plurals + plurals,
                    dative_plurals=word.dative_plurals + row.dative_plurals,
                )
                words[number] = merged, {*late, *genitives, *(plurals if word.plurals else [])}
                break
        else:
            words.append((row, set()))
    return words


def _as_compound(head: NounTable, lemma: str) -> NounTable:
    """The head's table, with what precedes it in `lemma` before each form."""
    front = lemma[: -len(head.lemma)]

    def joined(form: str) -> str:
        return front + (form if front.endswith("-") else form[0].lower() + form[1:])

    return head._replace(
        lemma=lemma,
        genitives=list(map(joined, head.genitives)),
        plurals=list(map(joined, head.plurals)),
        genitive_styles={joined(form): style for form, style in head.genitive_styles.items()},
        plural_styles={joined(form): style for form, style in head.plural_styles.items()},
    )
