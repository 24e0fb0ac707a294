import json
import subprocess
import sys

import pytest
from hypothesis import given
from hypothesis import strategies as st

from twolevel.errors import GrammarError, GrammarWarning, UsageError
from twolevel.formats.documents.kinds import KINDS

SHY = "\u00ad"

PIECES = [
    *("Fenster", "Bücher", "Haustür", "ß", " ", "\r\n", "\r", "\n", "-", SHY, "\ufeff", "\u0308"),
    *("<", ">", "</", "<p", "<b>", "<pre>", "<!--", "-->", "<![", "<?", "&", "&uuml;", "&#", '"'),
    *("\\", "{", "}", "[", "]", "$", "%", "\\emph", "\\begin{", "\\verb", '\\"', "\\tt", "`"),
    *("{{", "}}", "{%", "%}", "$$", "](", "|", "    ", "---", "> ", "\\csname", "\\end{", "\0"),
]


@pytest.mark.filterwarnings("ignore::twolevel.errors.GrammarWarning")
@given(
    st.lists(st.sampled_from(PIECES)).map("".join),
    st.sampled_from(KINDS),
    st.sampled_from(["utf-8", "utf-16-le", "utf-16-be"]),
)
def test_removing_the_marks_gives_back_the_input(copy, text, kind, encoding):
    result = copy(text.encode(encoding), "a", kind=kind, mark="¦", encoding=encoding)
    assert result.decode(encoding).replace("¦", "") == text


@pytest.mark.parametrize(
    ("name", "encoding", "text", "mark"),
    [
        ("a.txt", "utf-8-sig", "Bü¦cher\r\n", SHY),
        ("a.txt", "utf-16", "Bü¦cher\r\n", SHY),
        ("a.txt", "utf-16-be", "Bü¦cher\n", SHY),
        ("a.html", "utf-8", "Bü¦cher", SHY),
        ("a.html", "ascii", "Fens¦ter", "&shy;"),
        ("a.html", "utf-8", '<meta charset="utf-8">Fens¦ter', SHY),
        ("a.html", "latin-1", '<meta charset="iso-8859-1">Bü¦cher', "&shy;"),
        ("a.xhtml", "ascii", "<p>Fens¦ter</p>", "&#173;"),
        ("a.tex", "mac-roman", "\\usepackage[applemac]{inputenc}Bü¦cher", "\\-"),
        ("<stdin>", "ascii", "<!DOCTYPE html>Fens¦ter", "&shy;"),
        ("<stdin>", "ascii", "\\section{Fens¦ter}", "\\-"),
    ],
)
def test_the_copy_keeps_the_encoding(copy, name, encoding, text, mark):
    data = text.replace("¦", "").encode(encoding)
    assert copy(data, name) == text.replace("¦", mark).encode(encoding)


def test_other_bytes_are_windows_1252_with_a_warning(copy):
    with pytest.warns(GrammarWarning, match="Windows-1252"):
        assert copy(b"B\xfccher \x81", "a.txt") == b"B\xfc\xadcher \x81"


def test_a_stray_byte_in_utf_8_is_kept(copy):
    text = "Bü{0}cher Tü{0}ren "
    stray = b"Fenster\xfc"
    assert copy(text.format("").encode() + stray, "a.txt") == text.format(SHY).encode() + stray


def test_what_cannot_be_copied_is_refused(copy):
    with pytest.raises(UsageError, match="mac-roman, has no"):
        copy(b"Fenster", "a.txt", encoding="mac-roman")
    with pytest.raises(GrammarError, match="not a text file"):
        copy(b"PK\3\4\0\0\0\1\2", "a.docx")
    with pytest.raises(GrammarError, match="not valid utf-16"):
        copy("Fenster".encode("utf-16") + b"x", "a.txt")


@pytest.mark.parametrize(
    ("name", "text", "message"),
    [
        ("a.tex", "Haus\n\\begin{dmath} Fenster", r"a.tex:2: .*begin\{dmath\} is not closed"),
        ("a.tex", "Haus\r\n\r\n\\label{Fenster", r"a.tex:3: .*\{ is not closed"),
        ("a.html", "Haus\n<code>Fenster", "a.html:2: .*<code> is not closed"),
        ("a.md", "Haus\n\n<!-- Fenster", "a.md:3: .*<!-- is not closed"),
        ("a.html", '<p lang="en">Fenster', "a.html: .*found no prose"),
    ],
)
def test_a_warning_says_why_text_is_left_alone(copy, name, text, message):
    with pytest.warns(GrammarWarning, match=message):
        assert copy(text.encode(), name) == text.encode()


NESTED = [
    *(("latex", piece) for piece in ["{", "\\emph{", "\\foo{", "\\foo[", "\\begin{itemize}", "$"]),
    *(("html", piece) for piece in ["<div>", "<b>", "<a b='", "<!--", "{{", "{#", "{% a %}", "&"]),
    *(("markdown", piece) for piece in ["> ", "- ", "[", "![", "[a](", "*a ", "`", "[a]: b\n"]),
]


@pytest.mark.filterwarnings("ignore::twolevel.errors.GrammarWarning")
@pytest.mark.parametrize(("kind", "piece"), NESTED)
def test_text_before_deep_or_broken_markup_is_marked(copy, kind, piece):
    rest = "\n\n" + piece * 5000
    assert copy(f"Garten{rest}".encode(), "a", kind=kind, mark="¦").decode() == f"Gar¦ten{rest}"


def test_the_parsers_are_imported_only_for_a_document():
    script = """
import sys
sys.modules.update(pylatexenc=None, markdown_it=None)
from twolevel.cli import main
main()
"""
    for command in ("analyze", "hyphenate"):
        done = subprocess.run([sys.executable, "-c", script, command, "Haus"], capture_output=True)
        assert (done.returncode, done.stderr) == (0, b"")
        assert b"Haus" in done.stdout


def test_the_command_takes_words(run):
    done = run("hyphenate", "--levels", "1,2,3", "Kurdirektor", "Glorbitäten")
    assert done.stdout.splitlines() == [
        "Kurdirektor\tKur-di-rek-tor",
        "Glorbitäten\tGlorbitäten\tunknown: Glor-bi-tä-ten",
    ]
    record = json.loads(run("hyphenate", "--by=syllable", "--format=json", input="Magnet\n").stdout)
    assert record["breaks"] == [{"position": 3, "level": 2, "safe": True}]


def test_the_command_copies_a_file_and_lists_its_doubts(run, tmp_path):
    (tmp_path / "a.txt").write_bytes("Haustür\r\nGlorbitäten Staubecken Staubecken".encode())
    done = run("hyphenate", "a.txt", "-o", "b.txt")
    expected = f"Haus{SHY}tür\r\nGlorbitäten Staubecken Staubecken"
    assert (tmp_path / "b.txt").read_bytes() == expected.encode()
    assert [line.split(": ")[:2] for line in done.stderr.splitlines()] == [
        ["a.txt:2", "unknown"],
        ["a.txt:2", "ambiguous"],
    ]
    assert run("hyphenate", "-", input="Haustür").stdout == f"Haus{SHY}tür"


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["a.txt", "-o", "./a.txt"], "would replace a.txt"),
        (["missing.html"], "cannot read missing.html"),
        (["a.txt", "Haus"], "either words or one file"),
        (["--levels", "4", "Haus"], "1, 2 and 3"),
    ],
)
def test_the_command_refuses(run, tmp_path, arguments, message):
    (tmp_path / "a.txt").write_bytes(b"Fenster")
    done = run("hyphenate", *arguments)
    assert done.returncode
    assert message in done.stderr
    assert (tmp_path / "a.txt").read_bytes() == b"Fenster"
