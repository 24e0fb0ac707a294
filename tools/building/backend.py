"""Setuptools' backend, which asks for the compiler's libraries only if it has grammars to compile.

So an install from the source distribution, or an editable one, builds with setuptools alone.
"""

import os
import tomllib
from pathlib import Path

from setuptools.build_meta import (
    build_editable,
    build_sdist,
    build_wheel,
    get_requires_for_build_editable,
    prepare_metadata_for_build_editable,
    prepare_metadata_for_build_wheel,
)
from wheel_grammars import carried_folder

__all__ = [
    "build_editable",
    "build_sdist",
    "build_wheel",
    "get_requires_for_build_editable",
    "get_requires_for_build_sdist",
    "get_requires_for_build_wheel",
    "prepare_metadata_for_build_editable",
    "prepare_metadata_for_build_wheel",
]

ROOT = Path(__file__).resolve().parents[2]


def get_requires_for_build_wheel(config_settings: object = None) -> list[str]:
    if carried_folder(ROOT).is_dir():
        return []
    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    needed: list[str] = project["dependencies"]
    if (chosen := os.environ.get("TWOLEVEL_OPENFST")) not in ("pynini", "kaldifst"):
        return needed
    others = [line for line in needed if not line.startswith(("pynini", "kaldifst"))]
    return others + [line.partition(";")[0] for line in needed if line.startswith(chosen)]


get_requires_for_build_sdist = get_requires_for_build_wheel
