"""The tests that a project has for its morphology, as plain records."""

import json
import re
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Literal, NamedTuple

from twolevel.errors import Problem
from twolevel.projects.checkout import ROOT, Checkout
from twolevel.syntax import plans

_FOLDERS = f"{ROOT}/test", f"{ROOT}/tests"
_STEPS: dict[str, Literal["analyses", "generations"]] = {
    "morph": "analyses",
    "generator": "generations",
}


class OwnTest(NamedTuple):
    kind: Literal["paradigms", "lexicon", "pairs", "analyses", "generations"]
    """The last two are the expected outputs of apertium-regtest."""
    path: Path
    variant: str | None = None
    """What it runs against. In a lexicon, a heading may name another."""
    rules: plans.RuleFile | None = None
    """For pairs, which stand in the comments of that file or in a file of their own."""
    inputs: Path | None = None
    """For expected outputs."""


def yaml_files(checkout: Checkout) -> list[OwnTest]:
    paths = (path for folder in _FOLDERS for path in checkout.files_below(folder))
    return [
        OwnTest("paradigms", Path(checkout.shown(path)))
        for path in paths
        if path.endswith((".yaml", ".yml")) and "Tests" in checkout.text_if_any(path)
    ]


def pair_tests(checkout: Checkout, build: plans.Build) -> list[OwnTest]:
    """Those of the rule files that the build uses. A file of pairs is for the main one."""
    used = (node.value for node in plans.in_order(list(build)) if node.operator == "rules")
    files = [rules for rules in dict.fromkeys(used) if Path(rules.source.path).is_file()]
    tests = [OwnTest("pairs", Path(rules.source.path), rules=rules) for rules in files]
    main = max(files, key=lambda rules: len(rules.source.text), default=None)
    paths = (path for folder in _FOLDERS for path in checkout.files_below(folder))
    apart = [Path(checkout.shown(path)) for path in paths if path.endswith(".pairtest") and main]
    return tests + [OwnTest("pairs", path, rules=main) for path in apart]


def regression_tests(
    checkout: Checkout, variant_of: Callable[[str], str | None]
) -> Iterator[OwnTest]:
    """`variant_of` takes a mode such as `kaz-morph`, and gives None for another's."""
    folder = _FOLDERS[0]
    if not checkout.is_file(path := f"{folder}/tests.json"):
        return
    try:
        listed = json.loads(checkout.source(path).text)
    except (ValueError, RecursionError) as error:
        message = f"this is not JSON, so its tests are not run: {error}"
        checkout.report(Problem(message, checkout.shown(path), severity="warning"))
        return
    for name, test in listed.items() if isinstance(listed, dict) else ():
        match test:
            case {"mode": str(mode), "input": str(inputs)} if re.fullmatch(r"[\w.-]+", name):
                variant, inputs = variant_of(mode), f"{folder}/{inputs}"
            case _:
                continue
        for step, kind in _STEPS.items():
            paths = f"{folder}/{name}-{step}-expected.txt", f"{folder}/expected/{name}-{step}.txt"
            for path in filter(checkout.is_file, paths):
                if variant is not None and ".." not in inputs and checkout.is_file(inputs):
                    expected, given = (Path(checkout.shown(each)) for each in (path, inputs))
                    yield OwnTest(kind, expected, variant or None, inputs=given)
