"""A project's makefiles, and which of them makes a file."""

import posixpath
import re
from collections.abc import Callable, Iterator
from functools import partial
from typing import NamedTuple

from twolevel.errors import GrammarError
from twolevel.projects.checkout import ROOT, Checkout, is_own, joined
from twolevel.projects.make.autoconf import Configuration
from twolevel.projects.make.automake import Automake, folder_variables
from twolevel.projects.make.lines import Line
from twolevel.projects.make.reading import Makefile, too_large
from twolevel.projects.make.rules import Rule, Rules
from twolevel.syntax.diagnostics import TooLarge

PLAIN_NAMES = "GNUmakefile", "makefile", "Makefile"
_PRODUCT = re.compile(
    r"/(\.deps|\.generated|generated_files)/|\.(hfst|hfstol|ohfst|fst|bin|att\.gz|tmp\d*(\.\w+)?)$"
).search


class Folder(NamedTuple):
    makefile: Makefile
    rules: Rules


class Step(NamedTuple):
    makefile: Makefile
    rule: Rule


class Makefiles:
    """`output_of` takes a folder, a command and its line."""

    def __init__(
        self,
        checkout: Checkout,
        configuration: Configuration,
        output_of: Callable[[str, str, Line], str],
    ) -> None:
        self._checkout, self.configuration, self._output_of = checkout, configuration, output_of
        self._automake = Automake(checkout, configuration)
        self._folders: dict[str, Folder | None] = {}
        self._asking: set[str] = set()
        self._is_lenient = False

    def in_folder(self, path: str) -> Folder | None:
        if path not in self._folders:
            self._folders[path] = None  # A `$(shell ...)` in it may ask for it.
            try:
                self._folders[path] = self._read(path)
            except GrammarError:
                del self._folders[path]
                raise
        return self._folders[path]

    def _read(self, folder: str) -> Folder | None:
        checkout, present = self._checkout, self._checkout.names_in(folder)
        names = [name for name in ("Makefile.am", *PLAIN_NAMES) if name in present]
        if not names or not checkout.is_file(path := f"{folder}/{names[0]}"):
            return None
        is_automake = names[0] == "Makefile.am"
        values = {**self.configuration.values, **folder_variables(folder)} if is_automake else {}
        makefile = Makefile(checkout, folder, values, partial(self._output_of, folder))
        if is_automake:
            self._automake.read(makefile, path)
        else:
            makefile.read_file(path)
        return Folder(makefile, Rules(makefile.rules, partial(self._exists, folder)))

    def _above(self, path: str) -> Iterator[tuple[Folder, str]]:
        """The makefiles of the folders that hold a file, nearest first, with their names for it."""
        folder = path
        while is_own(folder := posixpath.dirname(folder)):
            is_built = folder == ROOT or self._checkout.is_file(f"{folder}/Makefile.am")
            if found := self.in_folder(folder) if is_built else self._folders.get(folder):
                yield found, path.removeprefix(f"{folder}/")

    def is_source(self, path: str) -> bool:
        """Whether a file is there, and is not one that an earlier build has left."""
        is_there = self._checkout.is_file(path) or self._checkout.is_file(f"{path}.in")
        return is_there and not (is_own(path) and _PRODUCT(path))

    def _exists(self, folder: str, name: str) -> bool:
        """For a makefile's choice of rules. The other folders have been built before."""
        path = joined(folder, name)
        if self.is_source(path) or (self._is_lenient and self._checkout.is_file(path)):
            return True
        return bool(self._made_elsewhere(folder, name))

    def _made_elsewhere(self, folder: str, name: str) -> Step | None:
        path = joined(folder, name)
        owner, own_name = next(self._above(path), (None, ""))
        if not owner or (owner.makefile.folder, own_name) == (folder, name) or path in self._asking:
            return None
        if own_name not in owner.rules.mentioned and not self._is_lenient:
            return None
        self._asking.add(path)
        try:
            return self._step(owner, own_name)
        finally:
            self._asking.remove(path)

    def _step(self, folder: Folder, name: str) -> Step | None:
        try:
            rule = folder.rules.rule_for(name)
        except TooLarge as cause:
            raise too_large(folder.makefile.rules[0].line, cause) from None
        return Step(folder.makefile, rule) if rule else None

    def step_for(self, folder: str, name: str) -> Step | None:
        """How the file is made that the makefile of `folder` knows by this name."""
        elsewhere = self._made_elsewhere(folder, name)
        if elsewhere and elsewhere.rule.recipe:
            return elsewhere
        here = self._folders.get(folder)
        step = self._step(here, name) if here else None
        if not (step and step.rule.recipe):
            for other, own_name in self._above(joined(folder, name)):
                if (found := self._step(other, own_name)) and found.rule.recipe:
                    return found
        return step or elsewhere

    def relax(self) -> None:
        """From now on a rule may use left-over products, and files that `make all` leaves out."""
        self._is_lenient = True
        for folder in filter(None, self._folders.values()):
            folder.rules.forget_failures()

    def is_overridden(self, step: Step) -> bool:
        """Whether a file that a pattern could make is one of the project's sources all the same.

        make goes by the ages of files, which in a checkout are an accident.
        """
        makefile, rule = step
        path = joined(makefile.folder, rule.target)
        if not (rule.stem and rule.prerequisites and self.is_source(path)):
            return False
        origin = joined(makefile.folder, rule.prerequisites[0])
        listed = {joined(makefile.folder, name) for name in makefile.variables.words("EXTRA_DIST")}
        if is_own(origin):
            return path in listed and origin not in listed and self.is_source(origin)
        return path in listed or not self._checkout.is_file(f"{makefile.folder}/Makefile")
