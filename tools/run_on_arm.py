"""Runs twolevel on Debian's arm64 Python under QEMU, and compares its answers with this machine's.

    apt-get install qemu-user-static && pip install ziglang && python tools/run_on_arm.py

It needs Debian, and twolevel's dependencies in the Python that runs it. All that it fetches goes
into a temporary folder.
"""

import os
import re
import subprocess
import sys
import tempfile
import tomllib
from pathlib import Path

from cross_compile import LIMITED_API, SOURCES

ROOT = Path(__file__).resolve().parent.parent
TITLED_BLOCK = re.compile(r'^```\w+ title="(.+?)"\n(.*?)^```$', re.M | re.S)
PIP_INSTALL = [sys.executable, "-m", "pip", "install", "--quiet", "--no-compile", "--target"]


def run(*command: object) -> None:
    subprocess.run(list(map(str, command)), check=True)


def unpack_debian(folder: Path) -> Path:
    """With a state of its own, apt leaves this machine's packages alone."""
    for partial in "lists/partial", "archives/partial":
        (folder / partial).mkdir(parents=True)
    (folder / "status").touch()
    settings = ["APT::Architecture=arm64", "APT::Architectures=arm64", "APT::Sandbox::User=root"]
    settings += [f"Dir::State={folder}", f"Dir::State::status={folder}/status"]
    apt = ["apt-get", "-qq", *(f"-o{setting}" for setting in [*settings, f"Dir::Cache={folder}"])]
    run(*apt, "update")
    packages = "python3", "libpython3-dev", "libstdc++6"
    run(*apt, "install", "--download-only", "--no-install-recommends", *packages)
    for package in folder.glob("archives/*.deb"):
        run("dpkg", "--extract", package, folder / "root")
    return folder / "root"


def install(system: Path, site: Path) -> None:
    """The wheel of this machine with a cross-compiled kernel, and the dependencies for arm64."""
    version = (system / "usr/bin/python3").readlink().name.removeprefix("python")
    run(*PIP_INSTALL, site, "--no-deps", ROOT)
    headers = [f"-I{system}/usr/include/python{version}", "-idirafter", system / "usr/include"]
    compiler = [sys.executable, "-m", "ziglang", "cc", "-target", "aarch64-linux-gnu", "-O2"]
    kernel = site / "twolevel/native/_kernel.abi3.so"
    run(*compiler, "-shared", LIMITED_API, *headers, *SOURCES, "-o", kernel)

    project = tomllib.loads((ROOT / "pyproject.toml").read_text(encoding="utf-8"))["project"]
    # pip would read the markers as this machine.
    needed = [d.partition(";")[0] for d in project["dependencies"] if not d.startswith("pynini")]
    platforms = [f"--platform=manylinux{name}_aarch64" for name in ("_2_28", "2014")]
    run(*PIP_INSTALL, site, *platforms, "--python-version", version, "--only-binary=:all:", *needed)


def write_tutorial(folder: Path) -> None:
    """The last version of each file."""
    page = (ROOT / "docs/tutorial.md").read_text(encoding="utf-8")
    for name, text in TITLED_BLOCK.findall(page):
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")


def check(folder: Path) -> None:
    system, site = unpack_debian(folder / "debian"), folder / "site"
    install(system, site)
    write_tutorial(folder)
    arm = ["qemu-aarch64-static", "-L", system, system / "usr/bin/python3"]

    def output(python: list[object], path: Path, *arguments: object) -> str:
        environment = os.environ | {"PYTHONPATH": str(path), "TWOLEVEL_CACHE": ""}
        command = list(map(str, [*python, *arguments]))
        return subprocess.check_output(command, cwd=folder, env=environment, encoding="utf-8")

    def on_arm(line: str) -> str:
        answer = output(arm, site, "-mtwolevel", *line.split())
        print(f"$ twolevel {line}\n{answer}", end="", flush=True)
        return answer

    def here(line: str) -> str:
        return output([sys.executable], ROOT, "-mtwolevel", *line.split())

    on_arm("--version")
    if on_arm("paradigm geben") != here("paradigm geben"):
        sys.exit("the paradigm differs from this machine's")
    on_arm("compile --strict grammar.toml -o nouns.tlfst")
    forms = on_arm("export -g nouns.tlfst --format tsv").splitlines()
    if sorted(forms) != sorted(here("export -g grammar.toml --format tsv").splitlines()):
        sys.exit("the tutorial's forms differ from this machine's")
    print(output(arm, site, ROOT / "tools/check_install.py"), end="")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        check(Path(scratch))
