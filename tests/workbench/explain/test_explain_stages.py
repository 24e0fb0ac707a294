"""`explain` and `twolevel test` on grammars with stages."""

import json
from itertools import product
from pathlib import Path

import pytest
from click.testing import CliRunner
from staged import FILES, LEXC, compiled, project

import twolevel
from twolevel.cli import main
from twolevel.errors import UsageError
from twolevel.workbench.explain.stages import finder

SMALL = "Multichar_Symbols +N +V +Pl\nLEXICON Root\nfox N ;\ncat N ;\nLEXICON N\n+N:0 # ;\n"
SMALL += "+N+Pl:%>s # ;\n"
BORDERS = 'define Borders ">" -> 0 ;\nread lexc a.lexc\ndefine Words ;\n'
pytestmark = pytest.mark.filterwarnings("ignore::twolevel.GrammarWarning")


@pytest.fixture(scope="module")
def folder(tmp_path_factory):
    folder = tmp_path_factory.mktemp("staged")
    project(folder).save(folder / "staged.tlfst")
    return folder


@pytest.fixture(scope="module")
def grammar(folder):
    return twolevel.load(folder / "staged.tlfst")


def script(folder, commands, lexc=SMALL):
    return compiled(folder, {"a.lexc": lexc, "a.foma": BORDERS + commands}, "a.foma")


def obstacle_of(explanation):
    assert not explanation.accepted
    (obstacle,) = explanation.routes[0].obstacles
    return obstacle


def test_a_route_shows_the_stages_that_change_something(grammar, folder, monkeypatch):
    monkeypatch.chdir(folder)
    (route,) = (explanation := grammar.explain("spies")).routes
    assert (route.analysis, route.lexical, route.surface) == ("spy+N+Pl", "spy>s", "spies")
    assert [change.rule for change in route.changes] == ["y to i"]
    assert str(explanation).splitlines()[-2:] == [
        "   spi>s -> spi>es  by Insert (spelling.foma:1)",
        "   spi>es -> spies  by Borders (spelling.foma:2)",
    ]


def test_both_sides_and_the_weights_of_stages_are_shown(grammar):
    (route,) = grammar.explain("Cat").routes
    assert [stage[:4] for stage in route.stages] == [
        ("lower", "cat", "Cat", "relax.regex"),
        ("upper", "cat+Sem/Ani+N+Sg", "cat+N+Sg", "tags.regex"),
    ]
    assert [(route.analysis, route.weight)] == grammar.transducer.up("Cat")


def test_the_routes_are_those_of_the_transducers(grammar):
    stems = "fox", "cat", "Cat", "spy", "spi", "cup", "kup", "cupp", "gunn", "hat", "rice", "walk"
    for word in map("".join, product(stems, ["", "s", "es", "ed", ">s"])):
        explanation, texts = grammar.explain(word), {a.text for a in grammar.analyze(word)}
        assert explanation.accepted == bool(texts)
        assert {r.analysis for r in explanation.routes if not r.obstacles} == texts
        assert texts or explanation.cause
    lemmas = "fox", "fox+Sem/Ani", "cup", "cup+Err", "gun", "hat", "hat+v1", "rice"
    for text in map("".join, product(lemmas, ["+N+Sg", "+N+Pl", "+V"])):
        explanation, forms = grammar.explain(analysis=text), set(grammar.generate(text))
        assert {r.surface for r in explanation.routes if not r.obstacles} == forms
        assert forms or explanation.cause


@pytest.mark.parametrize(
    ("word", "analysis", "kind", "name", "words"),
    [
        ("foxs", None, "stage", "Insert", "turns fox>s into fox>es"),
        ("foxs", "fox+N+Pl", "stage", "Insert", "turns fox>s into fox>es"),
        ("cates", None, "stage", "Insert", "leaves cat>s as it is, where cat>es is needed"),
        ("cates", "cat+N+Pl", "stage", "Insert", "where cat>es is needed"),
        ("cat>s", None, "stage", "Borders", "turns cat>s into cats"),
        (None, "cup+Err+N+Sg", "stage", "errors.regex", "rejects cup+Err+N+Sg"),
        (None, "fox+Sem/Ani+N+Sg", "stage", "tags.regex", "into fox+N+Sg"),
        ("Cat", "cat+N+Sg", "stage", "relax.regex", "only the analyser has it"),
        ("gunn", None, "direction", "Nouns", "`gun:gunn Noun ;` is for the generator only"),
        ("cupp", "cup+N+Sg", "direction", "Nouns", "is for the analyser only"),
        ("spys", None, "rule", "y to i", "requires y:i"),
        ("rices", None, "flag", "@D.Mass@", "@P.Mass.on@ came before"),
        (None, "rice+N+Pl", "flag", "@D.Mass@", "@P.Mass.on@ came before"),
        ("walkox", None, "lexicon", "Verb", "what may come next is e"),
        (None, "fox+X", "lexicon", "Noun", "what may come next is +N"),
        ("brimborium", "cat+N+Pl", "lexicon", "Countable", "which becomes cats, not brimborium"),
    ],
)
def test_a_refusal_names_its_cause(grammar, word, analysis, kind, name, words):
    obstacle = obstacle_of(grammar.explain(word, analysis=analysis))
    assert obstacle[:2] == (kind, name)
    assert words in obstacle.message


def test_a_note_says_that_only_the_generator_has_a_pair(grammar):
    for form, analysis, cause in [
        ("gunn", "gun+N+Sg", "is for the generator only"),
        ("hat", "hat+N+Sg", 'stage "variants.regex" turns hat+v1+N+Sg into hat+N+Sg'),
    ]:
        explanation = grammar.explain(form, analysis=analysis)
        (reason,) = explanation.reasons
        assert explanation.accepted
        assert reason.startswith("the analyser does not read it so")
        assert cause in reason
    assert not grammar.explain("foxes", analysis="fox+N+Pl").notes


def test_a_flag_in_the_context_of_a_rule_is_named(tmp_path):
    lexc = LEXC.replace("+N+Pl:%>s Countable", "@D.Mass@+N+Pl:@D.Mass@%>s #")
    obstacle = obstacle_of(project(tmp_path, {"words.lexc": lexc}).explain("foxes"))
    assert obstacle.name == "Insert"
    assert obstacle.message.endswith("because it sees @D.Mass@")
    toml = FILES["grammar.toml"].replace('.foma"', '.foma"\nflags = "harmonized"')
    blind = project(tmp_path, {"words.lexc": lexc, "grammar.toml": toml})
    assert blind.explain("foxes").routes[0].stages[0][:3] == ("lower", "fox>s", "foxes")


def test_a_later_rule_file_names_its_rule(tmp_path):
    files = {
        "a.lexc": SMALL,
        "a.twol": 'Alphabet x s %> 0:e ;\nRules\n"e" 0:e <=> x %> _ s ;\n',
        "b.twol": 'Alphabet e s s:z %>:0 ;\nRules\n\n"voicing" s:z <=> e _ ;\n',
        "c.twoc": 'Alphabet t %+N %+Pl ;\nRules\n"no cats" %+Pl /<= t %+N _ ;\n',
    }
    grammar = compiled(tmp_path, files)
    assert [s.after for s in grammar.explain("foxez").routes[0].stages] == ["foxez"]
    obstacle = obstacle_of(grammar.explain("foxes"))
    assert (obstacle.name, obstacle.line) == ("b.twol", 4)
    assert 'turns fox>es into foxez, not foxes: rule "voicing" requires s:z' in obstacle.message
    assert 'rejects cat+N+Pl: rule "no cats"' in obstacle_of(grammar.explain("cats")).message
    pair = grammar.explain(lexical="fox>s")
    assert pair.routes[0].surface == "fox>es"
    assert pair.notes == ("this tries the first rules alone, without b.twol",)


def test_one_path_gives_a_route_for_each_of_its_analyses(tmp_path):
    grammar = script(tmp_path, 'regex [ 0 (<-) "+N" ] .o. Words .o. Borders ;')
    assert {route.analysis for route in grammar.explain("cat").routes} == {"cat", "cat+N"}


def test_a_border_that_no_stage_deletes_is_not_blamed_on_an_alphabet(tmp_path):
    grammar = script(tmp_path, "regex Words .o. [ q -> k ] ;")
    assert obstacle_of(grammar.explain("cats")).message == "no stage makes the change >:0 here"
    with pytest.raises(UsageError, match="no two-level rules"):
        grammar.explain(lexical="cat>s")


def test_flags_that_stages_remove_or_add(tmp_path):
    lexc = LEXC.replace("+Sem/Ani:", ":")
    grammar = script(tmp_path, "regex Words .o. Borders ;\neliminate flags\n", lexc)
    assert grammar.explain("cats").routes[0].analysis == "cat+N+Pl"
    assert grammar.explain("rices").cause == "flag"
    grammar = script(tmp_path, 'regex Words .o. Borders .o. [ "@D.Mass@" -> 0 ] ;', lexc)
    assert grammar.explain("rices").routes[0].analysis == "rice+N+Pl"
    grammar = script(tmp_path, 'regex Words .o. Borders .o. [ t -> t "@R.No@" ] ;', lexc)
    assert "where @R.No@ fails" in obstacle_of(grammar.explain("cat")).message


def test_a_stage_that_cannot_be_followed_is_named_and_nothing_blamed(tmp_path):
    grammar = script(tmp_path, "regex Words .o. Borders ;\nsubstitute symbol k for c\n")
    for explanation in grammar.explain("cats"), grammar.explain("kat", analysis="kat+N+Pl"):
        assert not explanation.accepted
        assert not explanation.routes
        assert explanation.reasons[0].startswith("the cause cannot be named: the stage")
        assert "a.foma:5) cannot be followed" in explanation.reasons[0]
    assert grammar.explain("kats").accepted
    assert "it is analysed as kat+N+Pl" in grammar.explain("kats").notes
    assert "the real route may differ" in grammar.explain("foxs").notes[0]


def test_of_a_union_the_first_branch_is_followed(tmp_path):
    grammar = script(tmp_path, "regex [ Words .o. Borders ] | {dog} ;")
    assert not grammar.explain("cats").notes
    assert grammar.explain("dog").accepted
    assert '"union"' in grammar.explain("dog").notes[0]
    assert obstacle_of(grammar.explain("dogs")).message.startswith("in the first branch of")


def test_a_subtraction_is_blamed_for_a_route_that_nothing_else_stops(tmp_path):
    grammar = script(tmp_path, "regex [ Words - {cat} ] .o. Borders ;", SMALL.replace("+N:0", ""))
    assert obstacle_of(grammar.explain("cat")).name == "subtraction"


def test_without_a_lexicon_the_verdict_stands_alone(tmp_path):
    grammar = compiled(tmp_path, {"a.att": "0\t1\ta\tb\n1\n", "b.regex": "b -> c ;"})
    assert grammar.explain("c").accepted
    assert "it generates c" in grammar.explain(analysis="a").notes
    (reason,) = grammar.explain("b", analysis="a").reasons
    assert "a.att, and has no lexicon entries" in reason
    assert '"b.regex"' in reason


def test_stages_that_insert_and_delete_without_end_are_survived(tmp_path):
    grammar = script(tmp_path, "regex [ ? | 0:? ]* .o. Words .o. [ ? | ?:0 | 0:x ]* ;")
    assert grammar.explain("cxxs").routes[0].surface == "cxxs"
    assert not (explanation := grammar.explain("qqq")).accepted
    assert explanation.reasons


def test_a_search_through_stages_admits_that_it_was_cut_short(grammar, monkeypatch):
    monkeypatch.setattr(finder, "_STAGE_STEPS", 50)
    assert grammar.explain("foxes").accepted
    assert grammar.explain("foxs").reasons == [
        "the cause cannot be named: the search through the stages was cut short"
    ]


def test_json_and_a_failing_test_name_the_stage(folder, monkeypatch):
    monkeypatch.chdir(folder)
    done = CliRunner().invoke(main, ["explain", "-g", "staged.tlfst", "--format", "json", "cates"])
    record = json.loads(done.stdout)
    assert record["cause"] == "stage"
    assert [stage["blocked"] for stage in record["routes"][0]["stages"]] == [True, False, False]
    Path("t.yaml").write_text("Tests:\n  Nouns:\n    fox+N+Pl: foxs\n")
    done = CliRunner().invoke(main, ["test", "-g", "staged.tlfst", "t.yaml"])
    assert '    why: stage "Insert" turns fox>s into fox>es (spelling.foma:1)' in done.stdout
