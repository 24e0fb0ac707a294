"""Words whose readings multiply. benchmarks/long_inputs.py times them."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import twolevel
from twolevel.runtime import limits

PARTS = ["Ost", "West", "Gurken", "Staubecken", "Wachstube", "rot", "Fuss", "Xq", "1"]


@pytest.mark.parametrize(
    "front", ["Ost-West-" * 7, "Gurken-" * 140 + "Ost-West-" * 5, "Ost-West-" * 1000]
)
def test_a_chain_has_the_readings_of_its_last_part(de, front):
    word = front + "Konflikten"
    readings = de.analyze(word)
    assert (readings[0].lemma, readings[0].features["Case"]) == (front + "Konflikt", "Dat")
    assert len(readings) < 2 * limits.MOST_SPLITS
    assert word in de.generate(readings[0].text)
    assert de.lemmatize(word) == front + "Konflikt"
    assert de.inflect(word, Case="Gen", Number="Plur") == [front + "Konflikte"]
    assert de.split(word)[0][-1] == "Konflikt"


def test_the_exact_layer_never_thins(de):
    assert len(de.transducer.up("Ost-West-" * 3 + "Konflikt")) > limits.MOST_SPLITS
    with pytest.raises(twolevel.LimitError):
        de.transducer.up("Ost-West-" * 20 + "Konflikt")


def test_an_ambiguous_joint_stays_unsafe_however_often_it_comes(de):
    found = de.hyphenate(("staubecken" * 12).capitalize())
    safe = {item.position % 10 for item in found.breaks if item.safe}
    assert found.ambiguous
    assert 0 in safe
    assert not safe & {4, 5}


def test_the_searches_of_one_call_share_a_budget(de, monkeypatch):
    word = "Ost-West-" * 30 + "Konflikt"
    monkeypatch.setattr(limits, "CALL_STEPS", 1000)
    with pytest.raises(twolevel.LimitError, match="more than 1,000 steps"):
        de.analyze(word)
    monkeypatch.undo()
    assert de.analyze(word)


def test_an_explanation_says_that_it_was_cut_short(de):
    why = de.explain("Gurken-" * 20 + "Xqzy-" * 3)
    assert "may get further" in why.notes[0]
    assert "after Gurken-Gurken" in why.routes[-1].obstacles[0].message


@pytest.fixture(scope="module")
def twin(de, python_twin):
    with python_twin(de) as twin:
        return twin


@settings(max_examples=15)
@given(st.lists(st.sampled_from(PARTS), min_size=4, max_size=40))
def test_the_kernel_and_its_twin_keep_the_same_splits(de, twin, parts):
    word = "-".join([*parts, "Konflikte"])
    assert de.analyze(word) == twin.analyze(word)
