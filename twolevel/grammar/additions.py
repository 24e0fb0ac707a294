"""What `extend` has added to a compiled grammar, and how a file keeps it."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from twolevel.interchange import Entry
from twolevel.runtime.container import Container, pack, pack_json

SECTION = "additions"


class Additions(NamedTuple):
    entries: list[Entry]
    lemmas: list[str]
    hyphenations: dict[str, str]
    """Each word's own breaks, by lemma."""
    valencies: Sequence[tuple[str, str]] = ()
    """Lemmas, each with a line for each of its uses."""


def _entry(lexicon: str, upper: list[str], lower: list[str], after: str, *rest: Any) -> Entry:
    weight, path, line = rest
    above, below = tuple(map(str, upper)), tuple(map(str, lower))
    return Entry(str(lexicon), above, below, str(after), float(weight), str(path), int(line))


def stored_additions(container: Container) -> Additions:
    if SECTION not in container:
        return Additions([], [], {})
    try:
        entries, lemmas, hyphenations, *later = container.json(SECTION)
        breaks = {lemma: str(own) for lemma, own in hyphenations.items()}
        uses = tuple((str(lemma), str(lines)) for lemma, lines in (later[0] if later else ()))
        return Additions([_entry(*own) for own in entries], list(map(str, lemmas)), breaks, uses)
    except (TypeError, ValueError, AttributeError):
        raise container.damaged("its added words are inconsistent") from None


def with_additions(container: Container, additions: Additions) -> bytes | memoryview:
    """The bytes of a file that holds the grammar and these additions."""
    if additions == stored_additions(container):
        return container.data
    return pack({**container.sections, SECTION: pack_json(additions)})
