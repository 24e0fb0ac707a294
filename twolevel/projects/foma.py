"""Folders of foma scripts: those with a makefile, and those with one main script."""

import posixpath
import re
from collections.abc import Callable, Collection

from twolevel.errors import GrammarError, Problem, UsageError
from twolevel.projects.building import Builder
from twolevel.projects.checkout import ROOT, Checkout
from twolevel.projects.make.autoconf import configuration_of
from twolevel.projects.makefiles import PLAIN_NAMES
from twolevel.projects.own_tests import OwnTest, yaml_files
from twolevel.projects.targets import plan_of_command, plan_of_target
from twolevel.syntax.plans import Build
from twolevel.syntax.tree import Node

_RUNS_FOMA = re.compile(r"^\t.*\bfoma\b|^\w+\s*[:?]?=\s*\S*\bfoma\b", re.MULTILINE).search
_SOURCES = re.compile(r"^[ \t]*source[ \t]+(\S+)", re.MULTILINE).findall
_SCRIPTS = ".foma", ".xfst", ".script"
_TRANSDUCERS = ".fst", ".bin", ".foma", ".fomabin", ".fsm", ".fomab"


def _has_makefile(checkout: Checkout) -> bool:
    names = "Makefile.am", *PLAIN_NAMES
    return any(_RUNS_FOMA(checkout.text_if_any(f"{ROOT}/{name}")) for name in names)


def _main_scripts(checkout: Checkout) -> list[str]:
    """Those that no other script reads."""
    names = [name for name in checkout.names_in(ROOT) if name.endswith(_SCRIPTS)]
    texts = {name: checkout.text_if_any(f"{ROOT}/{name}") for name in names}
    read = {posixpath.basename(name) for text in texts.values() for name in _SOURCES(text)}
    return [name for name, text in texts.items() if text and name not in read]


def is_foma(checkout: Checkout) -> bool:
    return _has_makefile(checkout) or bool(_main_scripts(checkout))


class Foma:
    """A variant is another of the transducers or scripts, without its suffix."""

    def __init__(self, checkout: Checkout, alphabet_of: Callable[[Node], Collection[str]]) -> None:
        self._checkout = checkout
        self._builder = Builder(checkout, configuration_of(checkout, {}, {}), {}, alphabet_of)

    def build(self, variant: str | None) -> Build:
        if _has_makefile(self._checkout):
            plan = plan_of_target(self._builder, ROOT, self._chosen(self._targets(), variant))
        else:
            scripts = _main_scripts(self._checkout)
            if len(scripts) > 1 and not variant:
                listed = ", ".join(scripts)
                raise UsageError(f"{self._checkout.folder} has several scripts; give one: {listed}")
            command = "foma -l {} -e 'save stack .stage' -s && cat .stage"
            plan = plan_of_command(
                self._builder, ROOT, command, f"{ROOT}/{self._chosen(scripts, variant)}"
            )
        return Build(plan, plan)

    def _targets(self) -> list[str]:
        """The transducers in the order in which a plain `make` comes to them, then the others."""
        makefiles = self._builder.makefiles
        folder = makefiles.in_folder(ROOT)
        goals = [n for n in folder.rules.explicit if not n.startswith(".")] if folder else []
        pending, found = goals[::-1], dict[str, bool]()
        while pending and len(found) < 10_000:
            if (name := pending.pop()) not in found:
                step = makefiles.step_for(ROOT, name)
                found[name] = bool(step and step.rule.recipe) and name.endswith(_TRANSDUCERS)
                pending += step.rule.prerequisites[::-1] if step else ()
        return [name for name, is_transducer in found.items() if is_transducer]

    def _chosen(self, names: list[str], variant: str | None) -> str:
        if not names:
            message = "no rule of the makefile makes a transducer such as NAME.fst"
            hint = "give twolevel the main script itself"
            raise GrammarError([Problem(message, str(self._checkout.folder), hint=hint)])
        stems = {posixpath.splitext(name)[0]: name for name in reversed(names)}
        if variant and variant not in stems:
            known = ", ".join(sorted(stems))
            raise UsageError(f"{self._checkout.folder} has no variant {variant!r}; it has {known}")
        return stems[variant] if variant else names[0]

    def tests(self) -> list[OwnTest]:
        return yaml_files(self._checkout)
