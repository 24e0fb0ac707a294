"""Keeps compiled rules on disk under a hash of their text and of the compiler itself."""

import hashlib
import json
import os
import tempfile
import zlib
from contextlib import suppress
from functools import cache
from pathlib import Path

from twolevel.compiler.openfst.binding import binding
from twolevel.errors import Problem
from twolevel.interchange import Rules, RuleTable
from twolevel.syntax.decoding import Source

_KEPT_FILES = 50


@cache
def _compiler_digest() -> str:
    digest, package = hashlib.sha256(), Path(__file__).parents[2]
    patterns = "*.py", "compiler/**/*.py", "syntax/**/*.py"
    for module in sorted(file for pattern in patterns for file in package.glob(pattern)):
        digest.update(module.read_bytes())
    return digest.hexdigest()


def cache_file(folder: Path, source: Source, *, resolve: bool) -> Path:
    key = [*source, resolve, binding().NAME, _compiler_digest()]
    digest = hashlib.sha256(json.dumps(key).encode())
    return folder / f"{digest.hexdigest()[:40]}.rules"


def load_rules(file: Path) -> tuple[Rules, list[Problem]] | None:
    """The rules with their warnings; `None` if the file is missing or fails zlib's checksum."""
    try:
        name, pairs, tables, warnings = json.loads(zlib.decompress(file.read_bytes()))
        rules = Rules([(a, b) for a, b in pairs], [RuleTable(*table) for table in tables])
        return (rules, [Problem(*fields) for fields in warnings]) if name == file.name else None
    except (OSError, zlib.error, ValueError, TypeError):
        return None


def store_rules(file: Path, rules: Rules, warnings: list[Problem]) -> None:
    """Write atomically. A cache that cannot be written is no reason to fail."""
    data = zlib.compress(json.dumps([file.name, *rules, warnings]).encode(), 1)
    with suppress(OSError):
        file.parent.mkdir(parents=True, exist_ok=True)
        handle, temporary = tempfile.mkstemp(".rules", dir=file.parent)
        with os.fdopen(handle, "wb") as stream:
            stream.write(data)
        os.replace(temporary, file)
        by_age = sorted(file.parent.glob("*.rules"), key=lambda path: path.stat().st_mtime)
        for old in by_age[:-_KEPT_FILES]:
            old.unlink()
