"""Tells what a project's build is made of: as a list, or as a grammar.toml."""

import os
from pathlib import Path

from twolevel.api.compiling import names_project, opened_project, reporting
from twolevel.api.morphology import Morphology, dictionary_of
from twolevel.api.projects import Paths
from twolevel.errors import UsageError
from twolevel.files import replacing
from twolevel.grammar.describing import Description
from twolevel.grammar.sources import Choices
from twolevel.workbench.stage_list import stage_list


def write_description(
    paths: Paths,
    target: str,
    *,
    is_quiet: bool,
    strict: bool,
    shared: Paths,
    variant: str | None,
    encoding: str | None,
    **choices: bool,
) -> list[str]:
    """Writes a project's stages as a grammar.toml, and gives the names of the new files."""
    if not names_project(paths):
        raise UsageError("stages are written out for the folder of a project")
    if not target.lower().endswith(".toml"):
        raise UsageError(f"{target} must end in .toml, or `compile` will not know it")
    with reporting(strict) as report:
        told = (lambda _: None) if is_quiet and not strict else report
        plans = opened_project(paths, shared, encoding, told, Choices(**choices)).project.build(
            variant
        )
    files = Description(plans, Path(target), encoding).files
    if taken := next(filter(os.path.lexists, files), None):
        raise UsageError(
            f"{taken} exists and would be overwritten; remove it, or name another file"
        )
    for path, text in files.items():
        with replacing(path) as file:
            is_source = path != Path(target)  # A grammar.toml is always read as UTF-8.
            file.write(text.encode(encoding if encoding and is_source else "utf-8"))
    return list(map(str, files))


def stages_of(morphology: Morphology, folder: str) -> list[str]:
    return stage_list(dictionary_of(morphology).grammar.container, folder)
