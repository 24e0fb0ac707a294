"""Makes the compiled file of a grammar. The compiler and numpy are imported only when needed."""

from __future__ import annotations

import os
import re
from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from twolevel.api.cache_folders import cache_folder
from twolevel.collector import collector_paused
from twolevel.entries.store import entry_sections
from twolevel.errors import GrammarError, TwolevelError, UsageError
from twolevel.grammar.hyphenation import Exceptions
from twolevel.grammar.listed_splits import read_splits
from twolevel.grammar.phrases import valency
from twolevel.grammar.phrases.phrasing import Phrasing
from twolevel.grammar.settings import Settings
from twolevel.grammar.sources import Sources, problem_in, read_toml
from twolevel.grammar.tagset import HEAD_TAG, TagSet, find_tags
from twolevel.hints import did_you_mean
from twolevel.interchange import Lexicon, Network, Rules
from twolevel.morphology.guessing.training import BARRIER, train
from twolevel.progress import progress_bar
from twolevel.runtime.container import Container, pack, pack_json, pack_text
from twolevel.syntax.decoding import Report, Source
from twolevel.syntax.other_languages import check_language
from twolevel.text.tagging.rules.parser import parse_rules

if TYPE_CHECKING:
    from twolevel.compiler import Progress

_ATT_ARC = re.compile(r"\s*(\d+(\t\S+)?\n)?\d+[ \t]+\d+[ \t][^\n]+(?<!;)$", re.MULTILINE)


def rule_cache() -> Path | None:
    return Path(folder, "rules") if (folder := cache_folder()) else None


def require_compiler() -> str:
    """The name of the binding to OpenFst."""
    try:
        from twolevel.compiler.openfst.binding import binding
    except ImportError as error:
        cure = "install twolevel with its dependencies"
        raise TwolevelError(f"compiling needs {error.name} ({error}); {cure}") from None
    return binding().NAME


def build(grammar: Sources, resolve: bool, report: Report) -> Container:
    """The compiled file for a grammar, in memory."""
    if not grammar.lexicons:
        raise UsageError("nothing to compile: give at least one lexc file, or a grammar.toml")
    require_compiler()
    with collector_paused(), progress_bar("Compiling") as progress:
        return Container(pack(_sections(grammar, resolve, report, progress)))


def _sections(
    grammar: Sources, resolve: bool, report: Report, progress: Progress
) -> dict[str, bytes]:
    from twolevel import compiler
    from twolevel.api.network_warnings import check_network
    from twolevel.runtime.writing.indexing import index_sections
    from twolevel.runtime.writing.stored_network import network_section

    if any(map(_is_att, grammar.lexicons)):
        if len(grammar.lexicons) > 1 or grammar.rules:
            raise UsageError("AT&T text is a whole transducer: give no other lexicon or rules")
        network = compiler.read_att(grammar.lexicons[0], report)
        check_network(network, grammar, report)
        tags = _tags(network, grammar)
        sections = index_sections("main", network) | network_section(network)
        return sections | _described(grammar, tags, _overridden(network, tags, grammar.settings))
    for source in filter(None, [*grammar.lexicons, grammar.rules]):
        check_language(source, is_rule_file=source is grammar.rules)
    read = partial(compiler.read_grammar, report=report, progress=progress, cache=rule_cache())
    resolve = resolve or grammar.settings.resolve
    lexicon, rules = read(grammar.lexicons, grammar.rules, resolve=resolve)
    _check_settings(grammar, lexicon, report)
    network = compiler.build_network(lexicon, rules, report=report, progress=progress)
    check_network(network, grammar, report)
    progress("Indexing", 0.0)
    tags = _tags(network, grammar)
    sections = index_sections("main", network)
    sections |= entry_sections(lexicon, rules, _tags(network, grammar, lexicon.symbols))
    overridden = _overridden(network, tags, grammar.settings)
    del network
    if grammar.settings.guessed_lexicons:
        progress("Learning endings", 0.0)
        guesser, guesser_tags = _guesser_sections(lexicon, rules, tags, grammar.settings)
        named = set(grammar.settings.guessed_lexicons)
        # Only HEAD_TAG means that no pattern was learned. A wrong name has its warning already.
        if len(guesser_tags) == 1 and named <= {entry.lexicon for entry in lexicon.entries}:
            message = "finds no stem to learn from; name the lexicons of stems, not of endings"
            report(grammar.problem(("guesser",), message, "warning"))
        sections |= guesser
        tags += guesser_tags
    return sections | _described(grammar, tags, overridden)


def _is_att(source: Source) -> bool:
    """By its suffix, or under any but lexc's by a first line that is an arc."""
    suffix = os.path.splitext(source.path)[1].lower()
    return suffix == ".att" or (suffix != ".lexc" and bool(_ATT_ARC.match(source.text)))


def _tags(network: Network, grammar: Sources, symbols: list[str] | None = None) -> list[str]:
    """The tags among `symbols`, or else on the upper side."""
    import numpy as np

    upper, lower = (
        [network.symbols[number] for number in np.flatnonzero(np.bincount(side))]
        for side in (network.upper, network.lower)
    )
    return find_tags(symbols or upper, set(lower), grammar.settings)


def _overridden(network: Network, tags: list[str], settings: Settings) -> list[str]:
    from twolevel.runtime.writing.indexing import overridden_tags

    tagset = TagSet(tags, settings)
    bits = {name: 2 << number % 63 for number, name in enumerate(tagset.values)}
    features = {
        tag: (tag in tagset.classes) + sum({bits[name] for name in tagset.features.get(tag, ())})
        for tag in tagset.inflectional
    }
    return overridden_tags(network, features) if settings.tags else []


def _described(grammar: Sources, tags: list[str], overridden: list[str]) -> dict[str, bytes]:
    about = {"settings": grammar.values, "tags": tags, "overridden": sorted(overridden)}
    sections = {"grammar": pack_json(about)}
    if exceptions := grammar.hyphenation:

        def refuse(keys: tuple[str, ...], message: str) -> None:
            raise GrammarError([problem_in(exceptions, keys, message, "error")])

        Exceptions(values := read_toml(exceptions), refuse)
        sections["hyphenation"] = pack_json(values)
    if grammar.tagger:
        parse_rules(grammar.tagger, TagSet(tags, grammar.settings))  # To report its mistakes now.
        sections["tagger"] = pack_text(grammar.tagger.text)
    if grammar.splits:
        sections["splits"] = pack_json(read_splits(grammar.splits))
    if grammar.valency:
        frames = Phrasing(grammar.settings).frames
        sections[valency.SECTION] = pack_json(valency.read_valency(grammar.valency, frames))
    return sections


def _guesser_sections(
    lexicon: Lexicon, rules: Rules | None, tags: list[str], settings: Settings
) -> tuple[dict[str, bytes], list[str]]:
    """The guesser's sections, and the tags that it adds."""
    from twolevel import compiler
    from twolevel.runtime.writing.indexing import index_sections

    guessing = train(lexicon, rules, tags, settings)
    network = compiler.build_network(guessing.lexicon, rules, report=lambda problem: None)
    upper = network.upper * (network.upper != network.symbols.index(BARRIER))
    sections = index_sections("guesser", network._replace(upper=upper))
    sections["guesser.beginnings"] = pack_json(guessing.beginnings)
    sections["guesser.classes"] = pack_json(guessing.classes)
    return sections, [HEAD_TAG, *guessing.tags]


def _check_settings(grammar: Sources, lexicon: Lexicon, report: Report) -> None:
    settings = grammar.settings
    symbols = {*lexicon.symbols, *(spelling.tag for spelling in settings.spellings), ""}
    for keys, tags in [
        *((("tags", tag), [tag]) for tag in settings.tags),
        (("word_formation", "joint"), [settings.joint]),
        (("word_formation", "derivation"), settings.derivation),
        (("word_formation", "links"), settings.links),
        (("guesser", "stand_ins"), [stand_in.tag for stand_in in settings.stand_ins()]),
    ]:
        for tag in tags:
            if tag not in symbols:
                report(grammar.problem(keys, f"names {tag}, which no lexicon declares", "warning"))
    if named := settings.guessed_lexicons + settings.kept_lexicons:
        lexicons = dict.fromkeys(e.lexicon for e in lexicon.entries if " " not in e.lexicon)
        for name in named:
            if name not in lexicons:
                advice = did_you_mean(name, lexicons, quote="")
                message = f"names the lexicon {name}, which has no entries; {advice}".rstrip("; ")
                report(grammar.problem(("guesser",), message, "warning"))
