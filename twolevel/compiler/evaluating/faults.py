"""Gives a fault in working out a plan its place in the sources."""

from collections.abc import Iterator
from contextlib import contextmanager

from twolevel.compiler.lexicon.entries import NEGATIVE_CYCLE, NEGATIVE_CYCLE_HINT
from twolevel.compiler.openfst.optimizing import NegativeCycle, whole_networks
from twolevel.compiler.xerox.operators import NeedsLanguage
from twolevel.errors import GrammarError, LimitError
from twolevel.syntax.decoding import Source
from twolevel.syntax.diagnostics import Diagnostics, Place, TooLarge
from twolevel.syntax.plans import in_order
from twolevel.syntax.tree import Node


@contextmanager
def located(node: Node, around: Node | None) -> Iterator[None]:
    """Gives what goes wrong in `node` the place of the named plan around it, or of a file in it."""
    try:
        with whole_networks():
            yield
    except (TooLarge, NegativeCycle, NeedsLanguage) as error:
        name, place = _whereabouts(node, around)
        if isinstance(error, TooLarge):
            where = Diagnostics().describe(place)
            raise LimitError(f"{where}: {name} is too large: {error}") from None
        texts = NEGATIVE_CYCLE, NEGATIVE_CYCLE_HINT
        texts = (error.message, error.HINT) if isinstance(error, NeedsLanguage) else texts
        problem = Diagnostics().problem(place, *texts)
        raise GrammarError([problem]) from None


def _whereabouts(node: Node, around: Node | None) -> tuple[str, Place]:
    for part in [node, *([around] if around else []), *reversed(in_order([node]))]:
        match part.operator:
            case "named":
                return f"`{part.value.name}`", part.value.place
            case "rules":
                return "the grammar", Place(part.value.source, 0)
            case "lexicon":
                return "the grammar", Place(part.value.sources[0], 0)
            case "stored":
                return "the transducer", Place(Source(part.value.path, ""), 0)
    return "the grammar", Place(Source("", ""), 0)
