import io
import pickle
import re
from functools import partial
from pathlib import Path

import numpy as np
import pytest

pd = pytest.importorskip("pandas")

TEXT = "Die Kinder riefen uns an."
LEMMAS = ["der", "Kind", "anrufen", "wir"]


def test_a_token_has_the_fields_of_its_analysis_and_stays_a_tuple_of_five(de):
    [token] = de.tag(["Mäusen"])
    for same in token, pickle.loads(pickle.dumps(token)):
        assert (same.lemma, same.pos, same.features["Case"]) == ("Maus", "NOUN", "Dat")
        assert tuple(same) == ("Mäusen", 0, 6, token.analysis, token.analyses)


@pytest.mark.parametrize("text", [TEXT, np.array([TEXT])[0], pd.Series([TEXT], dtype="string")[0]])
def test_any_kind_of_str_gives_plain_ones(de, text):
    assert de.lemmas(text) == LEMMAS
    assert {type(lemma) for lemma in de.lemmas(text) + de.lemmas(type(text)("☃"))} == {str}


def test_the_options_are_passed_on_and_survive_pickling(de, tmp_path):
    nouns = pickle.loads(pickle.dumps(partial(de.lemmas, pos=np.array(["NOUN"]), parts=True)))
    assert nouns("Sie öffnet die Haustüren.") == ["Haustür", "Haus", "Tür"]
    (tmp_path / "none.rules").write_text("twolevel tagger 1\n")
    assert de.lemmas(TEXT, rules=tmp_path / "none.rules")[2::2] == ["rufen", "an"]


@pytest.mark.parametrize("call", ["lemmas", "annotate"])
@pytest.mark.parametrize(
    ("value", "cure"),
    [
        *((empty, "empty cell") for empty in (None, np.nan, np.float64("nan"), pd.NA, pd.NaT)),
        *((data, "decode it") for data in (b"Haus", bytearray(b"Haus"), np.bytes_(b"Haus"))),
        *((texts, "for text in texts") for texts in ([TEXT], np.array([TEXT]), iter([TEXT]))),
        (pd.Series([TEXT]), 'over the column: column.fillna("").map(m.CALL)'),
        (pd.DataFrame({"text": [TEXT]}), "over one column"),
        (Path("a.txt"), "read_text"),
        (io.StringIO(TEXT), "file.read()"),
        (4711, "astype(str)"),
    ],
)
def test_what_is_no_text_is_refused_with_the_cure(toy, call, value, cure):
    with pytest.raises(TypeError, match="must be a str.*" + re.escape(cure.replace("CALL", call))):
        getattr(toy, call)(value)
