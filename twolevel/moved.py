"""Pickles name the module of each class, so these earlier paths must still lead to theirs."""

import sys
from importlib import import_module
from types import ModuleType

_EXPLAINING = "Change Column Explanation Obstacle Route"
_MOVED = {
    "model": ("interchange", "Entry Rules RuleTable"),
    "morphology.settings": ("grammar.settings", "TableLayout"),
    "morphology.tagset": ("grammar.tagset", "FrozenFeatures"),
    "runtime.transducer": ("moved", "Transducer"),
    "workbench.word": ("morphology.additions.word", "Word"),
    "workbench.explanation": ("workbench.explain.explanation", _EXPLAINING),
    "workbench.rule_set": ("workbench.explain.rule_set", "RuleSet"),
    "workbench.rule_checker": ("moved", "RuleChecker"),
    "workbench.search": ("moved", "LenientRules"),
}


class RuleChecker:
    """Receives a part of a pickled `RuleSet`, which takes only the rules from it."""


LenientRules = RuleChecker


def Transducer(container: object, name: str) -> object:
    return import_module("twolevel.api.morphology").Morphology(container).transducer


class _Moved(ModuleType):
    def __getattr__(self, name: str) -> object:
        module, names = _MOVED[self.__name__.removeprefix("twolevel.")]
        if name not in names.split():
            raise AttributeError(f"module {self.__name__!r} has no attribute {name!r}")
        return getattr(import_module(f"twolevel.{module}"), name)


sys.modules.update({f"twolevel.{path}": _Moved(f"twolevel.{path}") for path in _MOVED})
