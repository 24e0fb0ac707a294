"""Compiles the bundled grammars while a wheel is built."""

from __future__ import annotations

import shutil
import sys
from pathlib import Path

from twolevel.api.building import require_compiler
from twolevel.api.bundled import bundled_sources, compiled_once
from twolevel.errors import TwolevelError


def compile_bundled(folder: Path) -> None:
    try:
        require_compiler()
    except TwolevelError as error:
        print(f"The bundled grammars will be compiled on first use: {error}", file=sys.stderr)
        return
    folder.mkdir(parents=True)
    for name, description in bundled_sources().items():
        shutil.copyfile(compiled_once(name, description), folder / f"{name}.tlfst")
