"""The stages of a compiled grammar, as a table."""

import os
from itertools import groupby
from pathlib import Path

from twolevel.columns import aligned
from twolevel.entries.staging import stored_staging
from twolevel.grammar.describing import side_by_side
from twolevel.interchange import Stage
from twolevel.runtime.container import Container


def stage_list(container: Container, folder: str) -> list[str]:
    """Files are named from `folder`, as long as that is shorter."""

    def short(path: str) -> str:
        is_near = Path(os.path.abspath(path)).is_relative_to(Path(os.path.abspath(folder)).parent)
        return os.path.relpath(path, folder) if path and is_near else path

    if not (staging := stored_staging(container, with_networks=False)):
        return []
    rows = [["", "", short(name)] for name in staging.start]
    for side, lines in ("analyser", staging.analyser_only), ("generator", staging.generator_only):
        rows += [[side, "", f"its own entries: {len(lines):,}"]] if lines else []

    def label(stage: Stage) -> tuple[str, str]:
        name, path, line, kind, side = stage[:5]
        if kind == "other" and not side and stage.settings:
            name += f" with {', '.join(map(short, stage.settings))}"
        where = f"{short(path)}:{line}" if line else short(path)
        is_file = name == os.path.basename(path)
        return side, where if is_file else f"{name} ({where})" if path else name

    sides = staging.analyser, staging.generator
    # The rules that one file composes count as one.
    up, down = ([key for key, _ in groupby(side, label)] for side in sides)
    rows += [[only, *key] for key, only in side_by_side(up, down)]
    return [
        f"  {line}" for line in aligned([[only or "both", *rest] for only, *rest in rows], "  ")
    ]
