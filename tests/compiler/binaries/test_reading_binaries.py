"""What HFST, foma, OpenFst and lttoolbox write must give us their results."""

import gzip
import subprocess
from pathlib import Path

import pytest
from needs import needs_pynini, needs_tools

import twolevel
from twolevel.syntax.stored_formats import is_stored

REGEX = r'{cat} ["+Sg":0 | "+Pl":s::1.5] | "@P.F.v@" (u "@C.F@") ä::0.25 "@D.F@" | %# \z | %! ?:0;'
RESULTS = {"cat": [("cat+Sg", 0)], "cats": [("cat+Pl", 1.5)], "uä": [("uä", 0.25)], "ä": []}
RESULTS |= {"#ж": [("#ж", 0)], "#c": [("#c", 0)], "#z": []}


def output_of(*command, input=b""):
    return subprocess.run(command, input=input, capture_output=True, check=True).stdout


def compiled(data, name="file", **options):
    Path(name).write_bytes(data)
    return twolevel.compile(name, **options).transducer


def foma_file(*expressions):
    output_of("foma", *(f"-eregex {text};" for text in expressions), "-esave stack a.foma", "-s")
    return Path("a.foma").read_bytes()


@pytest.fixture(autouse=True)
def _in_a_new_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@needs_tools("hfst-regexp2fst")
@pytest.mark.parametrize("header", [[], ["--use-backend-format"]])
@pytest.mark.parametrize("backend", ["openfst-tropical", "foma", "sfst", "olu", "olw"])
def test_each_backend_of_hfst(backend, header):
    data = output_of("hfst-regexp2fst", "-S", input=REGEX.encode())
    transducer = compiled(output_of("hfst-fst2fst", "-f", backend, *header, input=data))
    has_weights = backend in ("openfst-tropical", "olw")
    for word, results in RESULTS.items():
        assert transducer.up(word) == [(text, weight * has_weights) for text, weight in results]
    assert transducer.down("!ж") == [("!", 0)]


@needs_tools("hfst-txt2fst")
def test_the_first_header_of_hfst():
    data = output_of("hfst-txt2fst", input=b"0\t1\ta\tb\t0.5\n1\n")
    data = b"HFST3\0HFST_OLW_TYPE\0" + output_of("hfst-fst2fst", "-w", "-b", input=data)
    assert compiled(data).up("b") == [("a", 0.5)]


@needs_tools("hfst-txt2fst")
def test_log_weights_add_up_along_a_path():
    data = output_of("hfst-txt2fst", "-f", "openfst-log", input=b"0\t1\ta\tb\t0.5\n1\t1\n")
    assert compiled(data).up("b") == [("a", 1.5)]


@needs_tools("hfst-regexp2fst")
def test_an_archive_is_a_union_in_which_each_has_its_own_alphabet():
    with pytest.warns(twolevel.GrammarWarning, match="2 transducers are read as their union"):
        transducer = compiled(output_of("hfst-regexp2fst", input=b"\\a\nx:a | y:b\n"))
    found = [[text for text, _ in transducer.up(word)] for word in "abж"]
    assert found == [["x"], ["b", "y"], ["ж"]]


@needs_tools("hfst-regexp2fst", "foma")
@pytest.mark.filterwarnings("ignore::twolevel.GrammarWarning")
def test_a_transducer_without_words():
    empty = output_of("hfst-regexp2fst", input=b"a - a\n")
    others = (
        output_of("hfst-fst2fst", "-f", kind, input=empty) for kind in ("foma", "sfst", "olw")
    )
    for data in empty, *others, foma_file("a - a"):
        assert compiled(data).up("a") == compiled(data).up("") == []


@needs_tools("foma")
@pytest.mark.parametrize(
    "prepare", [bytes, gzip.decompress, lambda data: gzip.decompress(data).replace(b"\n", b"\r\n")]
)
def test_a_file_of_foma(prepare):
    transducer = compiled(
        prepare(
            foma_file(
                REGEX.replace("::1.5", "").replace("::0.25", "")[:-1],
            )
        )
    )
    for word, results in RESULTS.items():
        assert transducer.up(word) == [(text, 0) for text, _ in results]


@needs_tools("foma")
def test_several_networks_of_foma_are_composed_as_by_flookup():
    first = '"@P.F.v@" [x:a | y:b | ?]^{1,2} "@R.F.v@"'
    data = foma_file(first, '"@D.F@" "@P.F.w@" [a:c | \\a]*', "b -> d || _ .#.")
    with pytest.warns(twolevel.GrammarWarning, match="3 networks are composed"):
        transducer = compiled(data)
    words = ["c", "d", "b", "bd", "жc", "ж", "x", "ccc"]
    output = output_of("flookup", "a.foma", input="\n".join([*words, ""]).encode()).decode()
    theirs = {tuple(line.split("\t")) for line in output.splitlines() if line and "+?" not in line}
    assert {(word, text) for word in words for text, _ in transducer.up(word)} == theirs
    assert {("жc", "жx"), ("bd", "yy")} < theirs


@needs_pynini
@pytest.mark.parametrize("layout", ["vector", "const"])
def test_a_file_of_openfst(layout):
    import pywrapfst

    twolevel.compile_text('Multichar_Symbols +N\nLEXICON Root\na% ö+N:b # "weight: 2" ;').export(
        "a.fst"
    )
    data = pywrapfst.convert(pywrapfst.Fst.read("a.fst"), layout).write_to_string()
    assert compiled(data).up("b") == [("a ö+N", 2)]


@needs_pynini
def test_openfst_needs_its_symbols():
    import pynini

    with pytest.raises(twolevel.GrammarError, match="fstsymbols"):
        compiled(pynini.accep("a").write_to_string())


@pytest.mark.parametrize("prepare", [bytes, gzip.compress])
def test_sections_of_text_are_a_union(prepare):
    """As `lt-print` writes them, with an empty section and one that has `?`."""
    text = "0\t1\tg\tg\t0.0\t\n1\t2\tε\t<n>\t2.0\t\n2\t0.0\n--\n--\n0\t1\t.\t.\t0.0\t\n1\t0.0\n--\n"
    text += "0\t1\t@_IDENTITY_SYMBOL_@\t@_IDENTITY_SYMBOL_@\t5\t\n1\n--\n"
    transducer = compiled(prepare(text.encode()), invert=True)
    assert transducer.up("g") == [("g<n>", 2), ("g", 5)]
    assert transducer.up(".") == [(".", 0)]


@needs_tools("lexd")
def test_what_lexd_writes():
    source = b"PATTERNS\nStem Number\nLEXICON Stem\nice\\ cream\nLEXICON Number\n<sg>:\n<pl>:s\n"
    assert compiled(output_of("lexd", input=source)).up("ice creams") == [("ice cream<pl>", 0)]


@needs_tools("lt-comp")
def test_lttoolbox_is_refused_with_a_command_that_works():
    section = (
        '<section id="{0}" type="standard"><e><p><l>{0}</l><r>{0}<s n="n"/></r></p></e></section>'
    )
    tags = '<sdefs><sdef n="n"/></sdefs>'
    Path("a.dix").write_text(f"<dictionary>{tags}{''.join(map(section.format, 'ab'))}</dictionary>")
    output_of("lt-comp", "lr", "a.dix", "a.bin")
    with pytest.raises(twolevel.GrammarError, match="lt-print -H"):
        twolevel.compile("a.bin")
    transducer = compiled(output_of("lt-print", "-H", "a.bin"), invert=True)
    assert transducer.up("a") + transducer.up("b") == [("a<n>", 0), ("b<n>", 0)]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be", "utf-32"])
def test_a_source_is_told_from_a_transducer(encoding):
    assert is_stored("a.txt", "0\t1\ta\tb\r\n1\r\n".encode(encoding))
    for text in "LEXICON Root\n" + "a # ;\n" * 20, "a -> b || _ c ;\n" * 5, "0 1 # ;\n":
        assert not is_stored("a.txt", text.encode(encoding))
