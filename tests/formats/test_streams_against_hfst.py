"""The Apertium and Constraint Grammar streams, beside those of hfst-proc and cg-conv."""

import random
import re
import subprocess
import warnings

import pytest
from needs import needs_tools

import twolevel

pytestmark = needs_tools("hfst-proc", "cg-conv")

APERTIUM = {
    "take": "take<v>",
    "take out": "take<v># out",
    "takeit out": "take<v>+it<prn># out",
    "nogo": "<neg>go<v>",
    "gonomu": "go<v>+<neg>mu<qst>",
    "sunflower": "sun<n><cmp>+flower<n>",
    "sunlight": "sun<n><cmp>#light<n>",
    "sunday": "sun<n>day<n>",
    "New York": "New York<n>",
    "e-mail": "e-mail<n>",
    "a/b": "a/b<n>",
    "жук": "жук<n>",
    "bare": "bare",
    **{sign: f"{sign}<sym>" for sign in './$@["'},
}
MISREAD_BY_CG_CONV = {"C++": "C++<n>", **{sign: f"{sign}<sym>" for sign in "+#*"}}
XEROX = {
    "sunflower": "sun+N+Cmp#flower+N",
    "sundayschool": "sun+N+Cmp/Sg+Cmp#day+N+Cmp#school+N",
    "sunset": "sun+N#set+N",
    "moonlight": "moon#light+N",
    "going": "go+V+Der/ing+N",
    "gomu": "go+V+mu",
    "New York": "New York+N",
    "bare": "bare",
    "nolemma": "+N",
    **{word: f"{word}+N" for word in ("+", "#", '"', "C++")},
}
TEXT = r"""take out, take  out take[<b>]out takeit out take outs Take Out TAKE OUT.[]
nogo Nogo NOGO gonomu GONOMU sunflower SunFlower sunlight sunday[<p class="a\]b">
]e-mail E-mail e-mails New York New Yorks new york Жук ЖУК
\/ \$ \@ \[ \] \^ \\ \< a\/b a\/c x\/y "bare" 3,5 ½ don't
"""


def in_lexc(text):
    return re.sub(r"(\W)", r"%\1", text)


def piped(command, text, folder):
    done = subprocess.run(
        command, shell=True, cwd=folder, input=text, capture_output=True, encoding="utf-8"
    )
    assert done.returncode == 0, done.stderr
    return done.stdout


@pytest.fixture
def build(tmp_path):
    """Compiles a.tlfst and a.hfstol from forms and their analyses."""

    def build(entries, tags=None):
        tags = tags or sorted(set(re.findall(r"<\w+>", "".join(entries.values()))))
        lexc = f"Multichar_Symbols {' '.join(map(in_lexc, tags))}\nLEXICON Root\n"
        lexc += "".join(f"{in_lexc(up)}:{in_lexc(down)} # ;\n" for down, up in entries.items())
        (tmp_path / "a.lexc").write_text(lexc, encoding="utf-8")
        piped("hfst-lexc -q a.lexc | hfst-invert | hfst-fst2fst -w -o a.hfstol", "", tmp_path)
        with warnings.catch_warnings(action="ignore", category=twolevel.GrammarWarning):
            twolevel.compile_text(lexc).save(tmp_path / "a.tlfst")

    return build


@pytest.fixture(params=[("analyze", "-g"), ("lookup",)], ids=["analyze", "lookup"])
def ours(request, run):
    def ours(chosen, text, *more):
        done = run(*request.param, "a.tlfst", "--format", chosen, *more, input=text)
        assert (done.returncode, done.stderr) == (0, "")
        return done.stdout

    return ours


def filled_lines(text):
    return [line for line in text.split("\n") if line.strip()]


def test_running_text_is_as_from_hfst_proc(build, ours, tmp_path):
    build(APERTIUM | MISREAD_BY_CG_CONV)
    bits = [*re.findall(r"\\.|[^\s\[\]<>=\\]+", TEXT), *MISREAD_BY_CG_CONV, "-", ".[<i>]"]
    choices = random.Random(1).choices
    text = TEXT + "".join("".join(choices(bits + [" "] * 40, k=5)) + "\n" for _ in range(1000))
    assert ours("apertium", text) == piped("hfst-proc a.hfstol", text, tmp_path)


def test_apertium_tags_give_the_cohorts_of_cg_conv(build, ours, tmp_path):
    build(APERTIUM)
    theirs = piped("hfst-proc a.hfstol | cg-conv -a", TEXT, tmp_path)
    assert filled_lines(ours("cg", TEXT)) == filled_lines(theirs)


@pytest.mark.parametrize("compound_tag", ["+Cmp", "+Cmp#"])
def test_plus_tags_give_the_cohorts_of_cg_conv(build, ours, tmp_path, compound_tag):
    build(XEROX, ["+N", "+V", compound_tag, "+Cmp/Sg", "+Der/ing"])
    text = "\n".join([*XEROX, "unknown", "Sunset", ""])
    theirs = piped("hfst-lookup -q a.hfstol | cg-conv -f", text, tmp_path)
    assert filled_lines(ours("cg", text)) == filled_lines(theirs)


def test_a_lemma_stays_whole_where_cg_conv_would_lose_it(build, ours):
    build(APERTIUM | MISREAD_BY_CG_CONV)
    assert filled_lines(ours("cg", "C++")) == ['"<C++>"', '\t"C++" n']
    build({"willgo": "Fut+go+V"}, ["Fut+", "+V"])
    assert ours("cg", "willgo") == '"<willgo>"\n\t"go" V Fut <W:0.000000>\n'
    assert ours("apertium", "willgo") == "^willgo/<Fut>go<V>$\n"


def test_a_word_list_keeps_its_lines(build, ours):
    build(APERTIUM)
    expected = "^take it/*take it$\n^\\[a\\]/*\\[a\\]$\n"
    assert ours("apertium", "take it\n[a]\n", "--lines") == expected
    assert ours("apertium", "", "take it", "[a]") == expected


def test_an_open_superblank_is_an_error(build, run):
    build(APERTIUM)
    done = run("lookup", "a.tlfst", "--format", "apertium", input="take\ntake [<b>\ntake\n")
    assert (done.returncode, done.stdout) == (1, "^take/take<v>$\n")
    assert "<stdin>:2:6: error: this superblank is not closed" in done.stderr
