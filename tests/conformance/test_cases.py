"""Each folder is a small grammar with the results that HFST 3.16 gives for it.

The results of `regex-replace-*` and `regex-restriction` come from hfst-regexp2fst and foma, since
hfst-lexc lacks those operators.
"""

import json
from pathlib import Path

import pytest

import twolevel

CASES = sorted(path.parent for path in Path(__file__).parent.glob("*/expected.json"))


@pytest.mark.filterwarnings("ignore::twolevel.errors.GrammarWarning")
@pytest.mark.parametrize("case", CASES, ids=lambda case: case.name)
def test_case(case):
    expected = json.loads((case / "expected.json").read_text(encoding="utf-8"))
    transducer = twolevel.compile(*sorted(case.glob("*.lexc")), *case.glob("*.twolc")).transducer
    for direction, look_up in ("analyze", transducer.up), ("generate", transducer.down):
        found = {
            text: sorted(result for result, _ in look_up(text)) for text in expected[direction]
        }
        assert found == {text: sorted(results) for text, results in expected[direction].items()}
    for word, weights in expected.get("weights", {}).items():
        found = dict(transducer.up(word))
        assert {text: found.get(text) for text in weights} == pytest.approx(weights, abs=0.01)
