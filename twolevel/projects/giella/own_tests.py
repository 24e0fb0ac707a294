"""Finds the YAML files that a language's test runners run, and its lexicons."""

import posixpath
import re
from collections.abc import Iterator
from pathlib import Path

from twolevel.projects.checkout import ROOT, Checkout, joined
from twolevel.projects.own_tests import OwnTest

_RUNNER = re.compile(r"/run-[^/]*yaml[^/]*\.sh(\.in)?$").search
_SETTING = re.compile(r"""^(transducer|yaml_file_subdir)=["']?([\w./-]*)""", re.MULTILINE)
_NAME = re.compile(
    r".*_(?P<variant>[^_/]+?)(?:\.(?P<not>~?)(?P<tool>hfst|xfst|foma))?(?:\.(?:ana|gen))?\.yaml"
).fullmatch
_MADE = re.compile(r"/generated_files/|/lexicon(\.tmp)?\.lexc$").search


def _runners(checkout: Checkout, paths: list[str]) -> Iterator[tuple[str, str]]:
    """Each one's variant, and the folder of its files."""
    for path in filter(_RUNNER, paths):
        settings = dict(_SETTING.findall(checkout.text_if_any(path)))
        folder = joined(posixpath.dirname(path), settings.get("yaml_file_subdir", ""))
        if "transducer" in settings:
            yield settings["transducer"], f"{folder}/"


def paradigm_files(checkout: Checkout) -> Iterator[OwnTest]:
    """Not those for the tools, such as spellers, that are made from the transducers."""
    paths = checkout.files_below(f"{ROOT}/src") + checkout.files_below(f"{ROOT}/test")
    paths = [path for path in paths if not path.startswith(f"{ROOT}/test/tools/")]
    runners = list(_runners(checkout, paths))
    for path in paths:
        if not (name := _NAME(path)) or (name["tool"] in (None, "hfst")) == bool(name["not"]):
            continue
        variant = name["variant"]
        is_run = any(variant == each and path.startswith(folder) for each, folder in runners)
        if is_run or (not runners and "gt-" in variant):
            folder = "orthography/" if "/orthography/" in path else ""
            yield OwnTest("paradigms", Path(checkout.shown(path)), folder + variant)


def lexicon_files(checkout: Checkout, folder: str) -> Iterator[OwnTest]:
    for path in checkout.files_below(folder):
        if path.endswith(".lexc") and not _MADE(path) and "!!€" in checkout.text_if_any(path):
            yield OwnTest("lexicon", Path(checkout.shown(path)), "gt-norm")
