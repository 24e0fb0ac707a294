"""The words for features in a table's titles, rows and columns."""

from twolevel.errors import UsageError
from twolevel.grammar.conditions import Features, Order, features_in
from twolevel.hints import valid_names
from twolevel.morphology.tables.look import Look


class Wording:
    """Bare values, as `print` shows those of a simple paradigm."""

    key: object = None
    """Equal for two that use the same words."""
    marks_all = False
    """Whether a rare form is marked even where its cell has no usual one."""

    def name(self, word: str) -> str:
        """For a word class, or for `guessed`."""
        return word

    def words(self, shown: Features, context: Features) -> list[str]:
        return list(filter(None, shown.values()))

    def label(self, shown: Features, context: Features) -> str:
        return " ".join(self.words(shown, context))

    def title(self, shown: Features, context: Features) -> str:
        return self.label(shown, context)

    def note(self, shown: Features, context: Features) -> str:
        """A feature whose value says nothing alone, such as `Poss=Yes`, goes by its name."""
        return " ".join(name if value == "Yes" else value for name, value in shown.items())

    def traits(self, own: Features) -> list[str]:
        """The features of a word, for its heading."""
        return [f"{name}={value}" for name, value in own.items()]


class PlainWording(Wording):
    """A value that an earlier feature has too comes with the name of its own: `Clause=Sub`."""

    key: object = ""
    marks_all = True

    def __init__(self, order: Order) -> None:
        self._order = order

    def words(self, shown: Features, context: Features) -> list[str]:
        return [self._value(name, value) for name, value in shown.items() if value]

    def note(self, shown: Features, context: Features) -> str:
        return self.label(shown, context)

    def _value(self, name: str, value: str) -> str:
        if value == "Yes":
            return name
        first = next((own for own, values in self._order.items() if value in values), name)
        return value if first == name else f"{name}={value}"


class LabelledWording(PlainWording):
    """A label of several features is for the first of them, where the others hold too."""

    def __init__(self, order: Order, look: Look, language: str) -> None:
        super().__init__(order)
        self.key, self._labels = language, look.labels[language]
        self._found: dict[tuple[str, str], list[tuple[int, Features, str]]] = {}

    def name(self, word: str) -> str:
        return self._labels.get(word, word)

    def words(self, shown: Features, context: Features) -> list[str]:
        """In the order of the labels."""
        facts = {**context, **shown}
        labels = [self._label(name, value, facts) for name, value in shown.items() if value]
        return [label for _, label in sorted(labels, key=lambda found: found[0]) if label]

    def title(self, shown: Features, context: Features) -> str:
        return ", ".join(self.words(shown, context))

    def traits(self, own: Features) -> list[str]:
        return self.words(own, {})

    def _label(self, name: str, value: str, facts: Features) -> tuple[int, str]:
        for number, condition, label in self._candidates(name, value):
            if condition.items() <= facts.items():
                return number, label
        if "," in value:
            each = sorted(self._label(name, one, {**facts, name: one}) for one in value.split(","))
            return each[0][0], "/".join(label for _, label in each if label)
        return len(self._labels), self._value(name, value)

    def _candidates(self, name: str, value: str) -> list[tuple[int, Features, str]]:
        """The most specific first."""
        if (name, value) not in self._found:
            start = f"{name}={value} "
            found: list[tuple[int, Features, str]] = [
                (number, features_in(key), label)
                for number, (key, label) in enumerate(self._labels.items())
                if f"{key} ".startswith(start)
            ]
            self._found[name, value] = sorted(found, key=lambda entry: -len(entry[1]))
        return self._found[name, value]


def wording_for(look: Look, order: Order, labels: str | None) -> Wording:
    if labels is None:
        return PlainWording(order)
    check_labels(labels, list(look.labels))
    return LabelledWording(order, look, labels)


def check_labels(labels: str, valid: list[str]) -> None:
    if not valid:
        raise UsageError(f"this grammar has no labels; add [labels.{labels}] to its grammar.toml")
    if labels not in valid:
        raise UsageError(f"unknown labels {labels!r}; {valid_names(str(labels), valid)}")
