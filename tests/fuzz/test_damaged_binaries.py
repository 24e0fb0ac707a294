import random
from collections import Counter

from fuzz.fuzz_binaries import damaged, samples, use
from needs import needs_tools


@needs_tools("hfst-fst2fst", "foma")
def test_a_damaged_file_is_read_or_refused(tmp_path):
    files = samples()
    assert {use(file, tmp_path) for file in files} == {"answered"}
    outcomes = Counter(use(damaged(files, random.Random(seed)), tmp_path) for seed in range(300))
    assert min(outcomes["answered"], outcomes["GrammarError"]) > 25
