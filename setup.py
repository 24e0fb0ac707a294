"""Builds the optional C kernel, and puts the compiled grammars into each distribution."""

import shutil
import sys
import sysconfig
from pathlib import Path

from setuptools import Extension, setup
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist

ROOT = Path(__file__).resolve().parent
sys.path.insert(0, str(ROOT / "tools" / "building"))

from wheel_grammars import carried_folder, put_grammars  # noqa: E402

# A free-threaded Python has no limited API, so its wheel serves that one version.
IS_LIMITED = not sysconfig.get_config_var("Py_GIL_DISABLED")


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
        put_grammars(ROOT, package / "data")


class SourcesWithGrammars(sdist):
    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        shutil.rmtree(Path(base_dir, "compiled"), ignore_errors=True)  # From a run that failed.
        super().make_release_tree(base_dir, files)
        put_grammars(ROOT, carried_folder(Path(base_dir)))


def native(pattern: str) -> list[str]:
    return sorted(
        f.relative_to(ROOT).as_posix() for f in ROOT.glob(f"twolevel/native/**/{pattern}")
    )


# Optional, since plain Python does the same where there is no C compiler.
KERNEL = Extension(
    "twolevel.native._kernel",
    native("*.c"),
    depends=native("*.h"),
    define_macros=[("Py_LIMITED_API", "0x030B0000")] if IS_LIMITED else [],
    py_limited_api=IS_LIMITED,
    optional=True,
)

setup(
    cmdclass={"build_py": BuildWithGrammars, "sdist": SourcesWithGrammars},
    ext_modules=[KERNEL],
    options={"bdist_wheel": {"py_limited_api": "cp311"}} if IS_LIMITED else {},
)
