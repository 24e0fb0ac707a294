"""What stands behind the `explain` and `export` methods of `Morphology`."""

from __future__ import annotations

import os
from collections.abc import Iterable
from itertools import islice
from pathlib import PurePath
from typing import TYPE_CHECKING, Any

from twolevel.api.loading import SOURCE_FOLDER
from twolevel.errors import UsageError
from twolevel.files import replacing
from twolevel.formats import transducers
from twolevel.workbench.drawing import too_large_to_draw, transducer_dot
from twolevel.workbench.explain.explainer import Explainer

if TYPE_CHECKING:
    from twolevel.api.morphology import Morphology
    from twolevel.interchange import Network

_MOST_CELLS_DRAWN = 200_000


def explainer_for(morphology: Morphology) -> Explainer:
    name = morphology._bundled_name

    def locate(path: str) -> str:
        """A wheel's grammars were compiled elsewhere, and their sources moved into the package."""
        parts = PurePath(path).parts
        for start in range(len(parts) - 2, -1, -1) if name else ():
            if parts[start : start + 2] in (("lexc", name), ("grammars", name)):
                return os.path.join(os.path.dirname(SOURCE_FOLDER), *parts[start:])
        return path

    return Explainer(morphology, locate)


def _network(morphology: Morphology, *, for_pynini: bool = False) -> Network:
    if for_pynini or transducers.needs_compiler(morphology):
        from twolevel.api.compiling import require_compiler

        require_compiler()
    return transducers.network_of(morphology)


def to_dot(morphology: Morphology) -> str:
    if len(morphology._transducer._upward.index.cells) > _MOST_CELLS_DRAWN:
        raise too_large_to_draw("thousands of states and arcs")  # Spares building it to count them.
    return transducer_dot(_network(morphology))


def to_pynini(morphology: Morphology, keep_flags: bool) -> Any:
    return transducers.to_pynini(_network(morphology, for_pynini=True), keep_flags=keep_flags)


def exported(
    morphology: Morphology, format: str, *, keep_flags: bool, raw: bool, limit: int | None
) -> Iterable[bytes]:
    """The content of an exported file, piece by piece."""
    if format not in transducers.FORMATS:
        raise UsageError(f"unknown format {format!r}; valid: {', '.join(transducers.FORMATS)}")
    if format in ("tsv", "csv"):
        from twolevel.formats.full_forms import full_forms, table_blocks

        rows = islice(full_forms(morphology), limit)
        return map(str.encode, table_blocks(rows, "," if format == "csv" else "\t", raw=raw))
    if limit is not None:
        raise UsageError("a limit is for lists of forms: tsv or csv")
    if format == "openfst":
        return [to_pynini(morphology, keep_flags).write_to_string()]
    return map(str.encode, transducers.att_lines(_network(morphology), foma=format == "foma"))


def export(
    morphology: Morphology, path: str | os.PathLike[str], format: str | None, **options: Any
) -> None:
    pieces = exported(morphology, format or transducers.format_for(path), **options)
    with replacing(path) as file:
        file.writelines(pieces)
