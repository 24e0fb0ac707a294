"""Apertium's language packages."""

import re
from collections.abc import Callable, Collection
from functools import cached_property

from twolevel.errors import GrammarError, Problem, UsageError
from twolevel.projects.building import Builder
from twolevel.projects.checkout import ROOT, Checkout
from twolevel.projects.make.autoconf import configuration_of
from twolevel.projects.own_tests import OwnTest, pair_tests, regression_tests, yaml_files
from twolevel.projects.targets import as_build, first_with_rule, plan_of_target
from twolevel.syntax.plans import Build
from twolevel.syntax.tree import Node

_ENDINGS = "hfst", "hfst.ol", "hfstol", "att.gz", "att", "bin"
_TARGET = re.compile(rf"(?:.*/)?([^/.]+)\.auto(morf|gen)\.({'|'.join(_ENDINGS)})").fullmatch


def is_apertium(checkout: Checkout) -> bool:
    makefiles = (f"{ROOT}/{name}" for name in ("Makefile.am", "Makefile"))
    return any(".automorf" in checkout.text_if_any(path) for path in makefiles)


class Apertium:
    def __init__(self, checkout: Checkout, alphabet_of: Callable[[Node], Collection[str]]) -> None:
        self._checkout = checkout
        self._builder = Builder(checkout, configuration_of(checkout, {}, {}), {}, alphabet_of)

    @cached_property
    def _targets(self) -> dict[str, dict[str, list[str]]]:
        """By the language's name with its variant, and by `morf` or `gen`; the best first."""
        folder = self._builder.makefiles.in_folder(ROOT)
        found = filter(None, map(_TARGET, sorted(folder.rules.mentioned if folder else ())))
        targets: dict[str, dict[str, list[str]]] = {}
        for name in sorted(found, key=lambda name: ("/" in name[0], _ENDINGS.index(name[3]))):
            targets.setdefault(name[1], {"morf": [], "gen": []})[name[2]].append(name[0])
        return targets

    @cached_property
    def language(self) -> str:
        if not self._targets:
            message = "no rule makes an analyser such as LANG.automorf.hfst"
            hint = "give twolevel the lexc, rule and regex files themselves, in order"
            raise GrammarError([Problem(message, str(self._checkout.folder), hint=hint)])
        return min(self._targets, key=lambda name: (not self._targets[name]["morf"], len(name)))

    def variant_of(self, name: str) -> str:
        """`Arab` for `kaz@Arab`."""
        return re.sub(rf"^{re.escape(self.language)}(?:[-_@]|$)", "", name)

    def _name_of(self, variant: str | None) -> str:
        if not variant:
            return self.language
        for name in self._targets:
            if variant.lower() in (name.lower(), self.variant_of(name).lower()):
                return name
        others = ", ".join(sorted(filter(None, map(self.variant_of, self._targets)))) or "none"
        raise UsageError(f"{self._checkout.folder} has no variant {variant!r}; it has {others}")

    def _plan(self, name: str, kind: str) -> Node | None:
        """What a variant lacks is the language's own."""
        names = [*self._targets[name][kind], *self._targets[self.language][kind]]
        if not (target := first_with_rule(self._builder, ROOT, names)):
            self._builder.makefiles.relax()
            target = first_with_rule(self._builder, ROOT, names)
        return plan_of_target(self._builder, ROOT, target) if target else None

    def build(self, variant: str | None) -> Build:
        name = self._name_of(variant)
        analyser, generator = self._plan(name, "morf"), self._plan(name, "gen")
        if not (analyser or generator):
            message = f"no rule makes {name}.automorf.hfst from the files that are there"
            raise GrammarError([Problem(message, str(self._checkout.folder))])
        return as_build(analyser, generator)

    def _variant_of_mode(self, mode: str) -> str | None:
        """Modes write `kaz_Arab-morph` for the files of `kaz@Arab`."""
        language = mode.rpartition("-")[0]
        variant = self.variant_of(language)
        return (
            variant
            if variant != language and variant in map(self.variant_of, self._targets)
            else None
        )

    def tests(self) -> list[OwnTest]:
        return [
            *pair_tests(self._checkout, self.build(None)),
            *yaml_files(self._checkout),
            *regression_tests(self._checkout, self._variant_of_mode),
        ]
