"""Compares sets of features, each of which may list several values."""

from collections.abc import Iterable, Mapping, Sequence
from functools import lru_cache
from typing import TypeVar

from twolevel.errors import UsageError
from twolevel.hints import valid_names

Features = Mapping[str, str]
Order = Mapping[str, Sequence[str]]
"""The values of each feature, as the tag table lists them."""

T = TypeVar("T")
Choices = list[tuple[Features, T]]
"""Conditions, each with what it chooses. The first that fits counts."""


_advice = lru_cache(100)(valid_names)
"""Each request for a compound tense is first refused as one for a simple form."""


def features_in(meaning: str) -> dict[str, str]:
    """The `Name=Value` items of a text; spaces or bars part them."""
    return dict(item.split("=", 1) for item in meaning.replace("|", " ").split() if "=" in item)


def fits(facts: Features, condition: Features) -> bool:
    """Whether the facts have one of the values of each feature of the condition."""
    for name, values in condition.items():
        own = facts.get(name)
        if own != values and not (own and _shared(own, values)):
            return False
    return True


@lru_cache(5000)
def _shared(own: str, values: str) -> str:
    return ",".join(value for value in own.split(",") if value in values.split(","))


def chosen(choices: Choices[T], facts: Features, otherwise: T) -> T:
    for condition, choice in choices:
        if fits(facts, condition):
            return choice
    return otherwise


def is_within(features: Features, limit: Features) -> bool:
    """Whether the limit has all their values, in the features that both name."""
    for name, values in limit.items():
        own = features.get(name, values)
        if own != values and _shared(own, values) != own:
            return False
    return True


def unified(one: Features, other: Features) -> dict[str, str] | None:
    """The features of both, with the values that they share; None if one has none left."""
    both = dict(one)
    for name, values in other.items():
        if (own := both.setdefault(name, values)) != values:
            both[name] = _shared(own, values)
            if not both[name]:
                return None
    return both


def each_of(variants: Choices[list[Features]], features: Features) -> list[Features]:
    """The features with each of the variants that they choose and allow; else as they are."""
    both = (unified(features, variant) for variant in chosen(variants, features, list[Features]()))
    return [variant for variant in both if variant] or [features]


def only(features: Features, names: Iterable[str]) -> dict[str, str]:
    return {name: features[name] for name in names if name in features}


def marks_in(features: Features, marks: Iterable[str]) -> dict[str, str]:
    """The features that a list of `Name` and `Name=Value` names."""
    items = (mark.partition("=") for mark in marks)
    return {n: features[n] for n, _, v in items if n in features and v in ("", features[n])}


def value_ranks(names: Iterable[str], values: Iterable[str], order: Order) -> list[int]:
    """Sorts by the tag table's order: a missing value first, and a list of values last."""
    return [
        -1 if not value else order[name].index(value) if value in order[name] else len(order[name])
        for name, value in zip(names, values, strict=True)
    ]


def value_order(meanings: Iterable[Features]) -> dict[str, list[str]]:
    """The values of each feature, in the order in which they first occur."""
    order: dict[str, list[str]] = {}
    for features in meanings:
        for name, values in features.items():
            known = order.setdefault(name, [])
            known += [value for value in values.split(",") if value not in known]
    return order


def check_features(features: Mapping[str, object], known: Order) -> dict[str, str]:
    for name, wanted in features.items():
        if not known:
            raise UsageError(
                f"unknown feature {name!r}: this grammar has none. "
                "Say what its tags mean under [tags] in a grammar.toml"
            )
        if name not in known:
            raise UsageError(f"unknown feature {name!r}; {_advice(name, tuple(known))}")
        for value in str(wanted).split(","):
            if value not in known[name]:
                valid = _advice(value, tuple(known[name]))
                raise UsageError(f"unknown value {value!r} for {name}; {valid}")
    return {name: str(value) for name, value in features.items()}
