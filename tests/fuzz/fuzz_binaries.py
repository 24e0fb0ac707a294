"""Damages the files of other tools, and compiles and uses them.

`python tests/fuzz/fuzz_binaries.py SECONDS [FIRST_SEED]` goes on for that long. It needs HFST and
foma, which write the samples. Anything but an answer or one of our own errors is a fault.
"""

import gzip
import random
import struct
import subprocess
import sys
import tempfile
import time
import warnings
from collections import Counter
from pathlib import Path

import twolevel
from twolevel.compiler.openfst.binding import binding

ATT = """0 1 c c 0.5
0 4 @P.F.v@ @P.F.v@
0 5 @_IDENTITY_SYMBOL_@ @_IDENTITY_SYMBOL_@
1 2 ä a
1 5 @_UNKNOWN_SYMBOL_@ @0@
2 3 +Pl s 1.25
2 3 +Sg @0@
2
3 0.25
4 6 @0@ @0@ -1
5 3 @D.F@ @D.F@
5 5 c ä
6 1 u u
6 3 @R.F.v@ @R.F.v@
""".replace(" ", "\t").encode()
WORDS = ["ca", "cas", "uas", "ж", "жää", "cä+Pl", ""]
ODD_NUMBERS = [0, 1, 2, 3, -1, -2, 255, 65535, 2**31 - 1, 2**31, 2**31 + 1, 2**62, 0x7FC00000]
ODD_NUMBERS += [0xFF800000, 0x7F800000, 0x7F800001, 0x7F7FFFFF, 0xBF800000]
ODD_TEXTS = [b"-", b"-1", b"9" * 12, b"9" * 30, b"\n", b"\t", b" ", b"\0", b"\xff", b"--\n", b"nan"]
ODD_TEXTS += [b"@0@", b"##end##", b"@_IDENTITY_SYMBOL_@", b"@_UNKNOWN_SYMBOL_@", b"\xed\xa0\x80"]


def output_of(*command, input=b""):
    return subprocess.run(command, input=input, capture_output=True, check=True).stdout


def samples():
    """A file of each kind, and some with several transducers."""
    tropical = output_of("hfst-txt2fst", input=ATT)
    files = [ATT, ATT + b"--\n0\t1\t.\t.\n1\n"]
    for kind in "openfst-tropical", "openfst-log", "foma", "sfst", "olu", "olw":
        files.append(output_of("hfst-fst2fst", "-f", kind, input=tropical))
        files.append(output_of("hfst-fst2fst", "-f", kind, "-b", input=tropical))
    with tempfile.TemporaryDirectory() as folder:
        commands = (
            "regex [a:b | c | ?:d]*;",
            'regex "@P.F.v@" b -> ? || _ c;',
            f"save stack {folder}/a",
        )
        output_of("foma", *(f"-e{command}" for command in commands), "-s")
        files.append(gzip.decompress(Path(folder, "a").read_bytes()))
    if binding().NAME == "pynini":
        import pywrapfst

        files.append(
            pywrapfst.convert(pywrapfst.Fst.read_from_string(files[3]), "const").write_to_string()
        )
    return [*files, files[2] + files[6] + files[12], gzip.compress(ATT, mtime=0)]


def damaged(files, chance):
    data = bytearray(chance.choice(files))
    for _ in range(chance.choice([1, 1, 1, 2, 3, 10])):
        at, size = chance.randrange(len(data) + 1), chance.choice([1, 2, 4, 8])
        match chance.randrange(12):
            case 0:
                del data[at:]
            case 1:
                del data[at : at + size]
            case 2:
                other = chance.choice(files)
                data[at:at] = other[(start := chance.randrange(len(other))) : start + 10 * size]
            case 3 | 4:
                data[at : at + chance.randrange(2)] = chance.choice(ODD_TEXTS)
            case 5 | 6 | 7:
                data[at : at + size] = struct.pack("<q", chance.choice(ODD_NUMBERS))[:size]
            case _:
                data[at : at + 1] = [(sum(data[at : at + 1]) + chance.randint(-4, 4)) % 256]
    return gzip.compress(data, mtime=0) if chance.random() < 0.1 else bytes(data)


def use(data, folder):
    """The name of our own error that the file ends in, or `answered`."""
    path = Path(folder, "damaged.bin")
    path.write_bytes(data)
    try:
        with warnings.catch_warnings():
            warnings.simplefilter("error")
            warnings.simplefilter("ignore", twolevel.GrammarWarning)
            morphology = twolevel.compile(path)
            morphology.export(Path(folder, "again.hfstol"))
            for word in WORDS:
                morphology.transducer.up(word)
                morphology.transducer.down(word)
    except twolevel.TwolevelError as error:
        str(error).encode()
        return type(error).__name__
    return "answered"


if __name__ == "__main__":
    files, end = samples(), time.monotonic() + float(sys.argv[1])
    outcomes, slowest = Counter(), (0.0, 0)
    with tempfile.TemporaryDirectory() as folder:
        while time.monotonic() < end:
            seed, begun = int("".join(sys.argv[2:]) or 0) + outcomes.total(), time.process_time()
            try:
                outcomes[use(damaged(files, random.Random(seed)), folder)] += 1
            except Exception as error:
                error.add_note(f"seed {seed}")
                raise
            slowest = max(slowest, (time.process_time() - begun, seed))
    print(dict(outcomes), "slowest: {:.2f} s with seed {}".format(*slowest))
