"""How time and memory grow with the lexicon and with the input, on German."""

from __future__ import annotations

import random
import re
import shutil
import tempfile
from pathlib import Path

from measure import TWOLEVEL, Usage, run

ROOT = Path(__file__).resolve().parent.parent
STEM = re.compile(r"^([^\W\d_]{4,})(?=[ +:])(?<!LEXICON)", re.M)
LETTERS = "abdefgiklmnoprstu"


def show(what: str, small: Usage, large: Usage) -> None:
    print(
        f"{what} x10: time x{large.seconds / small.seconds:.1f} ({large.seconds:.1f} s), "
        f"memory x{large.megabytes / small.megabytes:.1f} ({large.megabytes:.0f} MB), "
        f"{large.seconds / large.wall_seconds:.1f} cores",
        flush=True,
    )


def multiply_stems(file: Path, chance: random.Random) -> None:
    """Each stem gets nine invented siblings, with other letters after its first one."""
    lines = []
    for line in file.read_text(encoding="utf-8").splitlines():
        lines.append(line)
        if found := STEM.match(line):
            start = found[1][:2]
            for _ in range(9):
                invented = start[0] + "".join(chance.choices(LETTERS, k=4)) + start[1]
                lines.append(re.sub(f"(^|:){start}", rf"\g<1>{invented}", line))
    file.write_text("\n".join(lines) + "\n", encoding="utf-8")


def main() -> None:
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        for part in "grammars", "lexc":
            shutil.copytree(ROOT / part, folder / part)
        stem_files = sorted(folder.glob("lexc/de/stems/*.lexc"))
        stems = sorted({s for file in stem_files for s in STEM.findall(file.read_text("utf-8"))})
        small = run(f"{TWOLEVEL} compile grammars/de -o small.tlfst", folder)

        usages = []
        for count in 1_000_000, 10_000_000:
            with open(folder / "words", "w", encoding="utf-8") as words:
                for number in range(count):
                    turn, place = divmod(number, len(stems))
                    words.write(f"{stems[place]}{stems[turn * 997].lower()}\n")
            usages.append(run(f"{TWOLEVEL} lookup small.tlfst <words", folder))
        show("input", *usages)

        chance = random.Random(0)
        for file in stem_files:
            multiply_stems(file, chance)
        show("lexicon", small, run(f"{TWOLEVEL} compile grammars/de -o large.tlfst", folder))


if __name__ == "__main__":
    main()
