import os
import random
from collections import Counter

import pytest
from damage import damaged, use

import twolevel
from twolevel.runtime.container import Container, pack, pack_json, pack_text


@pytest.fixture
def data(toy_folder):
    return (toy_folder / "toy.tlfst").read_bytes()


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda data: b"", "truncated"),
        (lambda data: data[:20], "truncated"),
        (lambda data: data[:-1], "truncated"),
        (lambda data: data + b"more", "damaged"),
        (lambda data: data[:500] + bytes([data[500] ^ 1]) + data[501:], "damaged"),
        (lambda data: data[:8] + b"\0" + data[9:], "damaged"),
        (lambda data: data[:8] + b"\x63" + data[9:], "newer twolevel.*version 99"),
        (lambda data: b"LEXICON Root\na # ;\n", "not a .tlfst file"),
        (lambda data: b"HFST\0" + data, "not a .tlfst file: it is an HFST file"),
    ],
)
def test_a_bad_file_says_what_is_wrong(data, tmp_path, change, cause):
    (tmp_path / "bad.tlfst").write_bytes(change(data))
    with pytest.raises(twolevel.FormatError, match=f"bad.tlfst is.* {cause}"):
        twolevel.load(tmp_path / "bad.tlfst")


@pytest.mark.parametrize("words", [[], [twolevel.Word("Knall", like="Ball")]])
def test_damage_behind_a_repaired_checksum_ends_in_our_own_errors(toy, words, walk, tmp_path):
    toy.extend(words).save(tmp_path / "whole.tlfst")
    original = Container((tmp_path / "whole.tlfst").read_bytes())
    outcomes = Counter(use(damaged(original, random.Random(seed))) for seed in range(400))
    assert outcomes["FormatError"] > 50
    assert outcomes["answered"] > 50


def test_a_reserved_symbol_that_is_no_string_is_damage(data):
    container = Container(data)
    about = container.json("main.up.about")
    about["symbols"][1] = []
    assert use(pack(container.sections | {"main.up.about": pack_json(about)})) == "FormatError"


def test_half_a_character_in_a_tag_is_damage(data):
    sections = Container(data).sections | {
        "grammar": pack_text('{"settings":{},"tags":["\\ud800"]}')
    }
    assert use(pack(sections)) == "FormatError"


def test_a_missing_file_lists_the_bundled_grammars(tmp_path):
    with pytest.raises(FileNotFoundError, match="bundled ones are de"):
        twolevel.load("german")
    with pytest.raises(twolevel.TwolevelError, match="cannot read"):
        twolevel.load(tmp_path)


def test_an_interrupted_save_leaves_the_old_file_whole(toy, tmp_path, monkeypatch):
    def interrupt(_):
        raise KeyboardInterrupt

    (tmp_path / "out.tlfst").write_bytes(b"old")
    monkeypatch.setattr(os, "fsync", interrupt)
    with pytest.raises(KeyboardInterrupt):
        toy.save(tmp_path / "out.tlfst")
    assert [(file.name, file.read_bytes()) for file in tmp_path.iterdir()] == [
        ("out.tlfst", b"old")
    ]


def test_a_mapped_grammar_survives_being_saved_over(data, tmp_path):
    (tmp_path / "g.tlfst").write_bytes(data)
    mapped = twolevel.load(tmp_path / "g.tlfst")
    twolevel.compile_text("LEXICON Root\na # ;").save(tmp_path / "g.tlfst")
    assert mapped.lemmatize("Bänke") == "Bank"
    assert twolevel.load(tmp_path / "g.tlfst").transducer.up("a") == [("a", 0)]


def test_compiling_again_gives_the_same_bytes(toy_folder, data, run, tmp_path):
    run("compile", toy_folder / "grammar.toml", "-o", "again.tlfst", env={"PYTHONHASHSEED": "7"})
    assert (tmp_path / "again.tlfst").read_bytes() == data
