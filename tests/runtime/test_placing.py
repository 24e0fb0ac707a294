import numpy as np
from hypothesis import given
from hypothesis import strategies as st

from twolevel.runtime.writing.arc_joining import Arcs
from twolevel.runtime.writing.placing import first_cells


def placed(pairs, sizes):
    source, target = np.array(pairs, np.int32).reshape(-1, 2).T
    return first_cells(Arcs(source, source, source, target), np.array(sizes)).tolist()


def test_a_branch_lies_together():
    assert placed([(0, 1), (0, 2), (1, 3), (2, 4), (4, 0)], [3, 2, 2, 1, 1]) == [0, 3, 6, 5, 8]


@given(
    st.lists(st.tuples(*[st.integers(0, 299)] * 2)),
    st.integers(0, 299),
    st.lists(st.sampled_from([0, 1, 3, 100]), min_size=5, max_size=5),
)
def test_states_fill_the_cells_without_gap_or_overlap(pairs, chain, sizes):
    sizes *= 60
    first = placed([*pairs, *((n, n + 1) for n in range(chain))], sizes)
    cells = [
        c for start, size in zip(first, sizes, strict=True) for c in range(start, start + size)
    ]
    assert sorted(cells) == list(range(sum(sizes)))
