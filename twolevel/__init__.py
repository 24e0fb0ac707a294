"""Two-level finite-state morphology from lexc and twolc, with a full German grammar."""

from importlib import import_module as _import_module

_import_module("twolevel.moved")

TYPE_CHECKING = False
if TYPE_CHECKING:
    from twolevel.api.compiling import compile, compile_text
    from twolevel.api.loading import load
    from twolevel.api.morphology import Morphology
    from twolevel.api.rules import compile_rules
    from twolevel.errors import (
        FormatError,
        GrammarError,
        GrammarWarning,
        LimitError,
        TwolevelError,
        UnknownWordError,
    )
    from twolevel.morphology.additions.word import Word
    from twolevel.morphology.analysis import Analysis
    from twolevel.morphology.paradigm import Paradigm
    from twolevel.text.hyphenation import Hyphenation
    from twolevel.text.token import Token
del TYPE_CHECKING

__version__ = "0.1.0"

__all__ = ["Analysis", "Hyphenation", "Morphology", "Paradigm", "Token", "Word"]
__all__ += ["compile", "compile_rules", "compile_text", "load"]
__all__ += ["FormatError", "GrammarError", "GrammarWarning", "LimitError"]
__all__ += ["TwolevelError", "UnknownWordError"]

# Each name is imported on first use, which keeps the start of a process short.
_MODULES = {
    "Analysis": "morphology.analysis",
    "Hyphenation": "text.hyphenation",
    "Morphology": "api.morphology",
    "Paradigm": "morphology.paradigm",
    "Word": "morphology.additions.word",
    "Token": "text.token",
    "compile": "api.compiling",
    "compile_rules": "api.rules",
    "compile_text": "api.compiling",
    "load": "api.loading",
}


def __getattr__(name: str) -> object:
    if name not in __all__:
        raise AttributeError(f"module 'twolevel' has no attribute {name!r}")
    globals()[name] = getattr(_import_module(f"twolevel.{_MODULES.get(name, 'errors')}"), name)
    return globals()[name]


def __dir__() -> list[str]:
    return [*__all__, "__version__"]
