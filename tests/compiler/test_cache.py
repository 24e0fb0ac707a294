import pytest

import twolevel.compiler
from twolevel.syntax.decoding import Source

RULES = 'Alphabet a c ; Rules "r" a:b <= _ c ; "s" a:d <= _ c c ;'


def compile_rules(folder, text=RULES, *, resolve=False):
    warnings = []
    _, rules = twolevel.compiler.read_grammar(
        [], Source("r.twolc", text), resolve=resolve, report=warnings.append, cache=folder
    )
    return rules, warnings


def test_a_hit_gives_the_same_rules_and_warnings_without_compiling(tmp_path, monkeypatch):
    first = compile_rules(tmp_path)
    monkeypatch.delattr("twolevel.compiler.evaluating.files.compile_rules")
    assert first[1]
    assert compile_rules(tmp_path) == first


def test_other_text_or_options_miss(tmp_path):
    first = compile_rules(tmp_path)
    assert compile_rules(tmp_path, resolve=True) == compile_rules(None, resolve=True) != first
    assert compile_rules(tmp_path, RULES.replace("a:d", "a:e")) != first


@pytest.mark.parametrize(
    "damage", [lambda d: b"", lambda d: d[:-9], lambda d: d[:40] + b"xx" + d[42:]]
)
def test_a_damaged_file_is_replaced(tmp_path, damage):
    first = compile_rules(tmp_path)
    (file,) = tmp_path.iterdir()
    sound = file.read_bytes()
    file.write_bytes(damage(sound))
    assert compile_rules(tmp_path) == first
    assert file.read_bytes() == sound


def test_a_folder_that_cannot_be_written_is_no_error(tmp_path):
    (tmp_path / "file").touch()
    assert compile_rules(tmp_path / "file" / "cache") == compile_rules(None)
