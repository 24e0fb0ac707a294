"""Opens a compiled grammar: a bundled one by name, or a `.tlfst` file."""

import os

from twolevel.api.bundled import bundled_sources
from twolevel.api.morphology import Morphology, bundled, restore
from twolevel.errors import MissingFileError
from twolevel.runtime.container import Container

__all__ = ["load", "restore"]  # Pickles of format 1 look for `restore` here.


def load(grammar: str | os.PathLike[str] = "de") -> Morphology:
    """Opens a bundled grammar by its name, such as "de", or a `.tlfst` file by its path."""
    sources = bundled_sources()
    if isinstance(grammar, str) and grammar in sources:
        return bundled(grammar)
    if not os.path.exists(grammar):
        raise MissingFileError(
            f"{os.fspath(grammar)!r} is neither a file nor a bundled grammar; "
            f"the bundled ones are {', '.join(sources)}"
        )
    return Morphology(Container.open(grammar))
