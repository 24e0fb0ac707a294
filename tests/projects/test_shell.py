import gzip
import subprocess

import pytest
from checkouts import made, text_made, write
from needs import needs_posix, needs_tools

from twolevel.projects.shell.contents import Gap

FILES = {
    "a.lexc": "one ! Dir/LR\ntwo+2\nThree ! Use/MT\n",
    "b.lexc": "four\nfive",
    "c.gz": gzip.compress(b"packed\n"),
    "d.h": "#define A 1\n#define B A|A /* note */\n",
    "e.xfst": '#include "d.h"\n#if (A == 1 && !defined C)\nB "B"/**/x\n#elif A\nno\n#endif\n',
}
CASES = {
    r"""echo "a  'b'" 'c\n' d\ e "\"\x" ''""": "a  'b' c\\n d e \"\\x \n",
    r"printf 'a\n%s-%%\n' b c": "a\nb-%\na\nc-%\n",
    'x="a  b"; echo $x "$x" ${y:-z} ${x%b}c': "a b a  b z a c\n",
    "echo `basename x/y.z .z` $(echo $(dirname x/y)) # no": "y x\n",
    "for f in *.lexc; do echo $f; done": "a.lexc\nb.lexc\n",
    "test -f x && echo a || echo b; ! [ a = b -o -z c ] && echo c": "b\nc\n",
    "if test -d x; then echo a; elif true; then echo b; else echo c; fi": "b\n",
    "echo a > t; echo b >> t; echo c >&2; cp t u; mv u v; cat v - < b.lexc": "a\nb\nfour\nfive",
    "cat b.lexc a.lexc | head -n 1; tail -n +3 a.lexc": "four\nThree ! Use/MT\n",
    "cat b.lexc a.lexc | grep -v Dir/LR": "four\ntwo+2\nThree ! Use/MT\n",
    r"grep -v 'Dir/LR\|Use/MT' a.lexc; egrep -iv 'one|three' a.lexc": "two+2\ntwo+2\n",
    "grep 'o+2$' a.lexc; grep -c '[[:upper:]]' a.lexc; grep -F . a.lexc || echo -": "two+2\n2\n-\n",
    "grep -A1 ^one a.lexc | grep -o 'o.'": "on\no+\n",
    r"sed -e '/Dir/d' -e 's/\(t\)w/&\1/;$s,/,|,g' a.lexc": "twto+2\nThree ! Use|MT\n",
    r"sed -nE '2,/Use/s/(e+|\+).*/<\1>/p' a.lexc": "two<+>\nThr<ee>\n",
    r"perl -pe 's/(\w+) !.*/$1\n$1/' a.lexc | sort -u | tr e E | grep E$": "ThrEE\nonE\n",
    "zcat c.gz; gzip -9 -c -n < a.lexc | gunzip | tail -1": "packed\nThree ! Use/MT\n",
    "(cd x/.. 2>/dev/null; true); { echo a; echo b; } | tee t | tail -1; cat t": "b\na\nb\n",
    "gcc -E -traditional -P -w -x c e.xfst | grep .": '1|1 "B"x\n',
}


def with_recipe(folder, *lines):
    recipe = "".join("\t{}\n".format(line.replace("$", "$$")) for line in lines)
    return write(folder, {**FILES, "Makefile": f"out:\n{recipe}"})


@pytest.mark.parametrize("command", CASES)
def test_command(command, tmp_path):
    assert (
        text_made(with_recipe(tmp_path, f"({command.split(' # ')[0]}) > out # no"))
        == CASES[command]
    )


@needs_posix
@needs_tools("bash", "perl", "gcc")
@pytest.mark.parametrize("command", CASES)
def test_bash_agrees(command, tmp_path):
    folder = write(tmp_path, FILES)
    output = subprocess.run(
        ["bash", "-c", f"export LC_ALL=C; {command}"], cwd=folder, capture_output=True
    )
    assert output.stdout.decode() == CASES[command]


def test_lines_keep_their_files_and_numbers(tmp_path):
    text = made(with_recipe(tmp_path, "cat a.lexc b.lexc | grep -v Dir/LR | sed /four/d > out"))
    assert list(text.lexc_sources()) == [
        (str(tmp_path / "a.lexc"), "\ntwo+2\nThree ! Use/MT\n"),
        (str(tmp_path / "b.lexc"), "\nfive\n"),
    ]
    assert text.without == ("Dir/LR",)


def test_nothing_is_executed_or_written(tmp_path):
    folder = with_recipe(tmp_path, "./run.sh; touch x; rm a.lexc; sh -c 'touch y'; echo a > out")
    write(folder, {"run.sh": "#!/bin/sh\ntouch ran\n"}).joinpath("run.sh").chmod(0o755)
    before, warnings = sorted(folder.iterdir()), []
    assert made(folder, warnings=warnings).plain == "a\n"
    assert sorted(folder.iterdir()) == before
    assert [(each.line, each.message.split()[0]) for each in warnings] == [
        (2, "`run.sh`"),
        (2, "`sh`"),
    ]


def test_only_the_project_and_its_neighbours_can_be_read(tmp_path):
    write(tmp_path, {"secret": "s", "all/next/words": "w"})
    folder = tmp_path / "all" / "own"
    assert text_made(with_recipe(folder, "cat ../next/words > out")) == "w"
    for name in (tmp_path / "secret").as_posix(), "../../secret":
        assert isinstance(made(with_recipe(folder, f"cat '{name}' > out")), Gap)


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        ("echo 'a > out", "never closed"),
        ("case a in a) echo b > out;; esac", "not part of the shell's language"),
        ("if true; then echo a > out", "not part of the shell's language"),
        ("echo a | grep --frob a > out", "`frob` of `grep`"),
        ("echo a | grep '\\(' > out", "cannot be read"),
        ("echo a | sed y/a/b/ > out", "`y/a/b/`"),
        ("echo a | sed 's/a/\\2/' > out", "`\\2`"),
        ("(" * 100, "nest too deep"),
    ],
)
def test_what_is_not_understood_leaves_a_gap(command, cause, tmp_path):
    problem = made(with_recipe(tmp_path, command)).problem
    assert cause in problem.message
    assert problem.line == 2
