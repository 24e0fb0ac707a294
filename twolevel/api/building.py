"""Makes the compiled file of a grammar. The compiler and numpy are imported only when needed."""

from __future__ import annotations

from functools import partial
from pathlib import Path
from typing import TYPE_CHECKING

from twolevel.api.cache_folders import cache_folder
from twolevel.collector import collector_paused
from twolevel.entries.staging import staging_sections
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
from twolevel.interchange import Lexicon, Network
from twolevel.progress import progress_bar
from twolevel.runtime.container import Container, pack, pack_json, pack_text
from twolevel.syntax.decoding import Report
from twolevel.syntax.other_languages import check_language

if TYPE_CHECKING:
    from twolevel.api.staged import Built
    from twolevel.compiler import Progress
    from twolevel.compiler.evaluating import Evaluator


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


def build(
    grammar: Sources, resolve: bool, report: Report, evaluator: Evaluator | None = None
) -> Container:
    """The compiled file for a grammar, in memory. An `evaluator` may know parts of its plan."""
    if not grammar.lexicons and not grammar.build:
        raise UsageError("nothing to compile: give at least one lexc file, or a grammar.toml")
    require_compiler()
    with collector_paused(), progress_bar("Compiling") as progress:
        if grammar.build:
            from twolevel.api.staged import built

            evaluator = evaluator or new_evaluator(report)
            evaluator.files.progress = progress
            parts = built(grammar.build, evaluator)
        else:
            parts = _plain(grammar, resolve, report, progress)
        return Container(pack(_sections(grammar, parts, report, progress)))


def new_evaluator(report: Report) -> Evaluator:
    require_compiler()
    from twolevel.compiler.evaluating import Evaluator

    return Evaluator(report, cache=rule_cache())


def _plain(grammar: Sources, resolve: bool, report: Report, progress: Progress) -> Built:
    from twolevel import compiler
    from twolevel.api.staged import Built

    for source in filter(None, [*grammar.lexicons, grammar.rules]):
        check_language(source, is_rule_file=source is grammar.rules)
    read = partial(compiler.read_grammar, report=report, progress=progress, cache=rule_cache())
    resolve = resolve or grammar.settings.resolve
    lexicon, rules = read(grammar.lexicons, grammar.rules, resolve=resolve)
    network = compiler.build_network(lexicon, rules, report=report, progress=progress)
    return Built(network, network, lexicon, rules)


def _sections(
    grammar: Sources, parts: Built, report: Report, progress: Progress
) -> dict[str, bytes]:
    from twolevel.api.network_warnings import check_network
    from twolevel.runtime.writing.indexing import index_sections
    from twolevel.runtime.writing.stored_network import network_sections

    analyser, generator, lexicon, rules, staging = parts
    if lexicon:
        _check_settings(grammar, {*lexicon.symbols, *analyser.symbols}, lexicon, report)
    check_network(analyser, grammar, staging, report)
    progress("Indexing", 0.0)
    tags = _tags(analyser, grammar)
    tags += [] if generator is analyser else [t for t in _tags(generator, grammar) if t not in tags]
    sections = index_sections("main", analyser, generator)
    if lexicon:
        sections |= entry_sections(lexicon, rules, _tags(analyser, grammar, lexicon.symbols))
    if staging:
        sections |= network_sections(analyser, generator) | staging_sections(staging)
    overridden = _overridden(generator, tags, grammar.settings)
    if grammar.settings.guessed_lexicons:
        progress("Learning endings", 0.0)
        guesser, guesser_tags = _guesser_sections(grammar, parts, tags, report)
        sections |= guesser
        tags += guesser_tags
    return sections | _described(grammar, tags, overridden)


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
        from twolevel.text.tagging.rules.parser import parse_rules

        parse_rules(grammar.tagger, TagSet(tags, grammar.settings))  # To report its mistakes now.
        sections["tagger"] = pack_text(grammar.tagger.text)
    if grammar.splits:
        sections["splits"] = pack_json(read_splits(grammar.splits))
    if grammar.valency:
        frames = Phrasing(grammar.settings).frames
        sections[valency.SECTION] = pack_json(valency.read_valency(grammar.valency, frames))
    return sections


def _guesser_sections(
    grammar: Sources, parts: Built, tags: list[str], report: Report
) -> tuple[dict[str, bytes], list[str]]:
    """The guesser's sections, and the tags that it adds."""
    from twolevel import compiler
    from twolevel.api.staged import restaged
    from twolevel.morphology.guessing.training import BARRIER, train
    from twolevel.runtime.writing.indexing import index_sections

    lexicon, rules, staging = parts[2:]
    stages = [*staging.analyser, *staging.generator] if staging else []
    lost = next((stage.name for stage in stages if stage.kind == "other"), "")
    if not lexicon or lost:
        cause = f"the stage `{lost}` cannot be applied to them" if lost else "there is no lexicon"
        report(grammar.problem(("guesser",), f"makes no guesses: {cause}", "warning"))
        return {}, []
    guessing = train(lexicon, rules, tags, grammar.settings)
    # A wrong name has its warning already.
    named = set(grammar.settings.guessed_lexicons)
    if not guessing.tags and named <= {entry.lexicon for entry in lexicon.entries}:
        message = "finds no stem to learn from; name the lexicons of stems, not of endings"
        report(grammar.problem(("guesser",), message, "warning"))
    if staging:
        networks = restaged(guessing.lexicon, rules, staging)
    else:
        networks = [compiler.build_network(guessing.lexicon, rules)] * 2
    up, down = (n._replace(upper=n.upper * (n.upper != n.symbols.index(BARRIER))) for n in networks)
    sections = index_sections("guesser", up, down)
    sections["guesser.beginnings"] = pack_json(guessing.beginnings)
    sections["guesser.classes"] = pack_json(guessing.classes)
    return sections, [HEAD_TAG, *guessing.tags]


def _check_settings(grammar: Sources, known: set[str], lexicon: Lexicon, report: Report) -> None:
    settings = grammar.settings
    symbols = {*known, *(spelling.tag for spelling in settings.spellings), ""}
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
