"""Pipelines of HFST's commands, with the paths that HFST itself gives for them."""

import subprocess

import pytest
from checkouts import made, write
from needs import needs_posix, needs_tools

from twolevel.compiler.evaluating import Evaluator
from twolevel.syntax.plans import StoredFile, stored

FILES = {
    "a.lexc": 'Multichar_Symbols +N @P.F.A@\nLEXICON Root\nab+N:ab # ;\nc # "weight: 2" ;\n',
    "f.lexc": "Multichar_Symbols @P.F.A@ @D.F@\nLEXICON Root\n@P.F.A@a E ;\nb E ;\n"
    "LEXICON E\n@D.F@c # ;\n# ;\n",
    "r.twol": 'Alphabet a b c a:e ;\nRules\n"one" a:e <=> _ b ;\n"two" c => .#. _ ;\n',
    "x.regex": "b -> p ;\n",
    "y.regex": 'a -> e || "@P.F.A@" _ .o. a -> 0 || _ b .o. b -> p || _ "@R.G@" ;\n',
    "s.xfst": "define V a | e ;\nregex V -> o ;\n",
    "t.att": "0\t1\ta\tε\n1\t2\tb\tb\t0.5\n2\n",
    "labels": "a\tx\nb\ta\n",
}
SETUP = (
    "hfst-lexc a.lexc -o a; hfst-lexc f.lexc > f; hfst-twolc -i r.twol -o r; "
    "hfst-regexp2fst -x ON -S y.regex -o y; "
    "hfst-regexp2fst -S < x.regex > x; echo 'c | d' | hfst-regexp2fst -o d"
)
CASES = {
    "hfst-compose-intersect a r": "ab+N:eb c:c/2",
    "hfst-compose-intersect -1 f -2 x | hfst-eliminate-flags": "a:a b:p bc:pc",
    "hfst-split -p s -i r; for i in s?.hfst; do hfst-reverse $i >> rr; done; "
    "hfst-reverse a | hfst-compose-intersect -2 rr | hfst-reverse": "ab+N:eb c:c/2",
    "hfst-reverse x > xr; "
    "hfst-reverse a | hfst-compose-intersect -2 xr | hfst-reverse": "ab+N:ap c:c/2",
    "hfst-compose-intersect f y | hfst-eliminate-flags": "a:e b:b bc:bc",
    "hfst-compose-intersect a y": "ab+N:b c:c/2",
    "hfst-compose-intersect -I a d": "c:c/2",
    "hfst-invert a | hfst-minimise | hfst-project --project=lower": "ab+N:ab+N c:c/2",
    "hfst-compose f x | hfst-eliminate-flags": "b:p",
    "cat x | hfst-compose -F f - | hfst-eliminate-flags": "a:a b:p bc:pc",
    "hfst-invert x | hfst-compose d": "c:c d:d",
    "hfst-union a d | hfst-subtract -2 d": "ab+N:ab",
    "hfst-conjunct d a": "c:c/2",
    "hfst-concatenate -2 a d": "cab+N:cab cc:cc/2 dab+N:dab dc:dc/2",
    "echo a | hfst-strings2fst | hfst-repeat -f1 -t 2": "a:a aa:aa",
    r"printf 'ab:c\t1\na\\:\n' | hfst-strings2fst -j": "a::a: ab:c/1",
    "echo '<x>:0 b' | hfst-strings2fst -p -S -e 0": "<x>b:b",
    "echo 'a:bc' | hfst-strings2fst -p": "ac:bc",
    "hfst-txt2fst -e ε t.att": "ab:b/0.5",
    "hfst-fst2txt a | gzip | zcat | hfst-txt2fst": "ab+N:ab c:c/2",
    "hfst-substitute -f +N -t @0@ a": "ab:ab c:c/2",
    "hfst-substitute -F labels -i a": "c:c/2 xa+N:xa",
    "hfst-substitute -f a:a -t a:z a": "ab+N:zb c:c/2",
    "hfst-substitute -f b:b -T d a": "ac+N:ac ad+N:ad c:c/2",
    "hfst-reweight -a 1 -e a": "ab+N:ab/1 c:c/3",
    "hfst-reweight -S +N -a 10 --arcs-only a": "ab+N:ab/10 c:c/2",
    "hfst-fst2fst -O a | hfst-fst2fst -t": "ab+N:ab c:c",
    "hfst-lexc --format=foma a.lexc": "ab+N:ab c:c",
    r"printf 'a\nb:c\n' | hfst-regexp2fst -j": "a:a b:c",
    "printf 'save stack s\\n' | cat s.xfst - | hfst-xfst -p >&2; hfst-compose a s": "ab+N:ob c:c/2",
    "hfst-xfst -e 'load stack a' -e 'invert net' -E 'save stack s' >&2; cat s": "ab:ab+N c:c/2",
}


def paths_in(plan):
    network, best = Evaluator(lambda _: None).networks([plan])[0], {}
    paths = paths_of(network, network.start)
    for upper, lower, weight in sorted(paths, reverse=True):
        best[f"{upper}:{lower}"] = f"/{weight:g}" if weight else ""
    return " ".join(pair + weight for pair, weight in sorted(best.items()))


def paths_of(network, state, upper="", lower="", weight=0.0):
    if network.final_weight[state] < float("inf"):
        yield upper, lower, weight + network.final_weight[state]
    for arc in range(network.first_arc[state], network.first_arc[state + 1]):
        above, below = (network.symbols[side[arc]] * bool(side[arc]) for side in network[4:6])
        further = upper + above, lower + below, weight + network.weight[arc]
        yield from paths_of(network, network.target[arc], *further)


@pytest.mark.parametrize("command", CASES)
def test_pipeline(command, tmp_path):
    recipe = f"{SETUP}; ({command}) > out".replace("$", "$$")
    (plan,) = made(write(tmp_path, {**FILES, "Makefile": f"out:\n\t{recipe}\n"})).members
    assert paths_in(plan) == CASES[command]


@needs_posix
@needs_tools("bash", "hfst-lexc")
@pytest.mark.parametrize("command", CASES)
def test_hfst_agrees(command, tmp_path):
    script = f"{SETUP}; ({command}) | hfst-fst2fst -t | hfst-fst2txt > out.att"
    subprocess.run(["bash", "-c", script], cwd=write(tmp_path, FILES), capture_output=True)
    assert (
        paths_in(stored(StoredFile("out.att", (tmp_path / "out.att").read_bytes())))
        == CASES[command]
    )
