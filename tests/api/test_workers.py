import multiprocessing
import pickle
import shutil
from concurrent.futures import ThreadPoolExecutor

import pytest
from distributed import Client, LocalCluster

import twolevel


@pytest.fixture
def orphan(toy_folder, tmp_path):
    """A grammar whose file the workers cannot open."""
    path = shutil.copy(toy_folder / "toy.tlfst", tmp_path / "gone.tlfst")
    morphology = twolevel.load(path)
    path.unlink()
    return morphology


def test_spawned_workers(de, orphan):
    with multiprocessing.get_context("spawn").Pool(2) as pool:
        assert pool.map(de.lemmatize, ["Häusern", "gab"]) == ["Haus", "geben"]
        assert pool.map(orphan.analyze, ["Bänke"]) == [orphan.analyze("Bänke")]
        assert pool.map(orphan.paradigm, ["Ball"]) == [orphan.paradigm("Ball")]


def test_a_dask_cluster(de, orphan):
    options = {"host": "127.0.0.1", "dashboard_address": None, "threads_per_worker": 2}
    with LocalCluster(n_workers=1, **options) as cluster, Client(cluster) as client:
        assert client.gather(client.map(de.lemmatize, ["Häusern", "gab"])) == ["Haus", "geben"]
        shared = client.scatter(orphan, broadcast=True)
        assert client.submit(twolevel.Morphology.lemmatize, shared, "Bänke").result() == "Bank"


def test_a_bundled_grammar_travels_by_name(de):
    assert len(pickle.dumps(de)) < 200
    assert pickle.loads(pickle.dumps(de)) is de


def test_a_pickle_does_not_depend_on_the_file(toy_folder, tmp_path):
    path = shutil.copy(toy_folder / "toy.tlfst", tmp_path / "g.tlfst")
    sent = pickle.dumps(twolevel.load(path))
    twolevel.compile_text("LEXICON Root\na # ;").save(path)
    assert pickle.loads(sent).transducer.up("sagte") == [("sagen+V+Past+Sg", 1)]


def test_threads_share_one_grammar(toy_folder, toy, walk):
    fresh = twolevel.load(toy_folder / "toy.tlfst")
    words = ["Bänke", "Zeitungsbällen", "Knällen", "SAGTEN"] * 100
    with ThreadPoolExecutor(8) as pool:
        found = list(pool.map(lambda word: fresh.analyze(word, guess=True), words))
    assert found == [toy.analyze(word, guess=True) for word in words]
