import pickle
import shutil

import pytest

import twolevel


def test_a_loaded_grammar_keeps_its_answers_when_its_file_is_copied_over(de, toy_folder, tmp_path):
    de.save(path := tmp_path / "live.tlfst")
    live = twolevel.load(path)
    shutil.copyfile(toy_folder / "toy.tlfst", path)
    assert live.generate("Maus+NOUN+Fem+Nom+Pl") == ["Mäuse"]


@pytest.mark.parametrize(
    "call",
    [
        lambda m: m.analyze("Frau"),
        lambda m: m.lemmatize("Frau"),
        lambda m: m.paradigm("Frau"),
        lambda m: m.generate("Frau"),
        lambda m: m.tag(["Frau"]),
        lambda m: m.suggest("Frau"),
        lambda m: m.explain("Frau"),
        lambda m: m.extend(["Sau"]),
        lambda m: m.transducer.up("Frau"),
        pickle.dumps,
    ],
)
@pytest.mark.parametrize("was_used", [False, True])
def test_a_closed_grammar_says_so(toy_folder, call, was_used):
    with twolevel.load(toy_folder / "toy.tlfst") as toy:
        if was_used:
            call(toy)
    toy.close()
    with pytest.raises(ValueError, match="closed"):
        call(toy)
    assert "toy.tlfst" in repr(toy)


def test_results_and_extensions_outlive_their_grammar(toy_folder):
    with twolevel.load(toy_folder / "toy.tlfst") as toy:
        reading, paradigm = toy.analyze("Bänke")[0], toy.paradigm("Ball")
        extended = toy.extend([twolevel.Word("Stall", like="Ball")])
    assert reading.parts == ("Bank",)
    assert "Bälle" in str(paradigm)
    assert extended.lemmatize("Ställe") == "Stall"


def test_closing_takes_nothing_from_others_who_share_a_grammar(de, toy):
    with twolevel.load("de"):
        pass
    assert de.lemmatize("Häusern") == "Haus"
    one, other = (pickle.loads(pickle.dumps(toy)) for _ in range(2))
    one.close()
    assert other.lemmatize("Bänke") == "Bank"
