import pytest

import twolevel

CLEAN = "lemma\tlike\tforms\nStall\tBall\t\nKür\t\tKüren\n"


def plurals(morphology):
    return ["Ställe" in morphology, "Küren" in morphology]


@pytest.mark.parametrize(
    "data",
    [
        CLEAN.encode(),
        CLEAN.replace("\n", "\r\n").encode("utf-16"),
        CLEAN.replace("\t", ";").replace("\n", "\r\n;;\r\n").encode("utf-8-sig"),
        CLEAN.replace("\t", ";").encode("cp1252"),
        'sep=;\nNote;Forms;"Word";Like\n"a; b";;Stall ;Ball\n;"Kür, Küren";Kür'.encode(),
        '# "my words\nStall,Ball\n\nKür,,NOUN,"Küren, Kür",Gender=Fem\n'.encode(),
        f"My words\n\n{CLEAN}".encode(),
    ],
)
@pytest.mark.filterwarnings("ignore::twolevel.GrammarWarning")
def test_lists_as_people_save_them(toy, tmp_path, data):
    (tmp_path / "words.csv").write_bytes(data)
    assert plurals(toy.extend(tmp_path / "words.csv")) == [True, True]


def test_every_wrong_line_is_reported(toy, tmp_path):
    (tmp_path / "w.tsv").write_text("lemma\tlike\nStall\tBal\nFall\tBall\n\tBall\nA\tBall\tx\n")
    with pytest.raises(twolevel.GrammarError) as caught:
        toy.extend(tmp_path / "w.tsv")
    assert [problem.line for problem in caught.value.problems] == [2, 4, 5]


@pytest.mark.parametrize(
    ("text", "message"),
    [("like\tpos\nBall\tNOUN\n", "no column 'lemma'"), ('"Sta\nll"\tBall\n', "control character")],
)
def test_a_broken_export_names_its_fault(toy, tmp_path, text, message):
    (tmp_path / "w.tsv").write_text(text, encoding="utf-8")
    with pytest.raises(twolevel.GrammarError, match=f"w.tsv:1:1: .*{message}"):
        toy.extend(tmp_path / "w.tsv")


def test_a_misspelt_column_is_not_passed_over_in_silence(toy, tmp_path):
    (tmp_path / "w.tsv").write_text("lemma\tliek\nStall\tBall\n")
    with pytest.warns(twolevel.GrammarWarning, match="did you mean like"):
        toy.extend(tmp_path / "w.tsv")


def test_forms_stand_in_for_a_model_that_has_gone(toy, tmp_path):
    (tmp_path / "w.tsv").write_text("Stall\tGone\t\tStälle\n", encoding="utf-8")
    with pytest.warns(twolevel.GrammarWarning, match="w.tsv:1:1.*chosen by its forms"):
        assert "Ställen" in toy.extend(tmp_path / "w.tsv")


@pytest.fixture
def add(run, toy_folder):
    return lambda *arguments, **options: run(
        "add", "-g", toy_folder / "toy.tlfst", *arguments, **options
    )


def test_add_asks_only_what_tells_the_candidates_apart(add, run, toy_folder):
    done = add("Stall", input="masc\nStalle\n")
    assert (done.returncode, done.stdout.count("?")) == (0, 2)
    assert "Stall (NOUN, Gender=Masc), like Ball: Stall" in done.stdout
    shown = run("paradigm", "-g", toy_folder / "toy.tlfst", "--words", "words.tsv", "Stall").stdout
    assert ("Stallen" in shown, "Ställen" in shown, "guessed" in shown) == (True, False, False)


def test_add_writes_nothing_when_it_gets_no_answer_and_nothing_twice(add, tmp_path):
    assert (add("Stall").returncode, list(tmp_path.iterdir())) == (1, [])
    add("Stall", "--yes")
    assert "already" in add("Stall", "--yes").stdout
    assert (tmp_path / "words.tsv").read_text(encoding="utf-8").count("\n") == 2


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
@pytest.mark.filterwarnings("ignore::twolevel.GrammarWarning")
def test_add_keeps_what_the_file_held(add, toy, tmp_path, encoding):
    file = tmp_path / "words.csv"
    file.write_bytes("Word;Note;Like\r\nKür;für später;Frau".encode(encoding))
    assert add("Stall", "--like", "Ball", "--words", file).returncode == 0
    assert file.read_bytes().decode(encoding).split("\r\n") == [
        "Word;Note;Like;pos;forms;features",
        "Kür;für später;Frau",
        "Stall;;Ball;NOUN;Stalle;Gender=Masc",
        "",
    ]
    assert plurals(toy.extend(file)) == [True, True]


def test_a_word_that_looks_like_a_formula_stays_text(add, toy, tmp_path):
    add("--like", "Tisch", "--", "=Summ")
    assert "\n'=Summ\t" in (tmp_path / "words.tsv").read_text(encoding="utf-8")
    assert "=Summe" in toy.extend(tmp_path / "words.tsv")
