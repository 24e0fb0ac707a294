"""Adds words to a grammar with stages, by building its analyser and generator again."""

from twolevel.api.building import require_compiler
from twolevel.collector import collector_paused
from twolevel.entries.store import EntryStore
from twolevel.errors import TwolevelError
from twolevel.grammar.additions import SECTION, Additions
from twolevel.grammar.record import Grammar
from twolevel.runtime.container import Container, pack, pack_json


def rebuilt(grammar: Grammar, additions: Additions) -> Container:
    """The file keeps the `additions` apart from its own entries, but its transducers have both."""
    container = grammar.container
    sections: dict[str, bytes | memoryview] = {**container.sections, SECTION: pack_json(additions)}
    if additions.entries != grammar.additions.entries:
        sections.pop("network.generator", None)
        sections |= _transducer_sections(grammar, EntryStore(container, additions.entries))
    return Container(pack(sections), container.name)


@collector_paused()
def _transducer_sections(grammar: Grammar, store: EntryStore) -> dict[str, bytes]:
    try:
        require_compiler()
    except TwolevelError as error:
        raise TwolevelError(f"a grammar with stages is compiled to add words; {error}") from None
    from twolevel.api.staged import restaged
    from twolevel.runtime.writing.indexing import index_sections
    from twolevel.runtime.writing.stored_network import network_sections

    assert grammar.staging
    analyser, generator = restaged(store.lexicon(), store.written_rules, grammar.staging)
    return index_sections("main", analyser, generator) | network_sections(analyser, generator)
