"""`explain`: entries, aligned rows, and the cause of each refusal."""

import json
import pickle
import subprocess
from pathlib import Path

import pytest
from needs import needs_tools

import twolevel

LEXC = """Multichar_Symbols +N +Pl +Neg +A ^Umlaut ^Lost @P.Neg.on@ @D.Neg@ @R.Neg.on@
LEXICON Root
Stems ;
@P.Neg.on@+Neg:@P.Neg.on@un Stems ;
LEXICON Stems
fox Noun ;
spy Noun ;
man+N+Pl:mana^Umlaut # "weight: 2" ;
kind+A:kind # ;
< [ q | z ]+ > Noun ;
odd+A:odd^Lost # ;
yak+N:yak # ;
stub Nowhere ;
couth+A:couth Bound ;
LEXICON Bound
@R.Neg.on@ # ;
LEXICON Noun
@D.Neg@+N:@D.Neg@ Number ;
LEXICON Number
# ;
+Pl:%>s # ;
"""
RULES = """Alphabet a e i k m n p s x y a:e y:i 0:e %>:0 %^Umlaut:0 ;
Rules
"y to i" y:i <=> p _ %>: ;
"e before s" 0:e <=> [ x | y:i ] %>: _ s ;
"Umlaut" a:e <=> m _ ?* %^Umlaut: ;
"No final k" k /<= _ .#. ;
"""
CONFORMANCE = Path(__file__).parents[2] / "conformance"
pytestmark = pytest.mark.filterwarnings("ignore::twolevel.GrammarWarning")


@pytest.fixture(scope="module")
def grammar():
    return twolevel.compile_text(LEXC, RULES)


def test_an_accepted_word_has_entries_rows_and_rules(grammar):
    explanation = grammar.explain("spies")
    (route,) = explanation.routes
    assert (explanation.accepted, explanation.cause) == (True, None)
    assert (route.analysis, route.lexical, route.surface) == ("spy+N+Pl", "spy>s", "spies")
    assert [entry.line for entry in route.entries] == [3, 7, 18, 21]
    assert [(route.columns[c.position], c.reason, c.rule, c.line) for c in route.changes] == [
        (("y", "y", "i"), "required", "y to i", 3),
        (("+Pl", ">", ""), "alphabet", "", 0),
        (("", "", "e"), "required", "e before s", 4),
    ]
    assert "analysis  s p y +N +Pl 0 0\n   lexical   s p y 0  >   0 s\n" in str(explanation)
    assert pickle.loads(pickle.dumps(explanation)) == explanation


def test_an_expression_is_one_entry(grammar):
    (route,) = grammar.explain("qzqs").routes
    assert route.entries[1][:4] == ("Stems", tuple("qzq"), tuple("qzq"), "Noun")


@pytest.mark.parametrize(
    ("question", "cause", "name", "words"),
    [
        ({"word": "spys"}, "rule", "y to i", "requires y:i"),
        ({"word": "foxs"}, "rule", "e before s", "requires the insertion 0:e before s"),
        ({"word": "yak"}, "rule", "No final k", "forbids k:k"),
        ({"word": "unfox"}, "flag", "@D.Neg@", "@P.Neg.on@ came before, at <lexc>:4"),
        ({"word": "odd"}, "alphabet", "^Lost:0", "reaches the surface unchanged"),
        ({"word": "foxy"}, "lexicon", "Number", "after fox, no entry goes on with y"),
        ({"word": "ki"}, "lexicon", "Stems", "cannot end after ki"),
        ({"word": "wolf"}, "lexicon", "Stems", "no word begins like wolf"),
        ({"word": ""}, "lexicon", "Stems", "the empty string is no word"),
        ({"analysis": "fox+N+pl"}, "lexicon", "Number", "did you mean `+Pl`"),
        ({"analysis": "kind+A+Pl"}, "lexicon", "", "+Pl is left over"),
        ({"analysis": "stub+N"}, "lexicon", "Nowhere", "LEXICON Nowhere is not defined"),
        ({"analysis": "couth+A"}, "flag", "@R.Neg.on@", "nothing has set Neg"),
        ({"analysis": "yak+N"}, "rule", "No final k", "forbids k:k"),
        ({"analysis": "fox+N+Pl", "word": "foxs"}, "rule", "e before s", "insertion"),
        ({"analysis": "fox+N+Pl", "word": "vixens"}, "lexicon", "Number", "lexical string fox>s"),
        ({"lexical": "map>s", "word": "mapes"}, "rule", "e before s", "does not allow 0:e"),
        ({"lexical": "spy", "word": "spi"}, "rule", "y to i", "does not allow y:i"),
        ({"lexical": "spy", "word": "spe"}, "alphabet", "y:e", "which has y:y, y:i"),
    ],
)
def test_a_refusal_names_its_cause(grammar, question, cause, name, words):
    explanation = grammar.explain(**question)
    obstacle = explanation.routes[0].obstacles[0]
    assert (explanation.accepted, explanation.cause, obstacle.name) == (False, cause, name)
    assert words in obstacle.message
    assert words in str(explanation)


def test_the_blame_falls_on_the_centre_not_on_the_end_of_its_context(grammar):
    (route,) = grammar.explain("mana0", lexical="mana^Umlaut").routes
    assert [obstacle.position for obstacle in route.obstacles] == [1]


def test_rules_that_contradict_each_other_are_both_shown():
    rules = 'Alphabet a x:b x:c ; Rules "to b" x:b <= a _ ; "to c" x:c <= _ a ;'
    explanation = twolevel.compile_text("LEXICON Root\naxa # ;", rules).explain(analysis="axa")
    blocked = {route.surface: route.obstacles[0].name for route in explanation.routes}
    assert blocked == {"aba": "to c", "aca": "to b"}


def test_a_default_names_the_rules_that_bar_the_other_choices():
    rules = 'Alphabet t A:a A:e A:i ; Rules "e" A:e => _ t ; "no i" A:i /<= t _ ;'
    (route,) = twolevel.compile_text("LEXICON Root\ntA # ;", rules).explain("ta").routes
    assert {(c.reason, c.rule) for c in route.changes} == {("left", "e"), ("left", "no i")}


def test_without_rules_the_lexicon_is_to_blame():
    explanation = twolevel.compile_text("LEXICON Root\nler # ;").explain("lar", analysis="ler")
    assert "the lexicon gives ler, and the grammar has no rules" in str(explanation)


def test_a_longer_symbol_that_swallows_the_input_is_named():
    lexc = "Multichar_Symbols ch\nLEXICON Root\ncho # ;\nac More ;\nLEXICON More\nh # ;"
    assert twolevel.compile_text(lexc).explain("ach").routes[0].obstacles[0][:2] == ("input", "ch")


def test_rules_are_tried_without_a_lexicon(tmp_path, run):
    (tmp_path / "a.twolc").write_text(RULES, encoding="utf-8")
    rules = twolevel.compile_rules(tmp_path / "a.twolc")
    assert [route.surface for route in rules.explain(lexical="copy>s").routes] == ["copies"]
    assert rules.explain("copies", lexical="copy>s").accepted
    assert rules.explain("copi0es", lexical="copy>0s").accepted
    assert not rules.explain("copie0s", lexical="copy>0s").accepted
    done = run("explain", "-g", "a.twolc", "--pair", "box>s", "boxs", "--format", "json")
    assert json.loads(done.stdout)["routes"][0]["obstacles"][0]["name"] == "e before s"
    assert "need a lexicon" in run("explain", "-g", "a.twolc", "--tree").stderr


@pytest.mark.parametrize(
    ("word", "surface"), [("FÜSSE", "Füße"), ("Sagte", "sagte"), ("Fußtisch", "Fußtisch")]
)
def test_a_word_is_explained_as_it_is_analysed(toy, word, surface):
    routes = toy.explain(word).routes
    assert {(r.analysis, r.surface) for r in routes} == {
        (a.text.removesuffix("+Swiss"), surface) for a in toy.analyze(word)
    }


def test_added_words_are_explained(toy):
    explanation = toy.extend([twolevel.Word("Fall", like="Ball")]).explain("Fällen")
    assert [route.lexical for route in explanation.routes] == ["Fall^Umlauten"]


@pytest.mark.parametrize(
    ("word", "demand"), [("redte", "requires {dentalE}:e"), ("fahrst", "requires a:ä")]
)
def test_the_effort_suffices_to_blame_a_german_rule(de, word, demand):
    (obstacle,) = de.explain(word).routes[0].obstacles
    assert demand in obstacle.message


def test_a_bundled_grammar_points_at_its_sources(de):
    stem = next(e for e in de.explain("Kindern").routes[0].entries if e.upper[:4] == tuple("Kind"))
    assert Path(stem.path).read_text(encoding="utf-8").split("\n")[stem.line - 1].startswith("Kind")


@pytest.mark.parametrize("folder", sorted(CONFORMANCE.glob("*/")), ids=lambda folder: folder.name)
def test_the_routes_agree_with_lookup(folder):
    sources = sorted(folder.glob("*.lexc")) + sorted(folder.glob("*.twolc"))
    expected = json.loads((folder / "expected.json").read_text(encoding="utf-8"))
    if not (expected.get("generate") or expected.get("analyze")):
        pytest.skip("a grammar with errors")
    grammar = twolevel.compile(*sources)
    for text in expected.get("generate", ()):
        explanation = grammar.explain(analysis=text)
        forms = set(grammar.generate(text))
        found = {route.surface for route in explanation.routes if not route.obstacles}
        assert found == forms or (explanation.notes and found < forms), text
        assert explanation.accepted == bool(forms) == (explanation.cause is None), text
    for word in expected.get("analyze", ()):
        explanation = grammar.explain(word)
        texts = {analysis.text for analysis in grammar.analyze(word)}
        found = {route.analysis for route in explanation.routes if not route.obstacles}
        assert found == texts or (explanation.notes and found < texts), word
        assert explanation.accepted == bool(texts) == (explanation.cause is None), word


def test_the_tree_shows_each_lexicon_once(grammar):
    assert str(grammar.lexicon_tree()).splitlines() == [
        "Root",
        "└─ Stems (2 entries)",
        "   ├─ Noun (3 entries)",
        "   │  └─ Number",
        "   │     └─ # (2 entries)",
        "   ├─ # (4 entries)",
        "   ├─ Nowhere (undefined or empty)",
        "   └─ Bound",
        "      └─ #",
    ]
    with pytest.raises(ValueError, match="did you mean `Noun`"):
        grammar.lexicon_tree("Nuon")


def test_a_cycle_ends_the_tree(toy):
    assert "Nouns (see above)" in str(toy.lexicon_tree())


@needs_tools("dot")
def test_graphviz_draws_names_and_symbols_as_text():
    name = r"A\N&amp"
    grammar = twolevel.compile_text(
        f'LEXICON Root\n%":\\ {name} ;\nLEXICON {name}\nx # "weight: 2" ;'
    )

    def texts(dot):
        done = subprocess.run(
            ["dot", "-Tjson"], input=dot, capture_output=True, encoding="utf-8", check=True
        )
        drawn = json.loads(done.stdout)
        steps = [
            step for item in drawn["objects"] + drawn["edges"] for step in item.get("_ldraw_", ())
        ]
        return {step["text"] for step in steps if step["op"] == "T"}

    assert texts(grammar.lexicon_tree().to_dot()) == {"Root", name, "#", "1"}
    assert '":\\' in texts(grammar.to_dot())


def test_a_large_transducer_is_not_drawn(de):
    with pytest.raises(twolevel.LimitError, match="--tree --dot"):
        de.to_dot()
