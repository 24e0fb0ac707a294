"""Turns a Makefile.am into the lines that make would read."""

import posixpath
import re
from collections.abc import Iterator

from twolevel.projects.checkout import ROOT, Checkout, joined
from twolevel.projects.make.autoconf import Configuration
from twolevel.projects.make.lines import Line, logical_lines, physical_lines
from twolevel.projects.make.reading import DEEPEST_INCLUDE, Makefile, missing_include

_CONDITIONAL = re.compile(r"(if|else|endif)(?:\s+(!?)\s*([A-Za-z]\w*))?\s*(?:#.*)?").fullmatch
_INCLUDE = re.compile(r"include\s+(?:\$[({](top_|)srcdir[)}]/)?([\w+/.-]+)\s*(?:#.*)?").fullmatch
_ASSIGNMENT = re.compile(r" *[^\s=:+#]+\s*[:+]?=").match
_MOST_LINES = 500_000
_GOALS = "_DATA", "_SCRIPTS", "BUILT_SOURCES"


def folder_variables(folder: str) -> dict[str, str]:
    """For a build in the source folder itself."""
    top = posixpath.relpath(ROOT, folder)
    places = {"": ".", "top_": top, "abs_": folder, "abs_top_": ROOT}
    return {f"{key}{kind}dir": path for key, path in places.items() for kind in ("src", "build")}


class Automake:
    def __init__(self, checkout: Checkout, configuration: Configuration) -> None:
        self._checkout, self._configuration = checkout, configuration
        self._count = 0

    def read(self, makefile: Makefile, path: str) -> None:
        values = {**self._configuration.values, **folder_variables(makefile.folder)}
        filled = self._configuration._replace(values=values).filled

        def substituted(line: Line) -> Line:
            return line._replace(text=filled(line.text)) if "@" in line.text else line

        self._count = 0
        lines = list(logical_lines(map(substituted, self._lines(path, makefile.folder, 0))))
        # Automake moves all variables to the top, so a rule may use one that is set below it.
        makefile.read(line for line in lines if _ASSIGNMENT(line.text))
        makefile.read(line for line in lines if not _ASSIGNMENT(line.text))
        goals = " ".join(
            f"$({name})" for name in makefile.variables.names() if name.endswith(_GOALS)
        )
        own = f"all: {goals} all-local", "distdir: $(EXTRA_DIST)", ".PHONY: all all-local distdir"
        makefile.read(Line(text, self._checkout.build_file(path), 0) for text in own)

    def _is_in_reach(self, path: str) -> bool:
        """A shared folder that is missing altogether gets one warning, and not many."""
        return self._checkout.is_folder("/".join(path.split("/")[:3]))

    def _lines(self, path: str, folder: str, depth: int) -> Iterator[Line]:
        branches: list[tuple[bool, Line]] = []
        for line in physical_lines(self._checkout.build_file(path)):
            self._count += 1
            if self._count > _MOST_LINES or depth > DEEPEST_INCLUDE:
                raise line.error("this file includes itself, or is included too often")
            conditional = _CONDITIONAL(line.text)
            if conditional and conditional[1] == "if" and conditional[3]:
                holds = self._configuration.conditionals.get(conditional[3], False)
                branches.append((holds != bool(conditional[2]), line))
            elif conditional and branches:
                holds, opening = branches.pop()
                if conditional[1] == "else":
                    branches.append((not holds, opening))
            elif not all(holds for holds, _ in branches) or re.match(r"\s*##(?!#)", line.text):
                continue
            elif include := _INCLUDE(line.text):
                included = joined(ROOT if include[1] else folder, include[2])
                if self._checkout.is_file(included):
                    yield from self._lines(included, folder, depth + 1)
                elif self._is_in_reach(included):
                    self._checkout.report(missing_include(self._checkout, included, line))
            else:
                yield line
        if branches:
            raise branches[-1][1].error("this `if` is never closed", "add `endif`")
