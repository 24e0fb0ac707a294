"""German has nothing that another grammar cannot declare, and mistakes are named."""

import re

import pytest

import twolevel

LEXC = """
Multichar_Symbols +V +N +D +A +Avoir +Etre +Sg +Pl +M +F +Pres +Part +Nom +Acc
LEXICON Root
avoir+V+Avoir+Pres+Sg:a # ;  avoir+V+Avoir+Pres+Pl:ont # ;
être+V+Avoir+Pres+Sg:est # ; être+V+Avoir+Pres+Pl:sont # ;
arriver+V+Etre:arriv Verb ;  pleuvoir+V+Avoir+Part+Sg:plu # ; pleuvoir+V+Avoir+Part+Pl:plu # ;
le+D+M+Sg:le # ; le+D+F+Sg:la # ; le+D+M+Pl:les # ; le+D+F+Pl:les # ;
petit+A+M:petit Number ; petit+A+F:petite Number ;
table+N+F:table Number ; il+D+Nom:il # ; il+D+Acc:lui # ;
LEXICON Verb
+Pres+Sg:e # ; +Pres+Pl:ent # ; +Part:é Number ;
LEXICON Number
+Sg:0 # ; +Pl:s # ;
"""
TOML = """format = 2
lexicons = ["a.lexc"]
[tags]
"+V" = "VERB"
"+N" = "NOUN"
"+D" = "DET"
"+A" = "ADJ"
"+Avoir" = "Aux=avoir"
"+Etre" = "Aux=être"
"+Sg" = "Number=Sing"
"+Pl" = "Number=Plur"
"+M" = "Gender=Masc"
"+F" = "Gender=Fem"
"+Nom" = "Case=Nom"
"+Acc" = "Case=Acc"
"+Pres" = "Tense=Pres"
"+Part" = "VerbForm=Part"
[classes.VERB]
inherent = ["Aux"]
[classes.NOUN]
inherent = ["Gender"]
[valency]
files = ["frames.tsv"]
dummies = ["il"]
[patterns.verbs]
classes = ["VERB"]
agree = ["Number"]
frames = { "frame=il" = ["Number=Sing"] }
[patterns.verbs.parts]
has = "$Aux VERB Tense=Pres"
done = "VerbForm=Part"
[patterns.verbs.cells]
"Tense=Perf" = "{has} {done}"
[agreement]
heads = ["NOUN"]
modifiers = ["DET", "ADJ"]
features = ["Number", "Gender"]
[labels.fr]
"Tense=Perf" = "passé composé"
"""
FRAMES = "# Frames\npleuvoir\tVERB\til\narriver\tVERB\tNom; Nom à+Acc\n"


@pytest.fixture
def compiled(tmp_path):
    def compiled(old="", new="", frames=FRAMES):
        assert old in TOML
        files = {"a.lexc": LEXC, "grammar.toml": TOML.replace(old, new), "frames.tsv": frames}
        for name, text in files.items():
            (tmp_path / name).write_text(text, encoding="utf-8")
        return twolevel.compile(tmp_path / "grammar.toml", strict=True)

    return compiled


@pytest.mark.usefixtures("walk")
def test_french(compiled):
    french = compiled()
    assert french.inflect("arriver", Tense="Perf") == ["est arrivé", "sont arrivés"]
    assert french.inflect("pleuvoir", Tense="Perf") == ["a plu"]
    assert french.inflect("la petite table", Number="Plur") == ["les petites tables"]
    assert french.valency("arrivent") == [("Nom",), ("Nom", "à+Acc")]
    assert "passé composé" in french.paradigm("arriver", full=True).to_markdown(labels="fr")


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("{has} {done}", "{hsa} {done}", ":33:2: error: patterns.verbs.cells.Tense=Perf has {hsa}"),
        ("{has} {done}", "{has}", "must have exactly one part that is a form of the word itself"),
        ('done = "VerbForm=Part"', 'done = "VerbForm=Prat"', "did you mean Part?"),
        ("$Aux VERB", "$Axu VERB", "names Axu"),
        ("$Aux VERB", "aovir VERB", "patterns.verbs.parts.has finds no such form of aovir"),
        ('classes = ["VERB"]', "", "patterns.verbs.classes is missing"),
        ('agree = ["Number"]', 'agre = ["Number"]', "did you mean agree?"),
        ('agree = ["Number"]', 'head = "middle"', 'must be "first" or "last"'),
        ('agree = ["Number"]', 'orders = { "" = "{first}" }', "must have {first} and {rest}"),
        ('agree = ["Number"]', 'shown = { "" = "il" }', "must have {}"),
        ('agree = ["Number"]', 'assumed = { "" = "Nmo" }', "is no frame"),
        ('agree = ["Number"]', 'reflexive = "se"', "needs a part with the name pronoun"),
        ('"frame=il"', '"fraem=il"', "did you mean frame?"),
        ('heads = ["NOUN"]', "", "agreement.heads is missing"),
        (
            '"Tense=Perf" = "passé',
            '"Tense=Past" = "passé',
            "names Past, which is no value of Tense",
        ),
        ('"Tense=Perf" = "passé', 'Perf = "passé', "is neither Name=Value nor a word class"),
        ("frames.tsv", "other.tsv", "valency.files names other.tsv"),
    ],
)
def test_a_mistake_in_the_settings(compiled, old, new, message):
    with pytest.raises(twolevel.GrammarError, match=re.escape(message)):
        compiled(old, new)


@pytest.mark.parametrize(
    ("line", "message"),
    [
        ("arriver,VERB,Nom", "parted by tabs"),
        ("arriver\tVREB\tNom", "did you mean VERB?"),
        ("arriver\tVERB\tNom à", "the slot 'à' is neither a case nor word+case"),
        ("arriver\tVERB\tNom\tAux=faire", "names faire, which is no value of Aux"),
    ],
)
def test_a_mistake_in_the_frames(compiled, line, message):
    with pytest.raises(twolevel.GrammarError, match=rf"frames.tsv:4\b.*{re.escape(message)}"):
        compiled(frames=FRAMES + line)
