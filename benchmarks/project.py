"""Builds a project's folder with twolevel, and runs the project's own build beside it."""

import argparse
import shlex
import tempfile
from pathlib import Path

from measure import TWOLEVEL, report, run


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("command", help="builds the analyser and the generator anew, in the folder")
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as scratch:
        folder = shlex.quote(str(arguments.folder.resolve()))
        ours = run(f"{TWOLEVEL} compile {folder} -o grammar.tlfst", scratch)
    theirs = run(arguments.command, arguments.folder)
    report("build", "its own", ours.seconds, theirs.seconds)
    report("memory", "its own", ours.megabytes, theirs.megabytes, "MB")


if __name__ == "__main__":
    main()
