"""Builds the checkout of an Apertium, GiellaLT or foma project."""

import os
from collections.abc import Sequence
from pathlib import Path

from twolevel.api.building import build, new_evaluator
from twolevel.api.morphology import Morphology
from twolevel.errors import MissingFileError, UsageError
from twolevel.grammar.sources import Sources, plain_grammar
from twolevel.projects import Project, is_project
from twolevel.syntax.decoding import Report

Paths = Sequence[str | os.PathLike[str]]


class ProjectBuilder:
    """Its variants share what they have in common."""

    def __init__(self, folder: Path, shared: Paths, encoding: str | None, report: Report) -> None:
        self._report, self.evaluator = report, new_evaluator(report)
        folders = list(map(Path, shared))
        self.project = Project(folder, folders, encoding, report, self.evaluator.alphabet)

    def sources(self, variant: str | None) -> Sources:
        return plain_grammar([], None)._replace(build=self.project.build(variant))

    def compile(self, variant: str | None) -> Morphology:
        return Morphology(build(self.sources(variant), False, self._report, self.evaluator))


def project_in(paths: Paths, shared: Paths, encoding: str | None, report: Report) -> ProjectBuilder:
    """The first path is its folder, and any others are shared ones."""
    folder, *others = map(Path, paths)
    if not is_project(folder):
        raise MissingFileError(
            f"{folder} has no grammar.toml, and is no Apertium, GiellaLT or foma project; "
            "name its files, the lexicons first"
        )
    if files := [path for path in others if path.is_file()]:
        raise UsageError(f"a project names all its files: give it without {files[0]}")
    if second := next((p for p in others if is_project(p) and "shared" not in p.name), None):
        raise UsageError(f"{second} is another project; if {folder} draws on it, name it as shared")
    return ProjectBuilder(folder, [*others, *shared], encoding, report)
