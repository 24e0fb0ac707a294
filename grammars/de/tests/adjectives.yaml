# Model-labelled paradigms of adjectives. A list gives every form of a cell, the usual one first.
Tests:
  Regular:
    klein+ADJ+Pos: klein
    klein+ADJ+Pos+Masc+Nom+Sg+Strong: kleiner
    klein+ADJ+Pos+Neut+Dat+Sg+Strong: kleinem
    klein+ADJ+Pos+Fem+Nom+Sg+Weak: kleine
    klein+ADJ+Pos+AnyGender+Acc+Pl+Mixed: kleinen
    klein+ADJ+Cmp: kleiner
    klein+ADJ+Cmp+Neut+Nom+Sg+Mixed: kleineres
    klein+ADJ+Sup: am kleinsten
    klein+ADJ+Sup+Fem+Nom+Sg+Weak: kleinste

  Umlaut and -est:
    kurz+ADJ+Pos: kurz
    kurz+ADJ+Pos+Masc+Nom+Sg+Strong: kurzer
    kurz+ADJ+Pos+Neut+Dat+Sg+Strong: kurzem
    kurz+ADJ+Pos+Fem+Nom+Sg+Weak: kurze
    kurz+ADJ+Pos+AnyGender+Acc+Pl+Mixed: kurzen
    kurz+ADJ+Cmp: kürzer
    kurz+ADJ+Cmp+Neut+Nom+Sg+Mixed: kürzeres
    kurz+ADJ+Sup: am kürzesten
    kurz+ADJ+Sup+Fem+Nom+Sg+Weak: kürzeste

  Optional umlaut:
    schmal+ADJ+Cmp: [schmaler, schmäler]
    schmal+ADJ+Sup+Fem+Nom+Sg+Weak: [schmalste, schmälste]

  Elision:
    nobel+ADJ+Pos: nobel
    nobel+ADJ+Pos+Masc+Nom+Sg+Strong: nobler
    nobel+ADJ+Pos+Neut+Dat+Sg+Strong: noblem
    nobel+ADJ+Pos+Fem+Nom+Sg+Weak: noble
    nobel+ADJ+Pos+AnyGender+Acc+Pl+Mixed: noblen
    nobel+ADJ+Cmp: nobler
    nobel+ADJ+Cmp+Neut+Nom+Sg+Mixed: nobleres
    nobel+ADJ+Sup: am nobelsten
    nobel+ADJ+Sup+Fem+Nom+Sg+Weak: nobelste

  In -e:
    müde+ADJ+Pos: müde
    müde+ADJ+Pos+Masc+Nom+Sg+Strong: müder
    müde+ADJ+Pos+Neut+Dat+Sg+Strong: müdem
    müde+ADJ+Pos+Fem+Nom+Sg+Weak: müde
    müde+ADJ+Pos+AnyGender+Acc+Pl+Mixed: müden
    müde+ADJ+Cmp: müder
    müde+ADJ+Cmp+Neut+Nom+Sg+Mixed: müderes
    müde+ADJ+Sup: am müdesten
    müde+ADJ+Sup+Fem+Nom+Sg+Weak: müdeste

  Unstressed -isch:
    typisch+ADJ+Sup: am typischsten
    typisch+ADJ+Sup+Fem+Nom+Sg+Weak: typischste

  Participle:
    spannend+ADJ+Pos: spannend
    spannend+ADJ+Cmp: spannender
    spannend+ADJ+Sup+Fem+Nom+Sg+Weak: spannendste

  hoch:
    hoch+ADJ+Pos: hoch
    hoch+ADJ+Pos+Masc+Nom+Sg+Strong: hoher
    hoch+ADJ+Pos+Neut+Dat+Sg+Strong: hohem
    hoch+ADJ+Pos+Fem+Nom+Sg+Weak: hohe
    hoch+ADJ+Pos+AnyGender+Acc+Pl+Mixed: hohen
    hoch+ADJ+Cmp: höher
    hoch+ADJ+Cmp+Neut+Nom+Sg+Mixed: höheres
    hoch+ADJ+Sup: am höchsten
    hoch+ADJ+Sup+Fem+Nom+Sg+Weak: höchste

  nah:
    nah+ADJ+Pos: [nah, nahe]
    nah+ADJ+Pos+Masc+Nom+Sg+Strong: naher
    nah+ADJ+Cmp: näher
    nah+ADJ+Sup: am nächsten
    nah+ADJ+Sup+Fem+Nom+Sg+Weak: nächste

  Attributive only:
    inner+ADJ+Pos+Masc+Nom+Sg+Strong: innerer
    inner+ADJ+Pos+Fem+Nom+Sg+Weak: innere
    inner+ADJ+Sup+Fem+Nom+Sg+Weak: innerste

  Uninflected:
    rosa+ADJ+Pos: rosa
    rosa+ADJ+Pos+Invariant: rosa
