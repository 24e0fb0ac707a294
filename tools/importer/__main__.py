"""Writes the German stems and splits from the pinned packages and the model-labelled lists."""

from __future__ import annotations

import argparse
import sys
from pathlib import Path

from platformdirs import user_cache_path

from twolevel.errors import TwolevelError

from .files import files
from .lexicon import Lexicon
from .report import Report
from .sources.evidence import Evidence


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
        lexicon = Lexicon(Evidence(arguments.packages, report))
        for path, text in files(lexicon).items():
            path.write_text(text, encoding="utf-8")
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
