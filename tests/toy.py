"""A small grammar that uses every part of grammar.toml."""

TOY_FILES = {
    "toy.lexc": """
Multichar_Symbols +N +V +M +F +Sg +Pl +Nom +Dat +Rare +Inf +Past +Hom2 +Joint +Link +Dim
^Umlaut ^Small

LEXICON Root
Nouns ;
Verbs ;

LEXICON Nouns
Bank F_umlaut "weight: 2" ;
Bank+Hom2:Bank F_en "weight: 3" ;
Frau F_en "weight: 1" ;
Zeitung F_en_s "weight: 4" ;
Wohnung F_en_s "weight: 4" ;
Fuß M_umlaut "weight: 2" ;
Ball M_umlaut "weight: 2" ;
Sturm M_umlaut "weight: 3" ;
Fußball M_umlaut "weight: 3" ;
Tisch M_e "weight: 3" ;
Fisch M_e "weight: 3" ;

LEXICON Verbs
fischen:fisch Weak "weight: 5" ;
sagen:sag Weak "weight: 1" ;
fragen:frag Weak "weight: 1" ;

LEXICON Weak
+V+Inf:en # ;
+V+Past+Sg:te # ;
+V+Past+Pl:ten # ;

LEXICON M_e
+N+M:0 Singular_e ;
+N+M+Pl:e Plural ;
+N:0 Joint "weight: 100" ;

LEXICON M_umlaut
+N+M:0 Singular_e ;
+N+M+Pl:^Umlaute Plural ;
+N:0 Joint "weight: 100" ;
+N+Dim+N+M:^Umlautling Singular "weight: 100" ;

LEXICON F_umlaut
+N+F:0 Singular ;
+N+F+Pl:^Umlaute Plural ;

LEXICON F_en_s
F_en ;
+N+Link:s Joint "weight: 100" ;

LEXICON F_en
+N+F:0 Singular ;
+N+F+Pl+Nom:en # ;
+N+F+Pl+Dat:en # ;

LEXICON Singular_e
Singular ;
+Sg+Dat+Rare:e # ;

LEXICON Singular
+Sg+Nom:0 # ;
+Sg+Dat:0 # "weight: 1" ;

LEXICON Plural
+Nom:0 # ;
+Dat:n # ;

LEXICON Joint
+Joint:^Small Nouns ;
""",
    "toy.twolc": """
Alphabet a b c d e f g h i j k l m n o p q r s t u v w x y z ä ö ü ß B F S T W Z
  a:ä o:ö u:ü B:b F:f S:s T:t W:w Z:z %^Umlaut:0 %^Small:0 ;
Sets
C = b c d f g h j k l m n p q r s t v w x z ß ;
Rules
"Umlaut" X:Y <=> _ C* %^Umlaut: ; where X in ( a o u ) Y in ( ä ö ü ) matched ;
"Small letter" X:Y <=> %^Small: _ ; where X in ( B F S T W Z ) Y in ( b f s t w z ) matched ;
""",
    "grammar.toml": """
lexicons = ["*.lexc"]
rules = "toy.twolc"

[tags]
"+N" = "NOUN"
"+V" = "VERB"
"+M" = "Gender=Masc"
"+F" = "Gender=Fem"
"+Sg" = "Number=Sing"
"+Pl" = "Number=Plur"
"+Nom" = "Case=Nom"
"+Dat" = "Case=Dat"
"+Rare" = "Style=Rare"
"+Inf" = "VerbForm=Inf"
"+Past" = "Tense=Past"

[case]
sentence_initial = 3
all_caps = 0

[features]
last = ["Style=Rare"]

[classes.NOUN]
inherent = ["Gender"]
citation = ["+Sg+Nom"]
tables = [{ rows = ["Case"], columns = ["Number"] }]

[word_formation]
joint = "+Joint"
derivation = ["+Dim"]
weight = 100

[spellings.Swiss]
read = [["ss", "ß"]]
write = [["ß", "ss"]]

[spellings.Ascii]
read = [["ae", "ä"], ["ue", "ü"]]
write = [["ä", "ae"], ["ü", "ue"]]

[guesser]
lexicons = ["Nouns", "Verbs"]
heads = ["NOUN"]
""",
}
