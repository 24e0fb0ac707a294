"""From lexc and twolc sources to one transducer. The only package that needs OpenFst."""

from collections.abc import Sequence
from functools import partial
from pathlib import Path

import numpy as np

from twolevel.collector import collector_paused
from twolevel.compiler.evaluating.files import Progress, SourceFiles
from twolevel.compiler.network import join
from twolevel.errors import Problem
from twolevel.interchange import Lexicon, Network, Rules
from twolevel.syntax.decoding import Report, Source
from twolevel.syntax.plans import LexiconFiles, RuleFile

__all__ = ["Progress", "build_network", "read_grammar"]


def _silent(stage: str, done: float) -> None:
    pass


@collector_paused()
def read_grammar(
    lexicons: Sequence[Source],
    rules: Source | None,
    *,
    resolve: bool,
    report: Report,
    progress: Progress | None = None,
    cache: Path | None = None,
) -> tuple[Lexicon, Rules | None]:
    """Parse and check all files. One `GrammarError` holds every error; warnings go to `report`."""
    files = SourceFiles(report, progress, cache)
    lexicon_files, rule_file = LexiconFiles(tuple(lexicons)), rules and RuleFile(rules, resolve)
    files.check(lexicon_files, rule_file)
    files.raise_errors()
    return files.lexicon(lexicon_files), rule_file and files.rules(rule_file)


@collector_paused()
def build_network(
    lexicon: Lexicon,
    rules: Rules | None,
    *,
    report: Report | None = None,
    progress: Progress | None = None,
) -> Network:
    """One minimised transducer from analyses to surface forms."""
    advance = partial(progress or _silent, "Building the transducer")
    advance(0.0)
    network = join(lexicon, rules, advance)
    advance(1.0)
    if report and np.isinf(network.final_weight).all():
        hint = f"no path from LEXICON {lexicon.root} reaches `#`"
        if rules and np.isfinite(join(lexicon, None, lambda _: None).final_weight).any():
            hint = "the lexicon has words, but the rules or their Alphabet block every one"
        path, line = lexicon.entries[0][-2:] if lexicon.entries else ("", 0)
        report(Problem("the grammar accepts no word", path, line, hint=hint, severity="warning"))
    return network
