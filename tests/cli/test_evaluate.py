import json

import pytest


@pytest.fixture
def evaluate(run, toy_folder):
    def evaluate(text):
        done = run("evaluate", "-g", toy_folder / "toy.tlfst", "--format", "json", input=text)
        return json.loads(done.stdout) if done.stdout else done.stderr

    return evaluate


def word_line(number, form, lemma, pos, features="_"):
    return f"{number}\t{form}\t{lemma}\t{pos}\t_\t{features}\t_\t_\t_\t_\n"


@pytest.mark.parametrize(
    ("kind", "text"),
    [("text", "Frauen sagten: nix, nix\n"), ("words", "Frauen\nsagten\n\nnix\nnix")],
)
def test_coverage_and_ambiguity(evaluate, kind, text):
    expected = {"kind": kind, "tokens": 4, "types": 3, "unknown": {"nix": 2}}
    expected |= {"token_coverage": 50, "type_coverage": 66.67, "readings_per_word": 1.5}
    assert evaluate(text).items() >= expected.items()


def test_accuracy_on_a_treebank(evaluate):
    figures = evaluate(
        "# text = ...\n"
        + word_line("1-2", "im", "_", "_")
        + word_line(1, "Fischen", "fischen", "VERB")
        + word_line(2, "Bälle", "Ball", "NOUN", "Case=Dat|Number=Plur")
    )
    assert figures["tokens"] == 2
    assert figures["accuracy"]["content words"] == {
        "coverage": 100,
        "lemma_first": 50,
        "lemma_among": 100,
        "features_among": 0,
        "class_among": 100,
    }


def test_accuracy_on_inflected_forms(evaluate):
    figures = evaluate("Ball\tBalle\tN;DAT;SG\nBall\tBälle\tCase=Nom|Number=Plur\n")
    assert figures.items() >= {"form_among": 100, "form_first": 50, "forms_per_cell": 1.5}.items()


def test_bad_input_names_its_line(evaluate):
    assert ":2:1: error: a CoNLL-U line" in evaluate(word_line(1, "a", "a", "X") + "2 b b\n")
    assert "no words" in evaluate("\n")
