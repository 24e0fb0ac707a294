"""What is German belongs to grammar.toml. A file that names no `format` keeps it built in."""

import shutil
from pathlib import Path

import pytest

import twolevel
from twolevel.api.morphology import dictionary_of
from twolevel.formats.documents.html import html_spans

pytestmark = pytest.mark.filterwarnings("ignore::twolevel.GrammarWarning")

FORMAT_1 = Path(__file__).parents[1] / "stored" / "format-1"


@pytest.fixture
def toy_with(toy_folder, tmp_path):
    def compiled(settings, **files):
        for name in "toy.lexc", "toy.twolc":
            shutil.copy(toy_folder / name, tmp_path)
        for name, text in files.items():
            (tmp_path / f"{name}.toml").write_text(text, encoding="utf-8")
        text = (toy_folder / "grammar.toml").read_text(encoding="utf-8")
        (tmp_path / "grammar.toml").write_text(f"{settings}\n{text}", encoding="utf-8")
        return twolevel.compile(tmp_path / "grammar.toml")

    return compiled


def has_ordinals(morphology):
    return "3." in [token.text for token in morphology.annotate("am 3. fischen")[0]]


def test_ordinals(toy_with):
    assert has_ordinals(toy_with(""))
    assert has_ordinals(twolevel.load(FORMAT_1 / "toy.tlfst"))
    assert has_ordinals(toy_with("format = 2\nordinals = '\\d'"))
    assert not has_ordinals(toy_with("format = 2"))
    assert not has_ordinals(twolevel.compile_text("LEXICON Root\nBall # ;"))


def test_confusions(toy_with):
    assert toy_with("").suggest("Fiiße")[0] == "Füße"
    assert toy_with("format = 2").suggest("Bisch")[:2] == ["Fisch", "Tisch"]
    assert toy_with("format = 2\nconfusions = [['B', 'T']]").suggest("Bisch")[0] == "Tisch"


@pytest.mark.parametrize(
    ("settings", "prose"),
    [("", "eins"), ("format = 2\nlanguage = 'sv'", "två"), ("format = 2", "eins två")],
)
def test_the_language_chooses_the_prose_of_a_page(toy_with, settings, prose):
    language = dictionary_of(toy_with(settings)).grammar.settings.language
    spans = html_spans('<p lang="de-AT">eins</p><p lang="sv">två</p>', language)
    assert " ".join("".join(span.text for span in spans).split()) == prose


def test_hyphenation_exceptions(toy_with):
    german = 'hyphenation = "German"\n'
    named = f'{german}format = 2\nhyphenation_exceptions = "own.toml"'

    def broken(morphology):
        return morphology.hyphenate("Wohnung").join()

    assert broken(toy_with(german)) == broken(toy_with(named, own="")) == "Woh-nung"
    assert broken(toy_with(named, own="boundaries = [['wohn', 'ung']]")) == "Wohn-ung"


@pytest.mark.parametrize(
    ("settings", "own", "message"),
    [
        ("format = 3", "", "grammar.toml:1:1: error: format must be 1 or 2"),
        ("ordinals = '('", "", "ordinals is a wrong regular expression"),
        ("confusions = [['', 'a']]", "", "must not hold an empty string"),
        ("confusions = ['ab']", "", "must be a list of pairs of strings"),
        ("hyphenation_exceptions = 'none.toml'", "", "matches no file"),
        ("hyphenation_exceptions = 'own.toml'", "\nsimpel = []", "own.toml:2:1.*mean simple"),
        ("hyphenation_exceptions = 'own.toml'", "faded = [['(', 'a']]", "own.toml:1:1.*wrong reg"),
    ],
)
def test_a_wrong_setting_is_named_with_its_place(toy_with, settings, own, message):
    with pytest.raises(twolevel.GrammarError, match=message):
        toy_with(settings, own=own)
