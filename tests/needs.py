"""Marks for tests that need more than pip installs everywhere. In CI no tool may be missing."""

import os
import shutil
from importlib.util import find_spec

import pytest

IN_CI = bool(os.environ.get("CI"))

needs_posix = pytest.mark.skipif(os.name != "posix", reason="needs a POSIX system")
needs_pynini = pytest.mark.skipif(not find_spec("pynini") and not IN_CI, reason="needs pynini")


def needs_tools(*names):
    is_missing = not all(map(shutil.which, names))
    return pytest.mark.skipif(is_missing and not IN_CI, reason=f"needs {' and '.join(names)}")
