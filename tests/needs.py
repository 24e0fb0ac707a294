"""Marks for tests that need more than pip installs everywhere. In CI nothing may be missing."""

import os
import shutil
from importlib.util import find_spec

import pytest

IN_CI = bool(os.environ.get("CI"))

needs_posix = pytest.mark.skipif(os.name != "posix", reason="needs a POSIX system")


def needs_tools(*names):
    is_missing = not all(map(shutil.which, names))
    return pytest.mark.skipif(is_missing and not IN_CI, reason=f"needs {' and '.join(names)}")


def needs_module(name):
    return pytest.mark.skipif(not find_spec(name) and not IN_CI, reason=f"needs {name}")
