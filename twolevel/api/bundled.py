"""Finds the bundled grammars. Where no wheel has compiled one, it does so and keeps the result."""

import os
import warnings
import zlib
from collections.abc import Iterator
from contextlib import suppress

from twolevel.api.cache_folders import cache_folder, can_write, passing_folder

_PACKAGE = os.path.dirname(os.path.dirname(os.path.abspath(__file__)))
COMPILED_FOLDER = os.path.join(_PACKAGE, "data")
"""Where a wheel has its compiled grammars."""
SOURCE_FOLDER = os.path.join(_PACKAGE, "sources", "grammars")
"""Where a wheel has their sources; a checkout has them beside the package."""
if not os.path.isdir(SOURCE_FOLDER):
    SOURCE_FOLDER = os.path.join(os.path.dirname(_PACKAGE), "grammars")
_FILE_KEYS = "lexicons", "rules", "tagger", "hyphenation_exceptions"
COMPILING_CODE = ["*.py", "api/building.py", "api/cache_folders.py", "api/network_warnings.py"]
COMPILING_CODE += ["api/staged.py"]
COMPILING_CODE += [f"{name}/**/*.py" for name in ("compiler", "entries", "grammar", "runtime")]
COMPILING_CODE += ["syntax/**/*.py", "text/tagging/rules/*.py", "native/*.py"]
COMPILING_CODE += [f"morphology/{name}.py" for name in ("guessing/*", "analysing/*", "analysis")]
"""All that `api.building` imports, as a test checks."""
_passing: list[str] = []


def bundled_sources() -> dict[str, str]:
    """The grammar.toml of each bundled grammar, by name."""
    names = sorted(os.listdir(SOURCE_FOLDER)) if os.path.isdir(SOURCE_FOLDER) else []
    paths = {name: os.path.join(SOURCE_FOLDER, name, "grammar.toml") for name in names}
    return {name: path for name, path in paths.items() if os.path.isfile(path)}


def bundled_file(name: str) -> str:
    compiled = os.path.join(COMPILED_FOLDER, f"{name}.tlfst")
    return compiled if os.path.exists(compiled) else compiled_once(name, bundled_sources()[name])


def outlasts_process(path: str) -> bool:
    return os.path.dirname(path) not in _passing


def compiled_once(name: str, description: str) -> str:
    """The path of an up-to-date compiled file for the grammar.toml `description`."""
    file = f"{name}-{_fingerprint(description)}.tlfst"
    for folder in _folders(description):
        if os.path.exists(path := os.path.join(folder, file)):
            return path
    from filelock import FileLock

    from twolevel.api.building import build, require_compiler
    from twolevel.files import replacing
    from twolevel.grammar.sources import find_grammar
    from twolevel.syntax.decoding import warn

    require_compiler()
    folder = _writable_folder(description)
    with FileLock(os.path.join(folder, f"{name}.lock")):
        if not os.path.exists(path := os.path.join(folder, file)):
            container = build(find_grammar([description], None, warn), False, warn)
            with replacing(path) as written:
                written.write(container.data)
            _forget_older(folder, name)
    return path


def _forget_older(folder: str, name: str) -> None:
    names = [f for f in os.listdir(folder) if f.startswith(f"{name}-") and f.endswith(".tlfst")]
    files = [os.path.join(folder, name) for name in names]
    # The one before stays: another process may be just about to open it.
    for file in sorted(files, key=os.path.getmtime)[:-2]:
        with suppress(OSError):
            os.unlink(file)


def _folders(description: str) -> Iterator[str]:
    """The folder that the user names, build/ in a checkout, and the user's cache."""
    own = "grammars", f"{zlib.crc32(os.fsencode(description)):x}"
    if os.environ.get("TWOLEVEL_CACHE"):
        yield os.path.join(cache_folder(), *own)
    if os.path.isfile(os.path.join(_PACKAGE, "..", "pyproject.toml")):
        yield os.path.join(os.path.dirname(_PACKAGE), "build", *own)
    if cache := cache_folder():
        yield os.path.join(cache, *own)
    yield from _passing


def _writable_folder(description: str) -> str:
    if folder := next(filter(can_write, _folders(description)), ""):
        return folder
    if cache := cache_folder():
        cure = "set TWOLEVEL_CACHE to a folder that can be written"
        warnings.warn(f"cannot write {cache}, so each run compiles anew; {cure}", stacklevel=6)
    _passing.append(passing_folder())
    return _passing[-1]


def _fingerprint(description: str) -> str:
    """Changes with the size or time of any source, and of the code that compiles it."""
    import glob
    import tomllib

    patterns = ["grammar.toml"]
    # Compiling reports whatever is wrong with the file.
    with suppress(ValueError, TypeError), open(description, "rb") as file:
        values = tomllib.load(file)
        splits = dict(values.get("word_formation", {})).get("splits", [])
        valency = dict(values.get("valency", {})).get("files", [])
        stages = [dict(stage).get("file", "") for stage in values.get("stages", [])]
        for named in *(values.get(key, []) for key in _FILE_KEYS), splits, valency, stages:
            patterns += [named] if isinstance(named, str) else map(str, named)
    states = []
    for folder, listed in (os.path.dirname(description), patterns), (_PACKAGE, COMPILING_CODE):
        for pattern in listed:
            for name in sorted(glob.glob(pattern, root_dir=folder, recursive=True)):
                state = os.stat(os.path.join(folder, name))
                states.append((name, state.st_size, state.st_mtime_ns))
    return f"{zlib.crc32(repr(states).encode()):08x}"
