import json

import pytest
from hypothesis import given
from hypothesis import strategies as st

from twolevel.errors import GrammarError, GrammarWarning, UsageError
from twolevel.formats.documents.marking import marked

SHY = "\u00ad"


@pytest.fixture(scope="module")
def copy(de):
    def copy(data, name, **options):
        return marked(data, name, de.hyphenate, (1, 2), "de", **options).data

    return copy


# Each `¦` is a mark that must be inserted, and there must be no other.
TEXT = [
    "Die Haus¦tür,\r\n„Gar¦ten“ und Fens¦ter/Tü¦ren.",
    "https://example.org/Fenster www.fenster.example Fenster@example.org /usr/fenster C:\\Fenster",
    "fenster.txt fenster_breite Fenster2 #Fenster --fenster",
    "`Fenster` Gar¦ten\n```\nFenster\n```\n[Gar¦ten](Fenster)",
    f"Stau{SHY}be¦cken Staubecken Glorbitäten",
]
HTML = [
    '<p title="Fenster > Garten" class=Fenster>Fens¦ter</p><!-- Fenster --><img alt="Fenster">',
    "<title>Fenster</title><script>a<b; Fenster('</p>')</script><style>Fenster{}</style>Gar¦ten",
    "<PRE><b>Fenster</b>\nFenster</PRE><code>Fenster</code><textarea>Fenster</textarea>Gar¦ten",
    "B&uuml;¦cher¦schr&#228;n¦ke Stra¦&szlig;e Gar¦ten&nbsp;Gar¦ten &Fenster; Stau&shy;be¦cken",
    "<b>F</b>ens¦ter <td>Stau</td><td>Be¦cken</td>",
    '<p lang="en">Garten <i lang="de-AT">Gar¦ten</i><p>Gar¦ten',
    '<a href="Fenster">https://example.org/Fenster</a> <?php $a->b; echo Fenster ?> {{ Fenster }}',
    '<![CDATA[ a > Fenster ]]><![odd]>Gar¦ten<a href="Fenster',
]
LATEX = [
    "\\documentclass{Fenster}Fenster\n\\begin{document}Gar¦ten\\end{document}Fenster",
    r"\section[Fenster]{Gar¦ten}\label{Fenster} \cite[Fenster]{Fenster} \Fenster{Fenster}{Fenster}",
    r"\emph{Gar¦ten} \textbf{F}ens¦ter\footnote{Gar¦ten} \textcolor{Fenster}{Gar¦ten}",
    r"$Fenster$ \$ Gar¦ten $$Fenster$$ \(Fenster\) \[Fenster\] \\[Fenster] Gar¦ten",
    "5\\% Gar¦ten % Fenster $\nGar¦ten",
    r"\begin{align*}Fenster\end{align*}\begin{verbatim}% Fenster $\end{verbatim}Gar¦ten",
    r"\verb|Fenster %| \url{Fenster%20} \href{Fenster%20}{Gar¦ten} {\tt Fenster} \texttt{Fenster}",
    r'B\"u¦cher B\"{u}¦cher B{\"u}¦cher B"u¦cher Stra¦\ss{}e Stra¦\ss e Stau\-be¦cken',
    "\\begin{itemize}[Fenster]\\item Gar¦ten\\end{itemize}\\vskip 1cm minus 1pt\n\\input Fenster",
    r"\newcommand{\x}[1]{Fenster} \def\y#1{Fenster}" "\nGar¦ten",
]


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        *(("a.txt", text) for text in TEXT),
        *(("a.html", text) for text in HTML),
        *(("a.tex", text) for text in LATEX),
    ],
)
def test_only_prose_is_marked(copy, name, expected):
    assert copy(expected.replace("¦", "").encode(), name, mark="¦").decode() == expected


PIECES = [
    *("Fenster", "Bücher", "Haustür", "ß", " ", "\r\n", "\r", "\n", "-", SHY, "\ufeff", "\u0308"),
    *("<", ">", "</", "<p", "<b>", "<pre>", "<!--", "-->", "<![", "<?", "&", "&uuml;", "&#", '"'),
    *("\\", "{", "}", "[", "]", "$", "%", "\\emph", "\\begin{", "\\verb", '\\"', "\\tt", "`"),
]


@given(
    st.lists(st.sampled_from(PIECES)).map("".join),
    st.sampled_from(["text", "html", "latex"]),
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
