"""Files that are made to mislead, or to take all time and memory."""

import gzip
import math
import struct

import numpy as np
import pytest
from compiler.helpers import weighted_relation

from twolevel.compiler.binaries import read_stored
from twolevel.compiler.openfst.graph import Graph, vector_file
from twolevel.errors import GrammarError, LimitError
from twolevel.syntax import optimized_lookup as ol
from twolevel.syntax.plans import StoredFile

NO_ROW = ol.NO_SYMBOL, ol.NO_SYMBOL, ol.NO_TARGET


def read(data, name="a.bin", encoding=None):
    return read_stored(StoredFile(name, data, encoding), lambda problem: None)


def openfst(weight=0.0, target=1, label=1, symbol="a", start=0):
    columns = (np.array([value]) for value in (0, label, label, weight, target))
    return vector_file(Graph(start, np.array([np.inf, 0]), *columns), {0: "<eps>", 1: symbol})


def hfstol(slots, rows, claimed=None):
    header = ol.HEADER.pack(2, 2, claimed or len(slots), len(rows), *[0] * 11)
    return (
        header + b"@0@\0a\0" + np.array(slots, ol.SLOT).tobytes() + np.array(rows, ol.ROW).tobytes()
    )


def overlapping(count):
    """Each of many states points to the same long run of arcs."""
    slots = [(ol.NO_SYMBOL, 1), (ol.NO_SYMBOL, ol.NO_TARGET), (1, ol.IN_TABLE)] * count
    return hfstol(slots, [*((1, 1, 3 * state) for state in range(count)), NO_ROW])


def foma(states, symbol=b"a"):
    return b"##foma-net 1.0##\n##sigma##\n3 %s\n##states##\n%s-1 -1 -1 -1 -1\n##end##\n" % (
        symbol,
        states,
    )


def hfst(backend, body):
    return struct.pack("<5sHx", b"HFST", len(fields := b"type\0%s\0" % backend)) + fields + body


def att(arcs, finals):
    lines = [
        *("{}\t{}\t{}\t{}\n".format(*arc, arc[-1]) for arc in arcs),
        *(f"{s}\n" for s in finals),
    ]
    return "".join(lines).encode()


FAULTS = {
    "nan is not a usable weight": openfst(weight=math.nan),
    "-inf is not a usable weight": openfst(weight=-math.inf),
    "refers to state 2": openfst(target=2),
    "refers to state -5": openfst(start=-5),
    "label 7": openfst(label=7),
    "ends within the states": openfst()[:-8] + struct.pack("<Q", 2**62),
    "ends within the index": hfstol([(0, 0)], [], claimed=2**32 - 1),
    "out of its tables": hfstol([(0, 0)], [(1, 1, 9)]),
    "does not agree": hfstol([(ol.NO_SYMBOL, 1), (0, ol.IN_TABLE + 5)], [NO_ROW]),
    "more arcs than there are": overlapping(20_000),
    "out of range": foma(b"999999999999 3 0 1\n"),
    "too long": foma(b"0 3 " + b"9" * 30 + b" 1\n"),
    "not valid UTF-8": foma(b"0 3 0 1\n", b"\xe4"),
    "an arc leads to none": hfst(b"SFST", b"a\1\0\0\0\0\1\0" + struct.pack("<HHI", 1, 1, 9)),
    "is not another one": hfst(b"FOMA", foma(b"0 3 0 1\n")) + b"x",
    "hfst-fst2fst": hfst(b"XFSM", b""),
    "hfst-pmatch": openfst(symbol="@PMATCH_ENTRY@"),
    "DEFAULT": openfst(symbol="@_DEFAULT_SYMBOL_@"),
    "end too early": gzip.compress(openfst())[:-9],
    "packed twice": gzip.compress(gzip.compress(openfst())),
    "holds no transducer": gzip.compress(b"LEXICON Root\n"),
    "nor AT&T text": b"\5\x40\x61\x40\x62",
    "the file is empty": b"",
    "lowers the weight|negative": b"0\t0\t@0@\t@0@\t-1\n0\n",
}


@pytest.mark.parametrize("said", FAULTS)
def test_a_fault_is_named(said):
    with pytest.raises(GrammarError, match=said) as raised:
        read(FAULTS[said])
    assert raised.value.path == "a.bin"


def test_the_samples_are_sound_without_their_faults():
    assert weighted_relation(read(openfst(weight=2))) == {("a", "a"): 2}
    assert len(read(overlapping(1)).upper) == 1
    assert read(foma(b"0 3 0 1\n", b"\xe4"), encoding="latin-1").symbols[3:] == ["ä"]


def test_a_gzip_bomb():
    with pytest.raises(LimitError, match="unpacks to more than"):
        read(gzip.compress(b"\n" * 2**20) * 2000)


def test_millions_of_blank_lines():
    with pytest.raises(LimitError, match="too short"):
        read(gzip.compress(b"0\n" + b"\n" * 2**23))


def test_epsilons_whose_removal_squares_the_size():
    arcs = [(n, n + 1, symbol) for n in range(30_000) for symbol in ("@0@", "a")]
    with pytest.raises(LimitError, match="two epsilons"):
        read(att(arcs, [30_000]))


def test_choices_stay_where_their_subsets_would_square_the_size():
    arcs = [(n, n + step, "a") for n in range(30_000) for step in (0, 1)]
    assert len(read(att(arcs, [30_000])).upper) == 60_000


def test_other_choices_are_merged():
    arcs = [arc for n in range(1, 100) for arc in ((0, n, "a"), (n, 100, f"x{n}"))]
    assert len(read(att(arcs, [100])).final_weight) == 3


def test_alphabets_whose_joining_squares_the_size():
    anything = att([(0, 1, "@_UNKNOWN_SYMBOL_@")], [1])
    with pytest.raises(LimitError, match="arcs"):
        read(anything + b"--\n" + att([(0, 1, f"x{n}") for n in range(3000)], [1]))
