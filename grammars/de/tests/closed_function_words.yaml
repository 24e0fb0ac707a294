# Model-labelled paradigms of articles, determiners, pronouns and prepositions.
Tests:
  Definite article:
    der+DET+Art+Def+Masc+Nom+Sg: der
    der+DET+Art+Def+Masc+Acc+Sg: den
    der+DET+Art+Def+Masc+Dat+Sg: dem
    der+DET+Art+Def+Masc+Gen+Sg: des
    der+DET+Art+Def+Fem+Nom+Sg: die
    der+DET+Art+Def+Fem+Dat+Sg: der
    der+DET+Art+Def+Neut+Acc+Sg: das
    der+DET+Art+Def+AnyGender+Nom+Pl: die
    der+DET+Art+Def+AnyGender+Dat+Pl: den
    der+DET+Art+Def+AnyGender+Gen+Pl: der

  Ein-words have no ending in three cells, but their pronouns do:
    ein+DET+Art+Indef+Masc+Nom+Sg: ein
    ein+DET+Art+Indef+Neut+Acc+Sg: ein
    ein+DET+Art+Indef+Fem+Gen+Sg: einer
    ein+PRON+Some+Masc+Nom+Sg: einer
    ein+PRON+Some+Neut+Nom+Sg: eines
    ein+PRON+Some+Neut+Nom+Sg+Short: eins
    kein+DET+None+AnyGender+Dat+Pl: keinen
    kein+PRON+None+Masc+Nom+Sg: keiner

  Possessives in -er may lose the e:
    unser+DET+Poss+1+Masc+Nom+Sg: unser
    unser+DET+Poss+1+Fem+Nom+Sg: [unsere, unsre]
    unser+DET+Poss+1+Masc+Dat+Sg+Short: unserm
    euer+DET+Poss+2+Neut+Nom+Sg: euer
    euer+DET+Poss+2+Fem+Dat+Sg: [eurer, euerer]
    Ihr+DET+Poss+2+Polite+Masc+Acc+Sg: Ihren

  Both halves of derselbe and derjenige inflect:
    derselbe+DET+Dem+Masc+Nom+Sg: derselbe
    derselbe+DET+Dem+Masc+Gen+Sg: desselben
    derselbe+DET+Dem+Neut+Acc+Sg: dasselbe
    derjenige+DET+Dem+Fem+Dat+Sg: derjenigen
    derjenige+DET+Dem+AnyGender+Nom+Pl: diejenigen

  Quantifiers:
    jeder+DET+Tot+Neut+Gen+Sg: [jedes, jeden]
    alle+DET+Tot+Neut+Dat+Sg: allem
    beide+DET+Tot+AnyGender+Nom+Pl+Strong: beide
    beide+DET+Tot+AnyGender+Nom+Pl+Weak: beiden
    anderer+DET+Some+Neut+Nom+Sg+Strong: [anderes, andres]

  Personal pronouns:
    ich+PRON+Prs+1+Nom+Sg: ich
    ich+PRON+Prs+1+Acc+Sg: mich
    ich+PRON+Prs+1+Dat+Sg+Reflex: mir
    du+PRON+Prs+2+Gen+Sg: deiner
    er+PRON+Prs+3+Masc+Acc+Sg: ihn
    es+PRON+Prs+3+Neut+Nom+Sg+Short: ["'s", "’s", s]
    sie+PRON+Prs+3+Fem+Dat+Sg: ihr
    sie+PRON+Prs+3+AnyGender+Dat+Pl: ihnen
    wir+PRON+Prs+1+Acc+Pl: uns
    ihr+PRON+Prs+2+Dat+Pl: euch
    Sie+PRON+Prs+2+Polite+Dat+Pl: Ihnen

  Relative, interrogative and indefinite pronouns:
    der+PRON+DemRel+Masc+Gen+Sg: dessen
    der+PRON+DemRel+AnyGender+Dat+Pl: denen
    der+PRON+DemRel+AnyGender+Gen+Pl: [deren, derer]
    wer+PRON+IntRel+Gen+Sg: wessen
    jemand+PRON+Some+Dat+Sg: [jemandem, jemand]

  Contractions:
    in+ADP+Art+Def+Neut+Dat+Sg: im
    in+ADP+Art+Def+Neut+Acc+Sg: [ins, in's, in’s]
    von+ADP+Art+Def+Masc+Dat+Sg: vom
    zu+ADP+Art+Def+Fem+Dat+Sg: zur
    über+ADP+Art+Def+Masc+Acc+Sg: übern

  Compared adverbs:
    gern+ADV+Cmp: lieber
    gern+ADV+Sup: liebsten
    oft+ADV+Cmp: öfter
    bald+ADV+Cmp: eher
