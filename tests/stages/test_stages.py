import pickle
import warnings
from pathlib import Path

import pytest

import twolevel
from twolevel.errors import GrammarError, GrammarWarning, UsageError

FILES = {
    "nouns.lexc": """Multichar_Symbols +N +Sg +Pl +Sem
LEXICON Root
fox+N+Sem:fox Number ;
box+N:box Number ;
box+N+Pl:boxen # ; ! Dir/LR
box+N+Pl:boxez # ; ! Dir/RL
LEXICON Number
+Sg:0 # ;
+Pl:%>s # ;
""",
    "flags.lexc": """Multichar_Symbols @P.A.on@ @R.A.on@
LEXICON Root
tan@P.A.on@ End ;
kin End ;
LEXICON End
@R.A.on@p # ;
""",
    "spelling.twolc": 'Alphabet b e f n o s x z %> 0:e ; Rules "e" 0:e <=> x %> _ s ;',
    "second.twol": 'Alphabet b e f n o s x z %>:0 ; Rules "border" %>:0 <=> _ ;',
    "singular.twoc": 'Alphabet %+Sg %+Pl ; Rules "no plural" %+Pl /<= _ ;',
    "borders.regex": "# Not written.\n%> -> 0 ;",
    "rules.xfscript": "define E [..] -> e || x %> _ s ;\ndefine B %> -> 0 ;\nregex E .o. B ;",
    "fox.att": "0\t1\tf\tf\n1\t2\tx\tx\n2\t3\t+Pl\t>\n3\t4\t@0@\ts\n4\n",
}
HEAD = 'format = 2\nlexicons = ["nouns.lexc"]\nrules = "spelling.twolc"\n'


@pytest.fixture(autouse=True)
def _files(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    for name, text in FILES.items():
        Path(name).write_text(text, encoding="utf-8")


def described(text):
    Path("grammar.toml").write_text(text, encoding="utf-8")
    return twolevel.compile("grammar.toml")


def up(grammar, word):
    return sorted(text for text, _ in grammar.transducer.up(word))


def down(grammar, text):
    return sorted(form for form, _ in grammar.transducer.down(text))


@pytest.mark.parametrize(
    "stages",
    [("spelling.twolc", "borders.regex"), ("spelling.twolc", "second.twol"), ("rules.xfscript",)],
)
def test_stages_follow_a_lexicon_or_a_transducer(stages):
    assert up(twolevel.compile("nouns.lexc", *stages), "foxes") == ["fox+N+Sem+Pl"]
    assert down(twolevel.compile("fox.att", *stages), "fx+Pl") == ["fxes"]


def test_stages_keep_their_order():
    grammar = twolevel.compile("nouns.lexc", "borders.regex", "spelling.twolc")
    assert down(grammar, "fox+N+Sem+Pl") == ["foxs"]


def test_twoc_rules_apply_to_the_upper_side():
    grammar = twolevel.compile("nouns.lexc", "singular.twoc")
    assert (up(grammar, "box"), up(grammar, "boxen")) == (["box+N+Sg"], [])


def test_marks_count_only_when_asked_for():
    sources = "nouns.lexc", "rules.xfscript"
    assert down(twolevel.compile(*sources), "box+N+Pl") == ["boxen", "boxes", "boxez"]
    twolevel.compile(*sources, directions=True).save("a.tlfst")
    grammar = pickle.loads(pickle.dumps(twolevel.load("a.tlfst")))
    assert down(grammar, "box+N+Pl") == ["boxes", "boxez"]
    assert [bool(up(grammar, word)) for word in ("boxen", "boxes", "boxez")] == [True, True, False]


@pytest.mark.parametrize(
    ("marked", "analysed", "generated"),
    [
        ("a # ; b # ; ! Dir/LR\nc # ;", "abc", "c"),
        ("a\n# ; ! Dir/LR\n# ; ! Dir/RL\nc # ;", "ac", "ac"),
        ("c # ;\nLEXICON Other ! Dir/LR\nb # ;", "c", "bc"),
        ("< a | b > # ; ! Dir/LR\n< c > # ; ! Dir/RL", "ab", "c"),
    ],
)
def test_a_marked_line_is_left_out_whatever_it_holds(marked, analysed, generated):
    Path("a.lexc").write_text(f"LEXICON Root\n{marked}\n")
    with warnings.catch_warnings(action="ignore"):
        grammar = twolevel.compile("a.lexc", directions=True)
    assert "".join(letter for letter in "abc" if up(grammar, letter)) == analysed
    assert "".join(letter for letter in "abc" if down(grammar, letter)) == generated


def test_a_warning_comes_once_for_both_directions():
    Path("a.lexc").write_text("LEXICON Root\na # ; ! Dir/LR\nb # ; ! Dir/RL\nc Lost ;\n")
    with pytest.warns(GrammarWarning) as caught:
        twolevel.compile("a.lexc", directions=True)
    assert [warning.message.problem.line for warning in caught] == [4]


def test_a_stage_names_its_side_and_its_direction():
    grammar = described(
        HEAD + 'directions = { generator_only = ["boxen"] }\n'
        '[[stages]]\nfile = "borders.regex"\n'
        """[[stages]]\nregex = '0 <- "+Sem"'\nside = "upper"\n"""
        '[[stages]]\nregex = "x (->) k s"\nonly = "analyser"\n'
        '[[stages]]\ncommands = "reweight --addition 2 --end-states-only"\nonly = "generator"\n'
    )
    assert grammar.transducer.up("fokses") == [("fox+N+Pl", 0)]
    assert grammar.transducer.down("fox+N+Pl") == [("foxes", 2)]
    assert not up(grammar, "boxen")


@pytest.mark.parametrize(
    ("flags", "forms"),
    [("symbols", ["tanp"]), ("epsilon", ["tamp"]), ("harmonized", ["tamp"]), ("unmatched", [])],
)
def test_a_stage_may_see_through_flags(flags, forms):
    stage = f'[[stages]]\nregex = "n -> m || _ p"\nflags = "{flags}"'
    with warnings.catch_warnings(action="ignore"):
        grammar = described(f'lexicons = ["flags.lexc"]\n{stage}')
    assert down(grammar, "tanp") == forms
    assert not up(grammar, "kinp") + up(grammar, "kimp")


def test_aligned_flags_are_met_once():
    flags = "@D.A@@P.A.on@"
    Path("a.lexc").write_text(
        f"Multichar_Symbols @D.A@ @P.A.on@\nLEXICON Root\n{flags}abc:abc{flags} # ;"
    )
    grammar = 'lexicons = ["a.lexc"]\nalign = true\n[[stages]]\nregex = "?*"\nflags = "epsilon"'
    assert up(described(grammar), "abc") == ["abc"]


def test_the_guesser_and_paradigms_go_through_the_stages():
    Path("a.lexc").write_text(
        "Multichar_Symbols +N +Sg +Pl\nLEXICON Root\nStems ;\nLEXICON Stems\nfox N ;\nbox N ;\n"
        "LEXICON N\n+N+Sg:0 # ;\n+N+Pl:%>s # ;"
    )
    grammar = described(
        'format = 2\nlexicons = ["a.lexc"]\n[[stages]]\nfile = "rules.xfscript"\n'
        '[tags]\n"+N" = "NOUN"\n"+Sg" = "Number=Sing"\n"+Pl" = "Number=Plur"\n'
        '[guesser]\nlexicons = ["Stems"]'
    )
    assert grammar.inflect("fox", Number="Plur") == ["foxes"]
    assert grammar.inflect("lummox", Number="Plur") == ["lummoxes"]


def test_an_export_has_the_stages():
    twolevel.compile("nouns.lexc", "rules.xfscript").export("a.att")
    assert up(twolevel.compile("a.att"), "foxes") == ["fox+N+Sem+Pl"]


def test_an_analyser_is_inverted():
    assert up(twolevel.compile("fox.att", invert=True), "fx+Pl") == ["fx>s"]


def test_the_mistakes_of_all_rule_files_and_lexicons_come_together():
    for name in "nouns.lexc", "spelling.twolc", "second.twol":
        Path(name).write_text(FILES[name].replace(";", "[", 1))
    with pytest.raises(GrammarError) as caught, warnings.catch_warnings(action="ignore"):
        twolevel.compile("nouns.lexc", "spelling.twolc", "second.twol")
    assert len({problem.path for problem in caught.value.problems}) == 3


@pytest.mark.parametrize(
    ("stage", "line", "message"),
    [
        ('side = "upper"', 7, "stages.file is missing"),
        ('file = "lost.regex"', 7, "matches no file"),
        ('file = "nouns.lexc"', 7, "is no rule file"),
        ('file = "borders.regex"\nregex = "a"', 8, "one too many"),
        ('file = "borders.regex"\nside = "top"', 8, 'cannot be "top"'),
        ('file = "borders.regex"\nonly = "analyzer"', 8, "analyser"),
        ('file = "second.twol"\nflags = "epsilon"', 8, "does not go with"),
        ('\nregex = "a -> [ b"', 8, "never closed"),
        ('commands = """\nminimize net\nsystem ls\n"""', 9, "system"),
        ('commands = "pop stack"', 7, "leaves no network"),
    ],
)
def test_a_wrong_stage_is_located(stage, line, message):
    with pytest.raises(GrammarError, match=message) as caught:
        described(f'{HEAD}[[stages]]\nfile = "borders.regex"\n[[stages]]\n{stage}')
    assert caught.value.problems[0].line in ((6, 7) if "missing" in message else (line,))


@pytest.mark.parametrize(
    ("sources", "choices", "message"),
    [
        (["nouns.lexc", "fox.att"], {}, "whole transducer"),
        (["spelling.twolc", "second.twol"], {}, "nothing to compile"),
        (["nouns.lexc"], {"invert": True}, "not a lexicon"),
        (["fox.att"], {"directions": True}, "lexc files"),
        (["nouns.lexc"], {"variant": "norm"}, "project"),
    ],
)
def test_what_does_not_go_together_is_refused(sources, choices, message):
    with pytest.raises(UsageError, match=message):
        twolevel.compile(*sources, **choices)


def test_a_stage_that_blocks_everything_is_warned_of():
    Path("none.regex").write_text("q ;")
    with pytest.warns(GrammarWarning, match="accepts no word"):
        twolevel.compile("nouns.lexc", "none.regex")


def test_a_binary_that_is_the_wrong_way_round_is_warned_of():
    twolevel.compile("nouns.lexc").export("a.hfstol")
    with pytest.warns(GrammarWarning, match="wrong way round"):
        twolevel.compile("a.hfstol")
    assert up(twolevel.compile("a.hfstol", invert=True, strict=True), "box") == ["box+N+Sg"]


def test_a_very_long_chain_is_indexed_whole():
    length = 3_000
    arcs = "".join(f"{n}\t{n + 1}\t{a}\t@0@\n" for n in range(length) for a in ("@P.A.a@", "@C.A@"))
    ending = f"{length}\t{length + 1}\tx\tx\n0\t{length + 1}\t \t \n{length + 1}\n"
    Path("long.att").write_text(arcs.replace("@P.A.a@\t@0@", "@P.A.a@\t@P.A.a@") + ending)
    assert up(twolevel.compile("long.att"), "x") == ["x"]
