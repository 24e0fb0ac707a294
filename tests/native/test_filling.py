"""Cells of several words from the kernel, against its Python twin."""

import pytest
from hypothesis import example, given
from hypothesis import strategies as st

from twolevel.morphology.phrases.filling import filled, filled_in_kernel

WORDS = st.text("aäÿĀ語😀 ", max_size=8)


@pytest.mark.parametrize(
    "lemma", ["anrufen", "fahren", "schämen", "regnen", "senden", "blorfen", "sich Sorgen machen"]
)
def test_full_paradigms(de, python_twin, lemma):
    with python_twin(de) as twin:
        assert twin.paradigms(lemma, full=True) == de.paradigms(lemma, full=True) != []


@pytest.mark.usefixtures("kernel")
@given(st.lists(st.sampled_from(["\1", "\2", "\3", "würde ", "語 "]), max_size=6), WORDS, WORDS)
@example(["\1", "\3", "\1"], "x" * 500, "y" * 30)
@example(["würde "] * 200, "x", "")
def test_any_text(pieces, form, others):
    arguments = ((0, (("".join(pieces).encode(), None),)),), [(form, 1.5, "text")], others
    ours, theirs = filled_in_kernel(*arguments)[0], filled(*arguments)[0]
    assert (ours.form, ours.weight, ours.text) == (theirs.form, theirs.weight, theirs.text)
