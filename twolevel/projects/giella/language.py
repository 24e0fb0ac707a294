"""Finds a language's analysers and generators among its targets."""

import re
from collections.abc import Callable, Collection
from functools import cached_property

from twolevel.errors import Problem, UsageError
from twolevel.projects.building import Builder
from twolevel.projects.checkout import ROOT, Checkout
from twolevel.projects.giella import filters, xml_stems
from twolevel.projects.giella.configuring import CORE, configure
from twolevel.projects.giella.layout import Layout
from twolevel.projects.giella.own_tests import lexicon_files, paradigm_files
from twolevel.projects.own_tests import OwnTest, pair_tests
from twolevel.projects.targets import as_build, first_with_rule, gap_in_target, plan_of_target
from twolevel.syntax.plans import Build
from twolevel.syntax.tree import Node

_LEXICON_FOLDERS = "src/fst/morphology", "src/fst", "src/morphology"
_USUAL = ", so the stages are the usual ones, and not the project's own"
_VARIANT = re.compile(r"(?:analyser|generator)-(?!raw|url|emojis)([\w.-]+)\.hfst(?:ol)?").fullmatch


def lexicon_folder(checkout: Checkout) -> str | None:
    """It has moved twice over the years."""
    folders = [f"{ROOT}/{name}" for name in _LEXICON_FOLDERS]
    for folder in folders:
        if "GT_LEXC_" in checkout.text_if_any(f"{folder}/Makefile.am"):
            return folder
    return next((folder for folder in folders if checkout.is_file(f"{folder}/root.lexc")), None)


class Giella:
    def __init__(self, checkout: Checkout, alphabet_of: Callable[[Node], Collection[str]]) -> None:
        self._checkout = checkout
        configuration, self._missing = configure(checkout)
        commands = {**filters.COMMANDS, **xml_stems.COMMANDS}
        self._builder = Builder(checkout, configuration, commands, alphabet_of)
        if self._missing:
            self._builder.cure_for_missing = f"it may come from {' or '.join(self._missing)}"
        self.lexicons = lexicon_folder(checkout) or ROOT
        self.folder = self.lexicons.rpartition("/")[0]
        """Where the analysers are made."""

    def _warn(self, message: str, hint: str) -> None:
        path = self._checkout.shown(f"{ROOT}/configure.ac")
        path = (
            path if self._checkout.is_file(f"{ROOT}/configure.ac") else str(self._checkout.folder)
        )
        self._checkout.report(Problem(message, path, hint=hint, severity="warning"))

    @cached_property
    def _layout(self) -> Layout | None:
        """Only if the makefiles cannot be followed."""
        for name in self._missing:
            cure = f"put {name} beside the project, or name its folder with --shared"
            self._warn(f"the shared folder {name} is missing", cure)
        if target := self._target("generator", "gt-norm"):
            if not (gap := gap_in_target(self._builder, self.folder, target)):
                return None
            cause = f"{target} cannot be built: {gap.message}"
            self._checkout.report(gap._replace(message=cause + _USUAL, severity="warning"))
            return Layout(self._builder, self.lexicons, self.folder)
        if self._checkout.is_folder(CORE):
            cause = "the makefiles have no rules for generator-gt-norm.hfst"
            cure = "name shared folders of the project's own age with --shared"
        else:
            cause = "giella-core is missing"
            cure = "put giella-core beside the project, or name its folder with --shared"
        self._warn(cause + _USUAL, cure)
        return Layout(self._builder, self.lexicons, self.folder)

    def _target(self, kind: str, variant: str) -> str | None:
        """A variant such as `orthography/inituppercase` is a single stage, which generates."""
        names = [f"{variant}.lookup.hfst"] if kind == "generator" else []
        names = names if "/" in variant else [f"{kind}-{variant}.hfst"]
        return first_with_rule(self._builder, self.folder, names)

    def _plan(self, kind: str, variant: str) -> Node | None:
        if self._layout:
            return self._layout.plan(kind, variant)
        target = (
            self._target(kind, variant) if re.fullmatch(r"(\w+/)?\w[\w.@-]*", variant) else None
        )
        return plan_of_target(self._builder, self.folder, target) if target else None

    def build(self, variant: str | None) -> Build:
        wanted = ("analyser", variant or "gt-desc"), ("generator", variant or "gt-norm")
        analyser, generator = (self._plan(*each) for each in wanted)
        if not (analyser or generator):
            self._builder.makefiles.relax()
            analyser, generator = (self._plan(*each) for each in wanted)
        if not (analyser or generator):
            folder = None if self._layout else self._builder.makefiles.in_folder(self.folder)
            names = filter(None, map(_VARIANT, folder.rules.mentioned if folder else ()))
            known = ", ".join(sorted({"gt-desc", "gt-norm", *(name[1] for name in names)}))
            raise UsageError(f"{self._checkout.folder} has no variant {variant!r}; try {known}")
        return as_build(analyser, generator)

    def tests(self) -> list[OwnTest]:
        return [
            *lexicon_files(self._checkout, self.lexicons),
            *pair_tests(self._checkout, self.build("gt-norm")),
            *paradigm_files(self._checkout),
        ]
