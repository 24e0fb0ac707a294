"""Reads a tagger's rule file, and checks its names against a grammar's tags."""

import re
from collections.abc import Collection
from math import prod

from twolevel.errors import GrammarError
from twolevel.grammar.tagset import TagSet
from twolevel.hints import valid_names
from twolevel.syntax.decoding import Source
from twolevel.text.tagging.rules.rule_data import (
    ANYTHING,
    FALLBACK_CLASSES,
    HEADER,
    NOTHING,
    REACH,
    Agreement,
    Condition,
    Contraction,
    Offer,
    Rule,
    RuleSet,
    Test,
)
from twolevel.text.tagging.rules.tokens import Item, Mistake, Statement, statements, values_in

_QUALITIES = ["capitalised", "capitals", "edge", "first", "guessed", "headed", "lemma"]
_QUALITIES += ["lowered", "offered"]
_VALENCY = ["frame", "slot", "usual"]
_AFTER_TEST = {
    *("", "->", ";", "|", ":", '"'),
    *("if", "agrees", "joins", "with", "over", "until", "taking", "as"),
}
_ATOM = re.compile(r"(!?)(\??)(?:([^=\"]+)=(.*)|(gap|weight)>(\d{1,9}(?:\.\d+)?)|([^=]*))")
_WEIGHT = re.compile(r"\d{1,9}(?:\.\d+)?")
_DISTANCES = re.compile(r"([-+]?\d{1,9})(?:\.\.([-+]?\d{1,9}))?")
_LEFT, _RIGHT = range(-1, -REACH - 1, -1), range(1, REACH + 1)
_SEARCHES = {"<": (_LEFT,), ">": (_RIGHT,), "<>": (_LEFT, _RIGHT)}
_ITSELF = Condition((range(1),), ANYTHING, ANYTHING, NOTHING)
_MOST_ALTERNATIVES = 1000
_MOST_COMBINATIONS = 10_000


def parse_rules(source: Source, tagset: TagSet) -> RuleSet:
    """Raises a `GrammarError` with every mistake in the file."""
    lines = source.text.split("\n")
    header, *found = list(statements(lines)) or [Statement([Item("", 1, 1)])]
    parser = _Parser(tagset, [role for statement in found for role in statement.after("as")])
    mistakes: list[Mistake] = []
    try:
        _check_header(header)
    except Mistake as mistake:
        mistakes.append(mistake)
    else:
        for statement in found:
            try:
                parser.read(statement)
            except Mistake as mistake:
                mistakes.append(mistake)
    if mistakes:
        raise GrammarError(source.problem(m.message, m.item.line, m.item.column) for m in mistakes)
    return parser.rules


def _check_header(statement: Statement) -> None:
    *name, version = HEADER.split()
    first = statement.next
    if not all(map(statement.accept, name)):
        raise Mistake(first, f"tagger rules begin with the line `{HEADER}`")
    if (found := statement.take("a version")).text != version:
        message = f"these rules have version {found.text}, and this twolevel reads {version}"
        raise Mistake(found, f"{message}; upgrade it")
    statement.expect("")


def _check(item: Item, kind: str, name: str, valid: Collection[str]) -> str:
    if name not in valid:
        raise Mistake(item, f"unknown {kind} {name}; {valid_names(name, valid)}")
    return name


def _both(item: Item, test: Test, more: Test) -> Test:
    if len(test) * len(more) > _MOST_ALTERNATIVES:
        raise Mistake(item, f"this test has over {_MOST_ALTERNATIVES} alternatives")
    return tuple(
        (care | more_care, wanted | more_wanted)
        for care, wanted in test
        for more_care, more_wanted in more
        if not (wanted ^ more_wanted) & care & more_care
    )


def _opposite(item: Item, test: Test) -> Test:
    """Each alternative fails in one of its atoms."""
    opposite = ANYTHING
    for care, wanted in test:
        bits = [1 << n for n in range(care.bit_length()) if care >> n & 1]
        opposite = _both(item, opposite, tuple((bit, bit & ~wanted) for bit in bits))
    return opposite


class _Parser:
    def __init__(self, tagset: TagSet, roles: list[str]) -> None:
        self.rules = RuleSet()
        self._tagset = tagset
        self._classes = dict.fromkeys([*tagset.classes.values(), *FALLBACK_CLASSES])
        self._named: dict[str, Test] = {}
        self._roles = [role for role in dict.fromkeys(roles) if role not in _QUALITIES]
        self._class_bits = 0
        self._sentence_bits = 0

    def read(self, statement: Statement) -> None:
        rules = self.rules
        if statement.accept("let"):
            name = statement.take("a name").text
            self._named[name] = NOTHING  # A mistake here is not reported again at each use.
            statement.expect("=")
            self._named[name] = self._test(statement)
        elif statement.accept("drop"):
            rules.dropped += self._reading_test(statement)
        elif statement.accept("capitalise"):
            rules.capitalised += self._reading_test(statement)
        elif statement.accept("uncased"):
            if not _WEIGHT.fullmatch(statement.next.text):
                raise statement.unexpected("the weight of a capital, such as `1.5`")
            rules.uncased = float(statement.take("a weight").text)
            rules.atom(frozenset(["is=uncased"]))
        elif statement.accept("offer"):
            pos = self._class(statement)
            statement.expect("for")
            test, kept = self._reading_test(statement), None
            if statement.accept("taking"):
                kept = frozenset(self._features(statement.take("features")))
            rules.offers.append(Offer(pos, test, kept))
        elif statement.accept("clitic"):
            item = statement.take("a word")
            statement.expect("after")
            test = self._reading_test(statement)
            rules.clitics += [(word, test) for word in values_in(item, item.text) if word]
        elif statement.accept("contraction"):
            test = self._reading_test(statement)
            statement.expect("with")
            item = statement.take("a lemma")
            lemma = values_in(item, item.text)[0]
            rules.contractions.append(Contraction(test, lemma, self._class(statement)))
        else:
            rules.rules.append(self._rule(statement))
        statement.expect("")

    def _class(self, statement: Statement) -> str:
        item = statement.take("a word class")
        return _check(item, "word class", item.text, self._classes)

    def _rule(self, statement: Statement) -> Rule:
        source = self._test(statement)
        if statement.accept("as"):
            mark = Agreement(
                ANYTHING, False, _ITSELF, None, ANYTHING, self._new_roles(statement)[0], 0
            )
            return Rule(source, ANYTHING, False, self._conditions(statement), mark, None)
        statement.expect("->")
        settles = statement.accept("only")
        target = self._reading_test(statement)
        agreement = joins = None
        if not settles and statement.accept("agrees"):
            agreement = self._agreement(statement, target)
        elif not settles and statement.accept("joins"):
            joins = self._search(statement), self._taking(statement)
        conditions = self._conditions(statement)
        return Rule(
            source, target, self._names_class(target), conditions, agreement, joins, settles
        )

    def _conditions(self, statement: Statement) -> tuple[Condition, ...]:
        conditions: list[Condition] = []
        while statement.accept(";" if conditions else "if"):
            item = statement.next
            chained, negated = statement.accept("then"), statement.accept("not")
            if chained and not conditions:
                raise Mistake(item, "`then` needs a condition before it")
            conditions.append(self._search(statement)._replace(negated=negated, chained=chained))
        return tuple(conditions)

    def _names_class(self, test: Test) -> bool:
        return all(wanted & self._class_bits for _, wanted in test)

    def _agreement(self, statement: Statement, target: Test) -> Agreement:
        item = statement.take("features")
        values = self._tagset.values
        features = () if item.text == "*" else self._features(item)
        if prod(len(values[name]) for name in features) > _MOST_COMBINATIONS:
            raise Mistake(item, f"these features have over {_MOST_COMBINATIONS} combinations")
        statement.expect("with")
        partner = self._search(statement)
        taking = self._taking(statement)
        roles = self._new_roles(statement) if statement.accept("as") else [0, 0]
        if not features:
            return Agreement(target, self._names_class(target), partner, None, taking, *roles)
        if features not in self.rules.agreements:
            self.rules.agreements.append(features)
        agreement = self.rules.agreements.index(features)
        return Agreement(target, self._names_class(target), partner, agreement, taking, *roles)

    def _features(self, item: Item) -> tuple[str, ...]:
        names = values_in(item, item.text)
        return tuple(_check(item, "feature", name, self._tagset.values) for name in names)

    def _taking(self, statement: Statement) -> Test:
        return self._reading_test(statement) if statement.accept("taking") else ANYTHING

    def _new_roles(self, statement: Statement) -> list[int]:
        """The bits of the word that has the role, and of its partner."""
        role = statement.take("a name for the role")
        if role.text in _QUALITIES:
            raise Mistake(role, f"`is={role.text}` has a meaning already")
        return [self._role(kind, role.text) for kind in ("is", "has")]

    def _role(self, kind: str, name: str) -> int:
        return self.rules.atom(frozenset([f"{kind}={name}"]))

    def _search(self, statement: Statement) -> Condition:
        wanted = "a place, such as `-1:`, `1..3:` or `<:`"
        if found := _DISTANCES.fullmatch(statement.next.text):
            first, last = int(found[1]), int(found[2] or found[1])
            if max(abs(first), abs(last)) > REACH:
                raise Mistake(statement.next, f"a rule looks at most {REACH} words away")
            step = 1 if first <= last else -1
            ways: tuple[range, ...] = (range(first, last + step, step),)
        elif not (ways := _SEARCHES.get(statement.next.text, ())):
            raise statement.unexpected(wanted)
        statement.take(wanted)
        statement.expect(":")
        test = self._test(statement)
        over = self._test(statement) if statement.accept("over") else ANYTHING
        until = self._test(statement) if statement.accept("until") else NOTHING
        return Condition(ways, test, over, until)

    def _reading_test(self, statement: Statement) -> Test:
        item = statement.next
        test = self._test(statement)
        if any(care & self._sentence_bits for care, _ in test):
            raise Mistake(item, "this test picks readings, so it cannot hold `?` or a role")
        return test

    def _test(self, statement: Statement) -> Test:
        alternatives = self._conjunction(statement)
        while statement.accept("|"):
            alternatives += self._conjunction(statement)
        return alternatives

    def _conjunction(self, statement: Statement) -> Test:
        if statement.next.text in _AFTER_TEST:
            raise statement.unexpected("a test, such as `NOUN` or `Case=Dat`")
        test = ANYTHING
        while statement.next.text not in _AFTER_TEST:
            item = statement.take("a test")
            test = _both(item, test, self._atom(item))
        return test

    def _atom(self, item: Item) -> Test:
        if item.text == "*":
            return ANYTHING
        if item.text.startswith("$"):
            return self._named[_check(item, "name", item.text[1:], self._named)]
        if item.text.startswith("!$"):
            return _opposite(item, self._named[_check(item, "name", item.text[2:], self._named)])
        if not (found := _ATOM.fullmatch(item.text)) or item.text.lstrip("!?").startswith("$"):
            raise Mistake(item, "expected a test, such as `NOUN`, `!Case=Dat` or `$Name`")
        negated, possible, name, values, measure, least, classes = found.groups()
        if name in ("is", "has") and set(roles := values_in(item, values)) & set(self._roles):
            return self._role_test(item, name, roles, bool(negated))
        if measure:
            properties = [f"{measure}>{float(least)}"]
        elif name:
            properties = [f"{name}={value}" for value in self._values(item, name, values)]
        else:
            properties = [
                _check(item, "word class", pos, self._classes) for pos in values_in(item, classes)
            ]
        bit = self.rules.atom(frozenset(properties))
        self._class_bits |= bit if classes else 0
        self._sentence_bits |= bit << 1
        bit <<= bool(possible)
        return ((bit, 0 if negated else bit),)

    def _role_test(self, item: Item, kind: str, roles: list[str], negated: bool) -> Test:
        bits = [self._role(kind, _check(item, "role", role, self._roles)) for role in set(roles)]
        self._sentence_bits |= sum(bits)
        return ((sum(bits), 0),) if negated else tuple((bit, bit) for bit in sorted(bits))

    def _values(self, item: Item, name: str, text: str) -> list[str]:
        values = values_in(item, text)
        if name in ("word", "end"):
            return [value.casefold() for value in values]
        if name == "lemma":
            return values
        if name in _VALENCY and name not in self._tagset.values:
            return [self._frame(item, name, value) for value in values]
        known = {"is": [*_QUALITIES, *self._roles], "has": self._roles}
        known["is"] += ["uncased"] if self.rules.uncased is not None else []
        known["tag"] = list(self._tagset.order)
        if name not in known:
            others = "word", "end", "lemma", *_VALENCY, *known
            _check(item, "feature", name, [*self._tagset.values, *others])
            known[name] = [*self._tagset.values[name], "*"]
        return [_check(item, f"value of {name}:", value, known[name]) for value in values]

    def _frame(self, item: Item, name: str, text: str) -> str:
        """A slot without a capital or a plus is a word, such as an impersonal subject."""
        slots = text.split()
        if name != "frame" and len(slots) > 1:
            raise Mistake(item, f"`{name}=` takes one slot; for several, write `frame=`")
        for slot in slots:
            _, plus, case = slot.rpartition("+")
            if plus or not case.islower():
                _check(item, "case", case, self._tagset.values.get("Case", ()))
        return " ".join(slots)
