"""Opens a compiled grammar: a bundled one by name, or a `.tlfst` file."""

from __future__ import annotations

import os
from weakref import WeakValueDictionary

from twolevel.api.morphology import Morphology
from twolevel.errors import MissingFileError
from twolevel.grammar.additions import Additions
from twolevel.runtime.container import Container

_PACKAGE = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))
COMPILED_FOLDER = os.path.join(_PACKAGE, "data")
"""Where a wheel has its compiled grammars."""
SOURCE_FOLDER = os.path.join(_PACKAGE, "sources", "grammars")
"""Where a wheel has their sources; a checkout has them beside the package."""
if not os.path.isdir(SOURCE_FOLDER):
    SOURCE_FOLDER = os.path.join(os.path.dirname(_PACKAGE), "grammars")

_bundled: dict[str, Morphology] = {}
_restored: WeakValueDictionary[tuple[int, int], Morphology] = WeakValueDictionary()


def bundled_sources() -> dict[str, str]:
    """The grammar.toml of each bundled grammar, by name."""
    names = sorted(os.listdir(SOURCE_FOLDER)) if os.path.isdir(SOURCE_FOLDER) else []
    paths = {name: os.path.join(SOURCE_FOLDER, name, "grammar.toml") for name in names}
    return {name: path for name, path in paths.items() if os.path.isfile(path)}


def load(grammar: str | os.PathLike[str] = "de") -> Morphology:
    """Opens a bundled grammar by its name, such as "de", or a `.tlfst` file by its path."""
    sources = bundled_sources()
    if isinstance(grammar, str) and grammar in sources:
        compiled = os.path.join(COMPILED_FOLDER, f"{grammar}.tlfst")
        if not os.path.exists(compiled):
            from twolevel.api.caching import compiled_once

            compiled = compiled_once(grammar, sources[grammar])
        known = _bundled.get(grammar)
        if known is None or known._container.name != compiled:
            known = _bundled[grammar] = Morphology(Container.open(compiled), grammar)
        return known
    if not os.path.exists(grammar):
        raise MissingFileError(
            f"{os.fspath(grammar)!r} is neither a file nor a bundled grammar; "
            f"the bundled ones are {', '.join(sources)}"
        )
    return Morphology(Container.open(grammar))


def restore(grammar: str | Container, additions: Additions) -> Morphology:
    """Unpickles. A process that receives one grammar many times opens it once."""
    if isinstance(grammar, str):
        morphology = load(grammar)
    else:
        key = grammar.checksum, len(grammar.data)
        morphology = _restored.get(key) or _restored.setdefault(key, Morphology(grammar))
    if additions == morphology._additions:
        return morphology
    extended = morphology._container.checksum, hash(repr(additions))
    return _restored.get(extended) or _restored.setdefault(extended, morphology._with(additions))
