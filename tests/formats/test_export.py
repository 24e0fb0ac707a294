"""`export`: the other tools must read back the same relation."""

import csv
import io
import re
import subprocess

import pytest
from needs import needs_pynini, needs_tools

import twolevel

LEXC = """Multichar_Symbols +N +Pl +Unused @P.Neg.on@ @D.Neg@ @R.Neg.on@
LEXICON Root
Stems ;
@P.Neg.on@un Stems ;
< %# \\[ a | %# ] > # ;
LEXICON Stems
ice% cream+N:ice% cream Number "weight: 0.1" ;
box+N:box Number ;
1%0%:3%0 # ;
do # ;
couth Bound ;
LEXICON Bound
@R.Neg.on@ # ;
LEXICON Number
@D.Neg@ # ;
@D.Neg@+Pl:@D.Neg@s # "weight: 1.5" ;
"""
RULES = 'Alphabet e s x 0:e ; Rules "e" 0:e <=> x _ s ;'
WORDS = ["ice creams", "boxes", "boxs", "10:30", "undo", "unbox", "couth", "uncouth", "#ж", "#a"]


def output_of(*command, input=""):
    return subprocess.run(command, input=input, capture_output=True, text=True, check=True).stdout


@pytest.fixture(scope="module")
def grammar():
    return twolevel.compile_text(LEXC, RULES)


@pytest.fixture(autouse=True)
def _in_a_new_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def readings(grammar):
    return {(word, text) for word in WORDS for text, _ in grammar.transducer.up(word)}


def read_back(output):
    rows = [line.split("\t") for line in output.splitlines() if line and "+?" not in line]
    return {(row[0], row[1]) for row in rows}


@pytest.mark.parametrize("name", ["a.att", "a.txt", "a"])
def test_att_text_compiles_to_the_same_relation(grammar, name):
    grammar.export(name, "att")
    twolevel.compile(name).save("again.tlfst")
    twolevel.load("again.tlfst").export("again.att")
    assert len(readings(grammar)) == 6
    for again in twolevel.load("again.tlfst"), twolevel.compile("again.att"):
        assert [again.transducer.up(w) for w in WORDS] == [grammar.transducer.up(w) for w in WORDS]
        assert again.analyze("boxes")[0].tags == ("+N", "+Pl")


def test_spaces_at_the_end_of_a_line_are_no_part_of_a_symbol(tmp_path):
    (tmp_path / "a.att").write_text("0\t1\ta\tb  \n1\t2\t_\t \n2\t3\t \t  \n3 \n")
    assert twolevel.compile("a.att").transducer.up("b  ") == [("a_ ", 0.0)]


@needs_tools("hfst-txt2fst")
def test_hfst_reads_our_text_and_we_read_its(grammar, tmp_path):
    grammar.export("a.att")
    output_of("hfst-txt2fst", "a.att", "-o", "down.hfst")
    output_of("hfst-invert", "down.hfst", "-o", "up.hfst")
    output = output_of("hfst-lookup", "-q", "up.hfst", input="\n".join(WORDS) + "\n")
    assert read_back(output) == readings(grammar)
    assert "ice creams\tice cream+N+Pl\t1.600000" in output
    (tmp_path / "theirs.txt").write_text(output_of("hfst-fst2txt", "down.hfst"))
    assert readings(twolevel.compile("theirs.txt")) == readings(grammar)


@needs_tools("foma")
def test_foma_reads_our_text_and_we_read_its(grammar):
    grammar.export("a.att", "foma")
    output_of(
        "foma", "-e", "read att a.att", "-e", "write att b.txt", "-e", "save stack a.foma", "-s"
    )
    assert read_back(output_of("flookup", "a.foma", input="\n".join(WORDS) + "\n")) == readings(
        grammar
    )
    assert readings(twolevel.compile("b.txt")) == readings(grammar)


@pytest.mark.filterwarnings("ignore::twolevel.GrammarWarning")
def test_a_grammar_without_words_is_exported():
    twolevel.compile_text("LEXICON Root\na Root ;").export("a.att")
    assert twolevel.compile("a.att").analyze("a") == []


def test_added_words_are_exported(toy, tmp_path):
    larger = toy.extend([twolevel.Word("Fall", like="Ball")])
    larger.export("a.att")
    larger.export("a.tsv")
    assert twolevel.compile("a.att").transducer.up("Fällen") == larger.transducer.up("Fällen") != []
    assert "Fällen\tFall\tNOUN\t" in (tmp_path / "a.tsv").read_text(encoding="utf-8")


@needs_pynini
def test_pynini_composes_with_the_transducer(grammar):
    import pynini

    grammar.export("a.fst")
    for machine in grammar.to_pynini(), pynini.Fst.read("a.fst"):
        table = machine.input_symbols()
        found = {}
        for word in WORDS[:-2]:
            paths = (machine @ pynini.accep(word, token_type="utf8")).paths()
            while not paths.done():
                text = "".join(table.find(label) for label in paths.ilabels() if label)
                found[word, text] = float(paths.weight())
                paths.next()
        assert set(found) == readings(grammar) - {("#ж", "#ж")}
        assert found["boxes", "box+N+Pl"] == 1.5
    kept = grammar.to_pynini(keep_flags=True)
    labels = {arc.ilabel for state in kept.states() for arc in kept.arcs(state)}
    assert kept.input_symbols().find("@D.Neg@") in labels


def test_the_full_forms_are_the_paradigms(toy, toy_folder, run):
    done = run("export", "-g", toy_folder / "toy.tlfst", "--format", "csv")
    header, *rows = csv.reader(io.StringIO(done.stdout))
    lemmas = re.findall(
        r"^(\w+)\S* (?:[FM]_\w+|Weak) \"", (toy_folder / "toy.lexc").read_text("utf-8"), re.M
    )
    assert header == ["form", "lemma", "pos", "features"]
    assert sorted(map(tuple, rows)) == sorted(
        {
            (form.form, lemma, paradigm.pos, "|".join(map("=".join, sorted(form.features.items()))))
            for lemma in lemmas
            for paradigm in toy.paradigms(lemma)
            for form in paradigm
        }
    )


def forms_of(grammar, tmp_path, name="a.tsv", **options):
    grammar.export(name, **options)
    with open(tmp_path / name, encoding="utf-8", newline="") as file:
        return list(csv.reader(file, delimiter="\t" if name.endswith("tsv") else ","))[1:]


def test_the_full_forms_obey_flags_with_or_without_entries(grammar, tmp_path):
    grammar.export("a.att")
    for source in grammar, twolevel.compile("a.att"):
        rows = [row for row in forms_of(source, tmp_path) if row[0][0] != "#"]
        forms = [
            "10:30",
            "box",
            "boxes",
            "do",
            "ice cream",
            "ice creams",
            "un10:30",
            "uncouth",
            "undo",
        ]
        assert sorted(row[0] for row in rows) == forms
        assert ["boxes", "box", "_", "N|Pl"] in rows
    assert len(forms_of(grammar, tmp_path, limit=2)) == 2


def test_cycles_are_cut(tmp_path):
    cyclic = twolevel.compile_text(
        "LEXICON Root\nab End ;\n< [ 1 | 2 ]+ > # ;\nLEXICON End\n# ;\nRoot ;"
    )
    assert sorted(row[0] for row in forms_of(cyclic, tmp_path)) == ["1", "2", "ab"]
    cyclic.export("a.att")
    assert {"1", "2", "ab"} <= {row[0] for row in forms_of(twolevel.compile("a.att"), tmp_path)}


def test_numbers_are_cut_although_they_have_no_cycle(tmp_path):
    numbers = twolevel.compile_text("LEXICON Root\n< [ 1 | 2 ]^{1,30} > # ;\n42 # ;\nB52 # ;")
    assert sorted(row[0] for row in forms_of(numbers, tmp_path)) == ["1", "2", "42", "B52"]


@pytest.mark.parametrize("name", ["a.tsv", "a.csv"])
def test_cells_stay_text(tmp_path, name):
    words = ["=1+1", "+a", "-ung", "@me", "'=b", "'s", 'a,"b', "a\tb"]
    entries = "".join("".join(f"%{c}" for c in word) + " # ;\n" for word in words)
    grammar = twolevel.compile_text("LEXICON Root\n" + entries)
    guarded = [f"'{word}" for word in words[:5]] + words[5:]
    assert {tuple(row[:2]) for row in forms_of(grammar, tmp_path, name)} == {
        (w, w) for w in guarded
    }
    assert {row[0] for row in forms_of(grammar, tmp_path, name, raw=True)} == set(words)


def test_the_command_spares_sources_and_names_formats(run, tmp_path):
    (tmp_path / "a.lexc").write_text(LEXC)
    assert "overwritten" in run("export", "-g", "a.lexc", "-o", "a.lexc", "--format", "att").stderr
    assert "name a format" in run("export", "-g", "a.lexc", "-o", "a.xyz").stderr
    assert "\t@_SPACE_@\t@_SPACE_@" in run("export", "-g", "a.lexc").stdout
    assert (tmp_path / "a.lexc").read_text("utf-8") == LEXC
