"""The compiled grammars that go into a wheel: those of a source distribution, or new ones."""

import hashlib
import shutil
import sys
from pathlib import Path

from setuptools.errors import ExecError

_INPUTS = "grammars/**/*", "lexc/**/*", "twolevel/**/*.py"


def carried_folder(root: Path) -> Path:
    """Where a source distribution has them. Named by their inputs, so stale ones are not found."""
    files = (file for pattern in _INPUTS for file in root.glob(pattern) if file.is_file())
    digest = hashlib.sha256()
    for name in sorted(file.relative_to(root).as_posix() for file in files):
        # A file manager may leave its own hidden files in a folder.
        if "/." not in name:
            digest.update(name.encode() + hashlib.sha256((root / name).read_bytes()).digest())
    return root / "compiled" / digest.hexdigest()[:16]


def put_grammars(root: Path, folder: Path) -> None:
    """Makes `folder`, with a compiled file for each grammar of the project at `root`."""
    if (carried := carried_folder(root)).is_dir():
        shutil.copytree(carried, folder)
        return
    sys.path.insert(0, str(root))
    from twolevel.api.bundled import bundled_sources, compiled_once
    from twolevel.errors import TwolevelError

    if not (sources := bundled_sources()):
        raise ExecError(f"cannot compile the bundled grammars: {root / 'grammars'} holds none")
    folder.mkdir(parents=True)
    for name, description in sources.items():
        try:
            shutil.copyfile(compiled_once(name, description), folder / f"{name}.tlfst")
        except (TwolevelError, ImportError) as error:
            raise ExecError(f"cannot compile the bundled grammar {name!r}: {error}") from None
