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
        compile_bundled(package / "data")


def compile_bundled(folder: Path) -> None:
    from twolevel.api.building import require_compiler
    from twolevel.api.bundled import bundled_sources, compiled_once
    from twolevel.errors import TwolevelError

    try:
        require_compiler()
    except TwolevelError as error:
        print(f"The bundled grammars will be compiled on first use: {error}", file=sys.stderr)
        return
    folder.mkdir(parents=True)
    for name, description in bundled_sources().items():
        shutil.copyfile(compiled_once(name, description), folder / f"{name}.tlfst")


def native(pattern: str) -> list[str]:
    return sorted(
        f.relative_to(ROOT).as_posix() for f in ROOT.glob(f"twolevel/native/**/{pattern}")
    )


# Optional, since plain Python does the same where there is no C compiler.
KERNEL = Extension(
    "twolevel.native._kernel",
    native("*.c"),
    depends=native("*.h"),
    define_macros=[("Py_LIMITED_API", "0x030B0000")],
    py_limited_api=True,
    optional=True,
)

setup(
    cmdclass={"build_py": BuildWithGrammars},
    ext_modules=[KERNEL],
    options={"bdist_wheel": {"py_limited_api": "cp311"}},
)
