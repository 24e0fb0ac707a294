"""Learns a project's build by reading its makefiles. Nothing is executed, and nothing written."""

from collections.abc import Callable, Collection, Sequence
from pathlib import Path

from twolevel.errors import Problem, UsageError
from twolevel.projects.apertium import Apertium, is_apertium
from twolevel.projects.checkout import Checkout
from twolevel.projects.foma import Foma, is_foma
from twolevel.projects.giella.language import Giella, lexicon_folder
from twolevel.projects.own_tests import OwnTest
from twolevel.syntax.decoding import Report
from twolevel.syntax.plans import Build
from twolevel.syntax.tree import Node

__all__ = ["OwnTest", "Project", "is_project"]


def _kind_of(checkout: Checkout) -> type[Apertium | Giella | Foma] | None:
    if lexicon_folder(checkout):
        return Giella
    if is_apertium(checkout):
        return Apertium
    return Foma if is_foma(checkout) else None


def is_project(folder: Path) -> bool:
    return folder.is_dir() and _kind_of(Checkout(folder, (), None, lambda _: None)) is not None


class Project:
    """`shared` are folders such as giella-core; those not named are looked for beside `folder`.

    `alphabet_of` compiles a plan, for the filters that a build derives from its lexicon's tags.
    """

    def __init__(
        self,
        folder: Path,
        shared: Sequence[Path],
        encoding: str | None,
        report: Report,
        alphabet_of: Callable[[Node], Collection[str]],
    ) -> None:
        reported: set[Problem] = set()

        def report_once(problem: Problem) -> None:
            if problem not in reported:
                reported.add(problem)
                report(problem)

        self.folder = folder
        self._checkout = Checkout(folder, shared, encoding, report_once)
        if not (kind := _kind_of(self._checkout)):
            raise UsageError(f"{folder} is not a project of Apertium, GiellaLT or foma")
        self._kind = kind(self._checkout, alphabet_of)
        self._builds: dict[str | None, Build] = {}

    def build(self, variant: str | None = None) -> Build:
        """The plans of all variants share what they have in common."""
        if variant not in self._builds:
            self._builds[variant] = self._kind.build(variant)
        return self._builds[variant]

    def tests(self) -> list[OwnTest]:
        return self._kind.tests()

    @property
    def files(self) -> list[Path]:
        """Every file that has been read so far."""
        return list(self._checkout.read)
