# Model-labelled forms of ordinals and abbreviations.
Tests:
  Ordinals decline like adjectives:
    erst+ADJ+Ord+Pos+Masc+Nom+Sg+Strong: erster
    zweit+ADJ+Ord+Pos: zweit
    zweit+ADJ+Ord+Pos+Neut+Nom+Sg+Mixed: zweites
    dritt+ADJ+Ord+Pos+Fem+Dat+Sg+Weak: dritten
    acht+ADJ+Ord+Pos+Masc+Dat+Sg+Strong: achtem
    einundzwanzigst+ADJ+Ord+Pos+Fem+Nom+Sg+Weak: einundzwanzigste
    hunderterst+ADJ+Ord+Pos+Masc+Acc+Sg+Weak: hundertersten
    letzt+ADJ+Ord+Pos+AnyGender+Gen+Pl+Strong: letzter

  Abbreviations:
    z. B.+ADV+Abbr: [z. B., z.B.]
    GmbH+NOUN+Fem+Abbr+Nom+Pl: [GmbHs, GmbH]
    Pkw+NOUN+Masc+Abbr+Gen+Sg: [Pkw, Pkws]
    km+NOUN+Masc+Abbr+Dat+Pl: km
