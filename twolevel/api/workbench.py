"""What stands behind the `explain` and `export` methods of `Morphology`."""

import os
from collections.abc import Iterable
from itertools import islice
from pathlib import PurePath
from typing import Any

from twolevel.api.building import require_compiler
from twolevel.api.bundled import SOURCE_FOLDER
from twolevel.errors import TwolevelError, UsageError
from twolevel.files import replacing
from twolevel.formats import transducers
from twolevel.formats.full_forms import full_forms, table_blocks
from twolevel.grammar.record import Grammar
from twolevel.interchange import Network
from twolevel.morphology.dictionary import Dictionary
from twolevel.progress import progress_bar
from twolevel.runtime.flags import after_flag
from twolevel.runtime.index import Index
from twolevel.workbench.drawing import too_large_to_draw, transducer_dot
from twolevel.workbench.explain.explainer import Explainer
from twolevel.workbench.explain.stages.explainer import StagedExplainer

_MOST_CELLS_DRAWN = 200_000


def explainer_for(dictionary: Dictionary, name: str | None) -> Explainer:
    def locate(path: str) -> str:
        """A wheel's grammars were compiled elsewhere, and their sources moved into the package."""
        parts = PurePath(path).parts
        for start in range(len(parts) - 2, -1, -1) if name else ():
            if parts[start : start + 2] in (("lexc", name), ("grammars", name)):
                return os.path.join(os.path.dirname(SOURCE_FOLDER), *parts[start:])
        return path

    return (StagedExplainer if dictionary.grammar.has_stages else Explainer)(dictionary, locate)


def _network(grammar: Grammar, side: str = "analyser") -> Network:
    """The index for lookup has lost the symbols' bounds, so the transducer is built again."""
    from twolevel.runtime.writing.stored_network import has_network, stored_network

    if has_network(grammar.container):
        return stored_network(grammar.container, side)
    require_compiler()
    from twolevel import compiler

    store = grammar.entries
    with progress_bar("Exporting") as progress:
        return compiler.build_network(store.lexicon(), store.written_rules, progress=progress)


def to_dot(grammar: Grammar) -> str:
    if len(Index.stored(grammar.container, "main.up").cells) > _MOST_CELLS_DRAWN:
        raise too_large_to_draw("thousands of states and arcs")  # Spares building it to count them.
    return transducer_dot(_network(grammar))


def _openfst_file(grammar: Grammar, keep_flags: bool, side: str = "analyser") -> bytes:
    require_compiler()
    from twolevel.compiler.openfst.exchange import openfst_file

    return openfst_file(_network(grammar, side), None if keep_flags else after_flag)


def to_pynini(grammar: Grammar, keep_flags: bool) -> Any:
    try:
        import pynini  # type: ignore[import-not-found,unused-ignore]
    except ImportError as error:
        raise TwolevelError(
            f"to_pynini needs pynini ({error}). On Linux x86-64: `pip install pynini`; elsewhere: "
            '`conda install -c conda-forge pynini`. export(path, "openfst") needs none'
        ) from None
    return pynini.Fst.read_from_string(_openfst_file(grammar, keep_flags))


def exported(
    dictionary: Dictionary,
    format: str,
    *,
    keep_flags: bool,
    raw: bool,
    limit: int | None,
    side: str | None = None,
) -> Iterable[bytes]:
    """The content of an exported file, piece by piece."""
    if format not in transducers.FORMATS:
        raise UsageError(f"unknown format {format!r}; valid: {', '.join(transducers.FORMATS)}")
    if side not in (None, *transducers.SIDES):
        raise UsageError(f"unknown side {side!r}; valid: {', '.join(transducers.SIDES)}")
    if format in ("tsv", "csv"):
        if side:
            raise UsageError("a side is for transducers, and not for lists of forms")
        rows = islice(full_forms(dictionary), limit)
        return map(str.encode, table_blocks(rows, "," if format == "csv" else "\t", raw=raw))
    if limit is not None:
        raise UsageError("a limit is for lists of forms: tsv or csv")
    side = side or "analyser"
    if format == "openfst":
        return [_openfst_file(dictionary.grammar, keep_flags, side)]
    network = _network(dictionary.grammar, side)
    if format.startswith("hfstol"):
        from twolevel.formats.optimized_lookup import optimized_lookup_file

        if side == "analyser":
            network = network._replace(upper=network.lower, lower=network.upper)
        return [optimized_lookup_file(network, is_weighted=format == "hfstol")]
    return map(str.encode, transducers.att_lines(network, foma=format == "foma"))


def export(
    dictionary: Dictionary, path: str | os.PathLike[str], format: str | None, **options: Any
) -> None:
    pieces = exported(dictionary, format or transducers.format_for(path), **options)
    with replacing(path) as file:
        file.writelines(pieces)
