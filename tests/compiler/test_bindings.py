"""Both bindings to OpenFst give the same files. The other tests run with the one in use."""

import os
import subprocess
import sys
from importlib.util import find_spec

import pytest
from compiler.helpers import ROOT, network
from needs import IN_CI

import twolevel
from twolevel.api.bundled import bundled_sources


@pytest.fixture
def both():
    if not (find_spec("pynini") and find_spec("kaldifst")):
        (pytest.fail if IN_CI else pytest.skip)("needs pynini and kaldifst")
    return "pynini", "kaldifst"


@pytest.mark.parametrize("name", ["en", "tr"])
def test_a_grammar_has_the_same_forms(both, run, name):
    lists = []
    for binding in both:
        env = {"TWOLEVEL_OPENFST": binding, "TWOLEVEL_CACHE": ""}
        assert f"through {binding}" in run("--version", env=env).stdout
        assert run("compile", bundled_sources()[name], "-o", "g.tlfst", env=env).returncode == 0
        words = run("export", "-g", "g.tlfst", "--format", "tsv", "--limit", "3000").stdout
        forms = "".join(line.split("\t")[0] + "\n" for line in words.splitlines()[1:])
        lists.append(run("lookup", "g.tlfst", input=forms).stdout)
    assert lists[0] == lists[1]
    assert lists[0].count("\n\n") == 3000
    assert "\tinf" not in lists[0]


def without(modules, code, tmp_path):
    script = f"""
import sys
sys.modules.update(dict.fromkeys({modules}))
import twolevel
try:
    {code}
except twolevel.TwolevelError as error:
    print(error)
"""
    env = os.environ | {"TWOLEVEL_OPENFST": ""}
    return subprocess.check_output([sys.executable, "-c", script], text=True, env=env, cwd=tmp_path)


def test_only_to_pynini_needs_pynini(both, tmp_path):
    code = f"g = twolevel.compile_text({ROOT + 'ab:c # ;'!r}); g.export('g.fst'); g.to_pynini()"
    assert without(["pynini", "pywrapfst"], code, tmp_path).startswith("to_pynini needs pynini")
    import pynini

    paths = pynini.Fst.read(str(tmp_path / "g.fst")).paths(input_token_type="utf8")
    assert list(paths.istrings()) == ["ab"]


def test_without_a_binding_the_cure_is_named(tmp_path):
    code = f"twolevel.compile_text({ROOT + 'a # ;'!r})"
    assert "pip install kaldifst" in without(["pywrapfst", "kaldifst"], code, tmp_path)


def test_a_misspelt_binding_is_refused(run, tmp_path):
    (tmp_path / "a.lexc").write_text(f"{ROOT}a # ;")
    done = run("compile", "a.lexc", "-o", "a.tlfst", env={"TWOLEVEL_OPENFST": "kaldi"})
    assert (done.returncode, "pynini or kaldifst" in done.stderr) == (1, True)


def test_states_with_cycles_are_merged_whatever_the_order_of_their_arcs():
    assert len(network(f"{ROOT}< [b -> 0 || a|b _ a+].l > # ;").final_weight) == 1


def test_final_weights_survive_minimising():
    lexc = f'{ROOT}a # "weight: 2" ;\nab # "weight: 1" ;\n< a::3 | b::0.5 > # ;'
    up = twolevel.compile_text(lexc).transducer.up
    assert [up(word)[0][1] for word in ("a", "ab", "b")] == [2, 1, 0.5]
