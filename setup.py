"""Builds the optional C kernel, and compiles the bundled grammars into the wheel."""

import shutil
import sys
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_py import build_py

ROOT = Path(__file__).resolve().parent


class BuildWithGrammars(build_py):
    def run(self) -> None:
        super().run()
        if self.editable_mode:  # A checkout compiles a grammar when it is first loaded.
            return
        package = Path(self.build_lib, "twolevel")
        for folder in "sources", "data":
            shutil.rmtree(package / folder, ignore_errors=True)
        for folder in "grammars", "lexc":
            shutil.copytree(ROOT / folder, package / "sources" / folder)
        sys.path.insert(0, str(ROOT))
        from twolevel.morphology.bundling import compile_bundled

        compile_bundled(package / "data")


setup(
    cmdclass={"build_py": BuildWithGrammars},
    ext_modules=[
        Extension(
            "twolevel.runtime._kernel",
            ["twolevel/runtime/kernel.c"],
            depends=sorted(f"twolevel/runtime/{h.name}" for h in ROOT.glob("twolevel/runtime/*.h")),
            py_limited_api=True,
            optional=True,
        )
    ],
    options={"bdist_wheel": {"py_limited_api": "cp311"}},
)
