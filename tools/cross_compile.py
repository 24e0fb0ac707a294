"""Compiles the C kernel for other systems with Zig's clang, and fails on any warning.

    pip install ziglang && python tools/cross_compile.py

Nothing is linked or run. The headers are those of the Python that runs this, with a pyconfig.h
that describes the target.
"""

import shutil
import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path

SOURCES = sorted((Path(__file__).parent.parent / "twolevel" / "native").rglob("*.c"))
LIMITED_API = "-DPy_LIMITED_API=0x030B0000"
TARGETS = [
    "x86_64-windows-gnu",
    "aarch64-windows-gnu",
    "x86-windows-gnu",
    "aarch64-macos",
    "x86_64-macos",
    "aarch64-linux-musl",
]
WARNINGS = ["-Wall", "-Wextra", "-Werror"]
# What MSVC refuses, or warns of at the level that setuptools sets.
WARNINGS += ["-Wgnu", "-Wvla", "-Wpointer-arith", "-Wlanguage-extension-token", "-Wc23-extensions"]
WARNINGS += ["-Wzero-length-array", "-Wshorten-64-to-32", "-Wfloat-conversion"]

COMMON_CONFIGURATION = """
#pragma once
#include <stdio.h>
#include <sys/types.h>
#define HAVE_SSIZE_T 1
#define HAVE_STDDEF_H 1
#define HAVE_WCHAR_H 1
#define SIZEOF_INT __SIZEOF_INT__
#define SIZEOF_LONG __SIZEOF_LONG__
#define SIZEOF_LONG_LONG __SIZEOF_LONG_LONG__
#define SIZEOF_SIZE_T __SIZEOF_SIZE_T__
#define SIZEOF_VOID_P __SIZEOF_POINTER__
#define SIZEOF_WCHAR_T __SIZEOF_WCHAR_T__
"""
WINDOWS_CONFIGURATION = """
#define MS_WINDOWS 1
#define NT_THREADS 1
#define HAVE_DECLSPEC_DLL 1
#define Py_ENABLE_SHARED 1
"""
POSIX_CONFIGURATION = """
#include <unistd.h>
#define HAVE_PTHREAD_H 1
"""


def headers_for(target: str, folder: Path) -> Path:
    headers = Path(shutil.copytree(sysconfig.get_path("include"), folder / "include"))
    own = WINDOWS_CONFIGURATION if "windows" in target else POSIX_CONFIGURATION
    (headers / "pyconfig.h").write_text(COMMON_CONFIGURATION + own, encoding="utf-8")
    return headers


def compiles(target: str, interface: str) -> bool:
    with tempfile.TemporaryDirectory() as folder:
        command = [sys.executable, "-m", "ziglang", "cc", "-target", target, "-std=c11", "-O1"]
        command += [*WARNINGS, interface, "-isystem", str(headers_for(target, Path(folder))), "-c"]
        runs = [subprocess.run([*command, file, "-o", "part.o"], cwd=folder) for file in SOURCES]
    is_clean = not any(run.returncode for run in runs)
    print(f"{target} {interface}: {'no warnings' if is_clean else 'FAILED'}", flush=True)
    return is_clean


def main() -> int:
    builds = [(target, LIMITED_API) for target in TARGETS]
    if sys.version_info >= (3, 13):
        builds.append(("aarch64-macos", "-DPy_GIL_DISABLED=1"))
    return sum(not compiles(*build) for build in builds)


if __name__ == "__main__":
    sys.exit(main())
