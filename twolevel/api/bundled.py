"""Finds the bundled grammars. Where no wheel has compiled one, it does so and keeps the result."""

import os
import zlib
from contextlib import suppress

_PACKAGE = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))
COMPILED_FOLDER = os.path.join(_PACKAGE, "data")
"""Where a wheel has its compiled grammars."""
SOURCE_FOLDER = os.path.join(_PACKAGE, "sources", "grammars")
"""Where a wheel has their sources; a checkout has them beside the package."""
if not os.path.isdir(SOURCE_FOLDER):
    SOURCE_FOLDER = os.path.join(os.path.dirname(_PACKAGE), "grammars")
_FILE_KEYS = "lexicons", "rules", "tagger", "hyphenation_exceptions"
_COMPILING_CODE = ["interchange.py", "syntax/**/*.py", "compiler/**/*.py", "entries/store.py"]
_COMPILING_CODE += ["runtime/writing/*.py", "runtime/actions.py", "runtime/layout.py"]
_COMPILING_CODE += ["api/building.py", "morphology/guessing/training.py"]


def bundled_sources() -> dict[str, str]:
    """The grammar.toml of each bundled grammar, by name."""
    names = sorted(os.listdir(SOURCE_FOLDER)) if os.path.isdir(SOURCE_FOLDER) else []
    paths = {name: os.path.join(SOURCE_FOLDER, name, "grammar.toml") for name in names}
    return {name: path for name, path in paths.items() if os.path.isfile(path)}


def bundled_file(name: str) -> str:
    compiled = os.path.join(COMPILED_FOLDER, f"{name}.tlfst")
    return compiled if os.path.exists(compiled) else compiled_once(name, bundled_sources()[name])


def compiled_once(name: str, description: str) -> str:
    """The path of an up-to-date compiled file for the grammar.toml `description`."""
    folder = _writable_folder(description)
    path = os.path.join(folder, f"{name}-{_fingerprint(description)}.tlfst")
    if os.path.exists(path):
        return path
    from twolevel.api.building import build
    from twolevel.files import replacing
    from twolevel.grammar.sources import find_grammar
    from twolevel.syntax.decoding import warn

    with open(os.path.join(folder, f"{name}.lock"), "wb") as lock:
        with suppress(ImportError):  # Where there is no fcntl, each process compiles for itself.
            import fcntl

            fcntl.flock(lock, fcntl.LOCK_EX)
        if not os.path.exists(path):
            container = build(find_grammar([description], None, warn), False, warn)
            with replacing(path) as file:
                file.write(container.data)
            _forget_older(folder, name)
    return path


def _forget_older(folder: str, name: str) -> None:
    names = [f for f in os.listdir(folder) if f.startswith(f"{name}-") and f.endswith(".tlfst")]
    files = [os.path.join(folder, name) for name in names]
    # The one before stays: another process may be just about to open it.
    for file in sorted(files, key=os.path.getmtime)[:-2]:
        with suppress(OSError):
            os.unlink(file)


def _writable_folder(description: str) -> str:
    """build/ in a checkout; the user's cache if that cannot be written."""
    folder = os.path.join(os.path.dirname(_PACKAGE), "build", "grammars")
    if not (os.path.isfile(os.path.join(_PACKAGE, "..", "pyproject.toml")) and _can_write(folder)):
        from platformdirs import user_cache_dir

        own = f"{zlib.crc32(os.fsencode(description)):x}"
        folder = os.path.join(user_cache_dir("twolevel"), own)
        os.makedirs(folder, exist_ok=True)
    return folder


def _can_write(folder: str) -> bool:
    with suppress(OSError):
        os.makedirs(folder, exist_ok=True)
    return os.access(folder, os.W_OK)


def _fingerprint(description: str) -> str:
    """Changes with the size or time of any source, and of the code that compiles it."""
    import glob
    import tomllib

    patterns = ["grammar.toml"]
    # Compiling reports whatever is wrong with the file.
    with suppress(ValueError, TypeError), open(description, "rb") as file:
        values = tomllib.load(file)
        splits = dict(values.get("word_formation", {})).get("splits", [])
        for named in *(values.get(key, []) for key in _FILE_KEYS), splits:
            patterns += [named] if isinstance(named, str) else map(str, named)
    states = []
    for folder, listed in (os.path.dirname(description), patterns), (_PACKAGE, _COMPILING_CODE):
        for pattern in listed:
            for name in sorted(glob.glob(pattern, root_dir=folder, recursive=True)):
                state = os.stat(os.path.join(folder, name))
                states.append((name, state.st_size, state.st_mtime_ns))
    return f"{zlib.crc32(repr(states).encode()):08x}"
