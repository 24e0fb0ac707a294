"""`lemmatize`, `split` and `suggest`."""

import json
import subprocess
import sys

import pytest
from cli.pipes import unread_pipe
from click.testing import CliRunner

from twolevel.cli import main

TEXT = "Die Kinder\nriefen uns an. Sie schloss\ndie Haustüren ab.\n"
LEMMAS = "der Kind anrufen wir\nsie abschließen der Haustür\n"


@pytest.fixture
def call(de, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    runner = CliRunner(catch_exceptions=False)
    return lambda *arguments, input="": runner.invoke(main, arguments, input=input)


def records(result):
    return list(map(json.loads, result.stdout.splitlines()))


def test_words_get_a_line_each(call):
    words, wanted = ["Häusern", "gab", "z. B.", "geht's"], ["Haus", "geben", "z. B.", "gehen"]
    lines = "".join(f"{word}\t{lemma}\n" for word, lemma in zip(words, wanted, strict=True))
    assert call("lemmatize", *words).stdout == lines
    assert call("lemmatize", input="\r\n\r\n".join(words)).stdout == lines


def test_a_word_is_read_as_one_of_the_classes_and_gets_its_parts(call):
    assert call("lemmatize", "--pos", "ADJ,VERB", "SCHULEN").stdout == "SCHULEN\tschulen\n"
    assert call("lemmatize", "--parts", "Haustüren").stdout == "Haustüren\tHaustür\tHaus\tTür\n"
    assert records(call("lemmatize", "--parts", "--format", "json", "Haustüren")) == [
        {"word": "Haustüren", "lemma": "Haustür", "parts": ["Haus", "Tür"]}
    ]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1252"])
def test_a_text_is_told_from_words_however_it_comes(call, tmp_path, encoding):
    (tmp_path / "my text.txt").write_text(TEXT, encoding, newline="\r\n")
    (tmp_path / "empty.txt").touch()
    assert call("lemmatize", input=TEXT.encode(encoding)).stdout == LEMMAS
    assert call("lemmatize", "empty.txt", "my text.txt", "my text.txt").stdout == LEMMAS * 2
    assert call("lemmatize", TEXT).stdout == call("lemmatize", *TEXT.split()).stdout == LEMMAS


def test_a_heading_does_not_make_a_list_nor_a_phrase_a_text(call):
    assert call("lemmatize", input=f"Häuser\n\n{TEXT}").stdout == f"Haus\n{LEMMAS}"
    assert call("lemmatize", input="gab\nalte Häuser\nMäuse,\nging").stdout == (
        "gab\tgeben\nalte Häuser\talt Haus\nMäuse,\tMaus\nging\tgehen\n"
    )


def test_the_kind_can_be_named(call):
    assert call("lemmatize", "--kind", "text", "Sie", "rief", "an").stdout == "sie anrufen\n"
    assert call("lemmatize", "--kind", "words", input="alte Häuser").stdout == (
        "alte Häuser\talt Haus\n"
    )


def test_classes_parts_and_numbers_of_a_text(call):
    options = "--pos", "NOUN", "--pos", "VERB", "--parts", "--format", "json"
    assert records(call("lemmatize", *options, input=TEXT)) == [
        {"sentence": 1, "lemmas": ["Kind", "anrufen"]},
        {"sentence": 2, "lemmas": ["abschließen", "Haustür", "Haus", "Tür"]},
    ]


def test_lines_keep_their_places(call):
    text = "Wir gingen. Sie blieben\n\n...\nHäuser\u2029Mäuse"
    assert call("lemmatize", "--lines", input=text).stdout == (
        "wir gehen sie bleiben\n\n\nHaus Maus\n"
    )


def test_split(call):
    assert call("split", "-n", "1", input="Firmenschild\nHaus").stdout == (
        "Firmenschild\tFirma\tSchild\nHaus\tHaus\n"
    )
    assert [
        r["splits"][:1] for r in records(call("split", "--format=json", "Haustür", "Haus"))
    ] == [
        [["Haus", "Tür"]],
        [],
    ]
    assert call("split", "--format=table", "-n1", "Haustür").stdout == "Haustür: Haus + Tür\n"


def test_suggest(call):
    assert call("suggest", "-n", "1", "Artiekl", "Xqzxqzxqz").stdout == (
        "Artiekl\tArtikel\nXqzxqzxqz\t?\tno suggestion\n"
    )
    wrong, right = records(call("suggest", "--format", "json", "Artiekl", "Haus"))
    assert (wrong["correct"], right["correct"], right["suggestions"][0]) == (False, True, "Haus")
    assert call("suggest", "--format=table", "-n1", "Haus").stdout == "Haus: correct\n"


@pytest.mark.parametrize("command", ["split", "suggest"])
def test_a_text_in_the_place_of_words_is_warned_of_once(call, command):
    assert call(command, input="Wir gehen nach Hause.\n" * 2).stderr.count("one word;") == 1


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--pos", "NUON"], "did you mean NOUN?"),
        (["none.txt"], "cannot read none.txt"),
        (["Haus", "a.txt"], "either words or files"),
        (["Haus", " "], "a word is empty"),
        (["--rules", "none.rules", "Haus"], "cannot read none.rules"),
        (["--lines", "--kind", "words"], "--lines is for a text"),
        (["Haus", "a" * 20_000], "the limit is 10,000"),
    ],
)
def test_mistakes_get_one_clear_line(call, tmp_path, arguments, message):
    (tmp_path / "a.txt").touch()
    done = call("lemmatize", *arguments)
    assert (done.exit_code, done.stderr.count("\n")) == (1, 1)
    assert message in done.stderr


def test_a_grammar_without_word_classes(call, tmp_path):
    (tmp_path / "a.lexc").write_text("Multichar_Symbols +N\nLEXICON Root\ncat+N:cats # ;\n")
    options = "lemmatize", "-g", "a.lexc", "--pos", "N", "--parts"
    assert call(*options, "cats").stdout == "cats\tcat\n"
    assert call(*options, "dogs and cats.").stdout == "cat\n"


@pytest.mark.parametrize(
    ("options", "answer"), [([], "Bänke\tBank\n"), (["--lines", "--jobs", "2"], "Bank\n")]
)
def test_each_line_of_a_pipe_is_answered_at_once(toy_folder, options, answer):
    command = [sys.executable, "-m", "twolevel", "lemmatize", "-g", toy_folder / "toy.tlfst"]
    pipes = dict.fromkeys(["stdin", "stdout"], subprocess.PIPE)
    with subprocess.Popen(command + options, **pipes, bufsize=0) as process:
        for _ in range(2):
            process.stdin.write("Bänke\n".encode())
            assert process.stdout.readline().decode() == answer


@pytest.mark.parametrize("command", ["lemmatize", "split", "suggest"])
def test_a_closed_pipe_ends_them_quietly(toy_folder, command):
    arguments = [sys.executable, "-m", "twolevel", command, "-g", toy_folder / "toy.tlfst", "Frau"]
    with unread_pipe() as pipe:
        done = subprocess.run(arguments, stdout=pipe, stderr=subprocess.PIPE)
    assert (done.returncode, done.stderr) == (0, b"")


def test_a_stray_zero_does_not_make_a_short_text_utf_16(call):
    done = call("lemmatize", input="Die Kinder riefen euch an.\0\nSie grüßen.\n")
    assert (done.exit_code, "it holds zero bytes" in done.stderr) == (1, True)
