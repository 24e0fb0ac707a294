"""Each makefile's `out` is compared with what is expected, and that with what GNU make makes."""

import subprocess

import pytest
from checkouts import made, text_made, write
from needs import needs_posix, needs_tools

from twolevel.errors import GrammarError, LimitError

SAY = "\n\techo {} > $@\n".format
CASES = {
    "flavours": (
        "A = $(B)\nC := $(B)\nB = b\nC += c\nD ?= d\nD ?= e\nout:" + SAY("$(A) $(C) $D"),
        "b c d",
    ),
    "comments": ("A = a \\\n  # b \\\n c\nB = x\\#y # z\nout:" + SAY("'$(A)$(B)'"), "a x#y "),
    "references": (
        "A = a.x b.y\nN = A\nout:" + SAY("$(A:.x=.z) $($(N):%.y=d/%) ${N}"),
        "a.z b.y a.x d/b A",
    ),
    "words": (
        "L = c/b.x a.y a.y\nout:"
        + SAY("$(sort $L) $(word 2,$L) $(words $L) $(basename $(notdir $L)) $(filter-out %.y,$L)"),
        "a.y c/b.x a.y 3 b a a c/b.x",
    ),
    "choices": (
        "out:" + SAY("$(if $(E),a,b) $(or $(E),c) $(and d,$(E)) $(subst a,b,aa)"),
        "b c bb",
    ),
    "conditionals": (
        "A = 1\nifeq ($(A), 2)\nB = x\nelse ifdef A\n"
        " ifneq '$A' \"1\"\nB = y\n else\nB = z\n endif\n"
        "else\nB = w\nendif\nout:" + SAY("$B"),
        "z",
    ),
    "eval": (
        "define rule\n$(1).t:\n\techo $(1) $$@ > $$@\nendef\n"
        "$(foreach n,a b,$(eval $(call rule,$n)))\nout: a.t b.t\n\tcat $^ > $@\n",
        "a a.t\nb b.t",
    ),
    "outside": (
        "-include none\ninclude sub/more\nout:" + SAY("$M $(wildcard *.in) $(shell ls sub/*.in)"),
        "m a.in sub/b.in",
    ),
    "recipe's prerequisites first": (
        "out: sub/more\nout: a.in a.in | sub/b.in" + SAY("$< $^"),
        "a.in a.in sub/more",
    ),
    "static pattern": ("out other: o%: a.in" + SAY("$*"), "ut"),
    "shortest stem": ("%t: a.in" + SAY("long") + "o%t: a.in" + SAY("short"), "short"),
    "first of equal stems": ("%t: a.in" + SAY("first") + "o%: a.in" + SAY("second"), "first"),
    "same rule again": ("%t: a.in" + SAY("first") + "%t: a.in" + SAY("second"), "second"),
    "no chain if a file is at hand": (
        "o%t: a.mid" + SAY("chain") + "%t: a.in" + SAY("direct") + "%.mid: %.in" + SAY("mid"),
        "direct",
    ),
    "a mentioned file is at hand": (
        "o%t: a.mid"
        + SAY("chain")
        + "%t: a.in"
        + SAY("direct")
        + "%.mid: %.in"
        + SAY("")
        + "x: a.mid",
        "chain",
    ),
    "chain": ("o%: a.2\n\tcat $< > $@\n%.2: %.1\n\tcat $< > $@\n%.1: %.in" + SAY("$<"), "a.in"),
    "folders": (
        "out: sub/xb.t\n\tcat $< > $@\nx%.t: %.in" + SAY("$< $* $(@D) $(<F)"),
        "sub/b.in sub/b sub b.in",
    ),
    "suffix rule": (".SUFFIXES: .in .t\nout: a.t\n\tcat $< > $@\n.in.t:" + SAY("$<"), "a.in"),
    "variables of targets": (
        "V = 0\n%.t: V += 1\nout: W = 2\nout: a.t ; cat $< > $@\n%.t:" + SAY("$V $W"),
        "0 1 2",
    ),
    "a recipe's other files": ("out: x\n\tcat y > $@\nx:\n\t@echo y > y\n", "y"),
    "make in a folder": ("out:\n\t$(MAKE) -j2 -C sub\n\tcat sub/z > $@\n", "z"),
}
FILES = {"a.in": "", "sub/b.in": "", "sub/more": "M = m\n", "sub/Makefile": "z:" + SAY("z")}


@pytest.mark.parametrize("name", CASES)
def test_makefile(name, tmp_path):
    makefile, expected = CASES[name]
    assert text_made(write(tmp_path, {**FILES, "Makefile": makefile})) == f"{expected}\n"


@needs_posix
@needs_tools("make")
@pytest.mark.parametrize("name", CASES)
def test_gnu_make_agrees(name, tmp_path):
    makefile, expected = CASES[name]
    write(tmp_path, {**FILES, "Makefile": makefile})
    subprocess.run(["make", "out"], cwd=tmp_path, check=True, capture_output=True)
    assert (tmp_path / "out").read_text() == f"{expected}\n"


def test_automake_moves_variables_up_and_takes_the_defaults_of_configure(tmp_path):
    configure = """\
AC_SUBST([NAME], ["x y"])
AC_SUBST([DEFAULT], [no])  # AC_SUBST([NAME], [commented])
AC_SUBST([COPY], $NAME)
own_OPTION([fast], [FAST])
if test -n "$HOME"; then
  DEFAULT=yes
fi
AM_CONDITIONAL([PLAIN], [test "x$DEFAULT" = xno -a -n "$NAME"])
AC_PATH_PROGS([SAY], [echo printf], [false])
"""
    macro = """\
AC_DEFUN([own_OPTION], [AC_ARG_ENABLE([$1], [a (help), text], [on=$enableval],
    [AS_IF([test "x$DEFAULT" != xno], [on=no], [on=yes])])
AM_CONDITIONAL([$2], [test "x$on" != xno])])
"""
    makefile = """\
out: $(LATER)
\t@SAY@ $^ $(COPY) $(LIST) $(top_srcdir) > $@
LIST = a
if FAST
LIST += fast
if !PLAIN
LIST += no
else !PLAIN
LIST += plain
endif !PLAIN
endif # FAST
include $(top_srcdir)/more.am
"""
    files = {"configure.ac": configure, "m4/own.m4": macro, "more.am": "LATER = more.am\n"}
    write(tmp_path, {**files, "Makefile.am": makefile, "Makefile": "out:\n\techo stale > $@"})
    assert text_made(tmp_path) == "more.am x y a fast plain .\n"


def test_a_template_is_filled_in_as_configure_would(tmp_path):
    files = {
        "configure.ac": "AC_SUBST([A], [a])\nAM_CONDITIONAL([B], [false])\n",
        "Makefile.am": "out: text\n\tcp $< $@\n",
        "text.in": "@A@ @P.A@ @C@\n@B_TRUE@b\n@B_FALSE@c\n",
    }
    assert text_made(write(tmp_path, files)) == "a @P.A@ @C@\n#b\nc\n"


DOUBLING = "A0 = xx\n" + "".join(f"A{n + 1} = $(A{n})$(A{n})\n" for n in range(40))


@pytest.mark.parametrize(
    ("files", "message"),
    [
        ({"Makefile": "A = $(A) x\nout: $(A)"}, "Makefile:2: .* refers to itself"),
        ({"Makefile": "f = $(call f,$1)\nout:\n\t$(call f,x)"}, "refers to itself"),
        ({"Makefile": DOUBLING + "out: $(A40)"}, "Makefile:42: .* too l"),
        ({"Makefile": "include Makefile"}, "includes or evaluates itself"),
        ({"Makefile": "A = $(eval $(value A))\n$A"}, "itself"),
        ({"Makefile.am": "include Makefile.am"}, "includes itself"),
        ({"Makefile": "".join(f"%t: %{n}t\n\t:\n" for n in range(12))}, "too many ways"),
        ({"Makefile": "out:\n\techo x > $@\n" + "\tcat $@ $@ > $@\n" * 60}, "too long"),
        ({"Makefile": "ifeq (a,b)\n"}, "still open"),
        ({"Makefile": "endif\n"}, "belongs to no conditional"),
        ({"Makefile": "define A\n"}, "never closed"),
        ({"Makefile.am": "\nif A\n"}, "Makefile.am:2: error: this `if` is never closed"),
        ({"Makefile.am": "", "configure.ac": "AC_DEFUN([A], [A A])\nA"}, "call themselves"),
    ],
)
def test_loops_and_mistakes_are_errors(files, message, tmp_path):
    with pytest.raises((GrammarError, LimitError), match=message):
        made(write(tmp_path, files))


def test_a_circle_of_rules_ends(tmp_path):
    write(tmp_path, {"Makefile": "out: a\n\tcat a > $@\na: out\n\techo a > $@\n"})
    assert text_made(tmp_path) == "a\n"
