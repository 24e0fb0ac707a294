"""Writes lexc/de/stems from the pinned packages and the model-labelled lists."""

from __future__ import annotations

import argparse
import sys
from pathlib import Path

from platformdirs import user_cache_path

from twolevel.errors import TwolevelError

from .classes import class_lexc
from .grammar import LEXC
from .lexicon import Lexicon
from .noun_parts import NounParts, name_part_lines
from .particles import particle_lexc
from .report import Report
from .stems import lexc_text, lines_by_lexicon

_DESCRIPTIONS = {
    "nouns": "Nouns. Those in FreeNounStems are too short, rare or odd to end a compound.",
    "names": "Names.",
    "verbs": "Verbs. Verbs_ab holds the verbs with the particle ab, and so on.",
    "adjectives": "Adjectives, and the participles that are seen declined.",
}


def files(lexicon: Lexicon) -> dict[str, str]:
    classes = {pattern.continuation for stem in lexicon.stems for pattern in stem.patterns}
    texts = {"classes": class_lexc(classes), "particles": particle_lexc(lexicon.verbs)}
    for name, stems in [
        ("nouns", lexicon.nouns),
        ("names", lexicon.names),
        ("verbs", lexicon.verbs),
        ("adjectives", lexicon.adjectives + lexicon.participles),
    ]:
        lexicons = dict(sorted(lines_by_lexicon(stems).items()))
        added = {key: lexicons.pop(key) for key in list(lexicons) if key.startswith("Labelled")}
        texts[name] = lexc_text(_DESCRIPTIONS[name], lexicons)
        texts[f"labelled_{name}"] = lexc_text(f"Model-labelled {name}, from tools/labelled.", added)
    texts["noun_parts"] = lexc_text(
        "Nouns and names as first parts of compounds, a line for each linking element, and nouns\n"
        "as bases of derivation.",
        {
            "NounParts": NounParts(lexicon.nouns, lexicon.compounds).lines(),
            "NameParts": name_part_lines(lexicon.names),
        },
    )
    return texts


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m tools.importer", description=__doc__)
    parser.add_argument(
        "--packages",
        type=Path,
        default=user_cache_path("twolevel") / "packages",
        help="the folder for the downloaded archives",
    )
    parser.add_argument("--report", type=Path, help="a file for what was left out, and why")
    arguments = parser.parse_args()
    report = Report()
    try:
        lexicon = Lexicon(arguments.packages, report)
        for name, text in files(lexicon).items():
            (LEXC / "stems" / f"{name}.lexc").write_text(text, encoding="utf-8")
        if arguments.report:
            report.write(arguments.report)
    except (TwolevelError, OSError) as error:
        print(f"error: {error}", file=sys.stderr)
        return 1
    lemmas = {stem.lemma for stem in lexicon.stems}
    print(f"{len(lexicon.stems):7} stems of {len(lemmas)} distinct lemmas")
    print(report.summary())
    return 0


if __name__ == "__main__":
    sys.exit(main())
