"""How `tag` and `lemmatize` use the cores, and how their memory grows: large_texts.py FILE"""

from __future__ import annotations

import shlex
import sys
import tempfile
from pathlib import Path

from measure import TWOLEVEL, Usage, run

COPIES = 3


def show(what: str, used: Usage, alone: Usage, copies: int = 1) -> None:
    print(
        f"{what}: {used.wall_seconds:.1f} s, {used.seconds:.1f} s of CPU, "
        f"{copies * alone.wall_seconds / used.wall_seconds:.2f}x as fast as one process, "
        f"{used.megabytes:.0f} MB in the largest process",
        flush=True,
    )


def main(path: Path) -> None:
    file = shlex.quote(str(path.resolve()))
    run(f"{TWOLEVEL} lemmatize Haus")  # A checkout compiles the grammar now.
    with tempfile.TemporaryDirectory() as folder:
        for command in "lemmatize --kind text", "tag":
            alone = run(f"{TWOLEVEL} {command} --jobs 1 {file} > alone", folder)
            show(f"{command}, one process", alone, alone)
            show(f"{command}, all cores", run(f"{TWOLEVEL} {command} {file} > all", folder), alone)
            run("cmp alone all", folder)
    one_line = f"cat {' '.join([file] * COPIES)} | tr '\\r\\n' '  ' | {TWOLEVEL} tag"
    show(f"tag, {COPIES} copies in one line through a pipe", run(one_line), alone, COPIES)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
