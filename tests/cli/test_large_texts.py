"""Several processes must give what one gives."""

import io
import json
import os
import random
import signal
import subprocess
import sys
from contextlib import contextmanager
from itertools import groupby

import pytest
from click.testing import CliRunner
from needs import needs_posix

from twolevel.api.morphology import dictionary_of
from twolevel.cli import main
from twolevel.cli.texts import cores, cutting, printing, workers
from twolevel.cli.texts.reading import PAUSE
from twolevel.errors import GrammarError
from twolevel.syntax import decoding
from twolevel.text.tagging.tagger import Tagger
from twolevel.text.tokenising.tokenizer import LONGEST_SENTENCE

SNIPPETS = [
    "Sie ruft im Büro an.",
    "Dr. A. Meier kam am 3. Mai, z. B. um 12:30.",
    "3. Es waren 1 000 000 usw. Dann der Ver-\nkauf.",
    "„Wie geht’s?“, fragte er. (Gut!) :-)",
    'Ein- und Ausgabe unter www.example.org. "a\\b" \x07',
    "Er wurde 2.",
    "KEIN SCHLUSS",
    "wie bitte? ach so ...",
]


def mixed_text(count, gaps=(" ", " ", "\n", "\n\n", "\t")):
    choice = random.Random(count).choice
    return "".join(choice(SNIPPETS) + choice(gaps) for _ in range(count))


TEXTS = {
    "mixed": mixed_text(300),
    "one line": mixed_text(300).replace("\n", " "),
    "stretches without an end": (mixed_text(80) + "der 3. Hund und " * 500) * 2 + mixed_text(80),
}


@pytest.fixture
def started(monkeypatch):
    """The workers that are started, while a few pages count as a large text."""
    monkeypatch.setattr(cutting, "SHARE", 600)
    monkeypatch.setattr(printing, "WORTH_WORKERS", 1500)
    monkeypatch.setattr(decoding, "_BLOCK_SIZE", 1000)
    processes, start = [], subprocess.Popen

    def noting(*arguments, **options):
        processes.append(start(*arguments, **options))
        return processes[-1]

    monkeypatch.setattr(workers.subprocess, "Popen", noting)
    yield processes
    assert None not in [process.poll() for process in processes]


def call(*arguments, input=None):
    return CliRunner(catch_exceptions=False).invoke(main, list(map(str, arguments)), input=input)


def with_one_and_two(*arguments, input=None):
    return [call(*arguments, "--jobs", jobs, input=input) for jobs in (1, 2)]


@pytest.mark.parametrize("pauses", [False, True])
@pytest.mark.parametrize("name", TEXTS)
def test_passages_have_the_sentences_of_the_whole(de, monkeypatch, name, pauses):
    monkeypatch.setattr(cutting, "SHARE", 500)
    tokenizer, text = Tagger(dictionary_of(de)).tokenizer, TEXTS[name]
    blocks = [f"{word} " for word in text.split(" ")]
    if pauses:
        blocks[::700] = [block + "\0" for block in blocks[::700]]
        blocks = [part for block in blocks for part in block.split("\0")]
        assert PAUSE in blocks
    found, passage, count = [], [], 0
    for piece in cutting.pieces(blocks, lambda text: cutting.sentence_start(text, tokenizer)):
        assert len(piece.text) < 10 * cutting.SHARE
        passage.append(piece)
        if piece.ends_passage:
            for sentence in tokenizer.sentences([piece.text for piece in passage]):
                found.append([(s.word, passage[0].offset + s.start) for s in sentence])
            passage, count = [], count + 1
    assert found == [[(s.word, s.start) for s in whole] for whole in tokenizer.sentences([text])]
    assert count > 5


@pytest.mark.parametrize(
    "command",
    [
        "tag --format json",
        "tag --format conllu --lines",
        "lemmatize --format json --parts --pos NOUN,VERB",
        "lemmatize --format json --lines",
    ],
)
def test_workers_change_nothing(de, started, tmp_path, command):
    files = [tmp_path / name for name in TEXTS]
    for file in files:
        file.write_text(TEXTS[file.name], "utf-8")
    one, two = with_one_and_two(*command.split(), *files)
    assert (two.stdout_bytes == one.stdout_bytes, two.stderr, len(started)) == (True, "", 2)


def test_json_is_what_the_library_would_write(de):
    text = TEXTS["mixed"][:1500]
    lines = call("tag", "--format", "json", input=text).stdout.splitlines()
    assert lines == [json.dumps(json.loads(line), ensure_ascii=False) for line in lines]
    sentences = groupby(map(json.loads, lines), lambda record: record["sentence"])
    fields = "text", "start", "end", "lemma", "pos", "features"
    assert [[[r[name] for name in fields] for r in records] for _, records in sentences] == [
        [[getattr(token, name) for name in fields] for token in s] for s in de.annotate(text)
    ]


def test_workers_get_the_grammar_its_words_and_the_rules(toy_folder, started, tmp_path):
    rules, words = tmp_path / "a.rules", tmp_path / "words.tsv"
    rules.write_text("twolevel tagger 1\nNOUN -> Case=Dat")
    call("add", "-g", toy_folder / "toy.tlfst", "Blau", "--like", "Frau", "--yes", "--words", words)
    options = "-g", toy_folder / "grammar.toml", "--words", words, "--rules", rules
    done = call("tag", *options, "--jobs", 2, input="Blau sagte. " * 600)
    assert done.stdout.count("Blau\tBlau\tNOUN\tCase=Dat") == 600
    assert (done.stderr, len(started), "Number=Sing\tguessed" in done.stdout) == ("", 2, False)


def test_a_small_input_starts_no_workers(toy_folder, started):
    done = call("tag", "-g", toy_folder / "toy.tlfst", "--jobs", 2, input="Frau sagte. " * 120)
    assert (done.stdout.count("\n\n"), started) == (120, [])


def test_all_before_an_error_is_printed(toy_folder, started):
    data = b"Frau sagte.\n" * 600 + b"Frau \xff.\n" + b"Frau sagte.\n" * 600
    options = "-g", toy_folder / "toy.tlfst", "--encoding", "utf-8"
    for done in with_one_and_two("tag", *options, input=data):
        assert (done.exit_code, done.stdout.count("\n\n")) == (1, 600)
        assert done.stderr.startswith("<stdin>:601:6: error")
    assert started


@pytest.mark.parametrize("fault", ["killed", "never started"])
def test_the_work_of_a_failed_worker_is_done_all_the_same(toy_folder, started, monkeypatch, fault):
    send, messages = workers._send, []  # noqa: SLF001

    def killing(message, pipe):
        messages.append(message)
        if len(messages) == 5:
            for process in started:
                process.kill()
        send(message, pipe)

    if fault == "killed":
        monkeypatch.setattr(workers, "_send", killing)
    else:
        monkeypatch.setattr(sys, "executable", "no such program")
    options = "-g", toy_folder / "toy.tlfst", "--format", "json"
    one, two = with_one_and_two("tag", *options, input="Frau sagte.\n" * 1500)
    assert (two.exit_code, two.stdout == one.stdout) == (0, True)
    assert two.stderr.count("going on in one process") == 1


@contextmanager
def at_work(toy_folder, tmp_path):
    """A real command, once one of its workers has answered."""
    (tmp_path / "a.txt").write_text("Frau sagte.\n" * 200_000)
    command = [sys.executable, "-m", "twolevel", "tag", "-g", toy_folder / "toy.tlfst", "-j2"]
    pipes = dict.fromkeys(["stdout", "stderr"], subprocess.PIPE)
    with subprocess.Popen([*command, tmp_path / "a.txt"], **pipes, process_group=0) as process:
        process.stdout.readline()
        yield process
        process.kill()


@needs_posix
def test_ctrl_c_ends_it_without_a_traceback(toy_folder, tmp_path):
    with at_work(toy_folder, tmp_path) as process:
        os.killpg(process.pid, signal.SIGINT)
        assert process.communicate(timeout=60)[1].split() == [b"Aborted!"]


def test_a_closed_pipe_ends_it_quietly(toy_folder, tmp_path):
    with at_work(toy_folder, tmp_path) as process:
        process.stdout.close()
        assert (process.wait(60), process.stderr.read()) == (0, b"")


def test_a_worker_ends_with_its_input():
    done = subprocess.run([sys.executable, "-m", workers.__name__], input=b"", timeout=60)
    assert done.returncode == 0


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "cp1252"])
def test_a_long_line_is_read_in_parts(monkeypatch, encoding):
    monkeypatch.setattr(decoding, "_BLOCK_SIZE", 100)
    text, problems = "kurz\n" + "Haus " * 100 + "voilà Füße " * 100, []
    stream = io.BytesIO(text.encode(encoding))
    blocks = list(decoding.read_blocks(stream, "a", None, problems.append, cut_lines=True))
    assert ("".join(blocks), max(map(len, blocks)) < 300) == (f"{text}\n", True)
    assert [(p.line, p.column) for p in problems] == [(2, 505)] * (encoding == "cp1252")


def test_an_error_in_a_long_line_has_its_column(monkeypatch):
    monkeypatch.setattr(decoding, "_BLOCK_SIZE", 100)
    stream = io.BytesIO("Füße ".encode() * 200 + b"\xff")
    with pytest.raises(GrammarError, match="a:1:1001:"):
        list(decoding.read_blocks(stream, "a", "utf-8", cut_lines=True))


@pytest.mark.parametrize(("quota", "count"), [("150000 100000", 2), ("max 100000", 64)])
def test_a_container_s_quota_limits_the_cores(monkeypatch, tmp_path, quota, count):
    (tmp_path / "cpu.max").write_text(quota)
    monkeypatch.setattr(cores, "_QUOTA", tmp_path / "cpu.max")
    monkeypatch.setattr(os, "sched_getaffinity", lambda _: range(64), raising=False)
    assert cores.usable_cores() == count


@pytest.mark.parametrize("end", ["Hund.“ Dann", "Hund! dann", "Hund und so! ruft"])
def test_a_cut_holds_wherever_a_long_sentence_was_broken_before_it(de, end):
    tokenizer = Tagger(dictionary_of(de)).tokenizer
    for length in range(LONGEST_SENTENCE - 6, LONGEST_SENTENCE + 1):
        text = "Hund " * length + end + " geht er. Gut so." * 20
        cut = cutting.sentence_start(text, tokenizer)
        assert cut in [sentence[0].start for sentence in tokenizer.sentences([text])]
