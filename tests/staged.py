"""Small grammars with stages."""

import twolevel

LEXC = """Multichar_Symbols +N +V +Sg +Pl +Past +Sem/Ani +Err +v1 @P.Mass.on@ @D.Mass@
LEXICON Root
Nouns ;
Verbs ;
LEXICON Nouns
fox+Sem/Ani:fox Noun ;
cat+Sem/Ani:cat Noun ;
spy Noun ;
cup Noun ;
cup+Err:kup Noun ;
hat+v1:hat Noun ;
@P.Mass.on@rice Noun ;
cup:cupp Noun ; ! Dir/LR
gun:gunn Noun ; ! Dir/RL
LEXICON Verbs
walk Verb ;
LEXICON Noun
+N+Sg:0 # ;
+N+Pl:%>s Countable ;
LEXICON Countable
@D.Mass@ # ;
LEXICON Verb
+V:0 # ;
+V+Past:%>ed # ;
"""
FILES = {
    "words.lexc": LEXC,
    "rules.twolc": """Alphabet a b c d e f g h i k l m n o p r s t u w x y y:i %> ;
Rules
"y to i" y:i <=> p _ %> s ;
""",
    "spelling.foma": """define Insert [..] -> e || [ x | i ] ">" _ s ;
define Borders ">" -> 0 ;
regex Insert .o. Borders ;
""",
    "tags.regex": '0 <- "+Sem/Ani" ;\n',
    "errors.regex": '~$"+Err" ;\n',
    "variants.regex": '0 (<-) "+v1" ;\n',
    "relax.regex": "c (->) C::2 ;\n",
    "grammar.toml": """format = 1
lexicons = ["words.lexc"]
rules = "rules.twolc"
directions = true

[[stages]]
file = "spelling.foma"

[[stages]]
file = "tags.regex"
side = "upper"

[[stages]]
file = "errors.regex"
side = "upper"
only = "generator"

[[stages]]
file = "variants.regex"
side = "upper"
only = "generator"

[[stages]]
file = "relax.regex"
only = "analyser"
""",
}


def compiled(folder, files, *sources):
    """Of all the files in their order, unless some are named."""
    for name, text in files.items():
        (folder / name).write_text(text, encoding="utf-8")
    return twolevel.compile(*(folder / name for name in sources or files))


def project(folder, changes=()):
    return compiled(folder, FILES | dict(changes), "grammar.toml")
