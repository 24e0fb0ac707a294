# Turkish pronouns, numerals and the question particle. Model-labelled.
Tests:
  Personal pronouns:
    ben+PRON+Prs+1Sg+Nom: ben
    ben+PRON+Prs+1Sg+Acc: beni
    ben+PRON+Prs+1Sg+Dat: [bana, ~bene]
    ben+PRON+Prs+1Sg+Loc: bende
    ben+PRON+Prs+1Sg+Abl: benden
    ben+PRON+Prs+1Sg+Gen: [benim, ~benin]
    ben+PRON+Prs+1Sg+Ins: benimle
    o+PRON+Prs+3Sg+Nom: o
    o+PRON+Prs+3Sg+Acc: onu
    o+PRON+Prs+3Sg+Dat: ona
    o+PRON+Prs+3Sg+Loc: onda
    o+PRON+Prs+3Sg+Abl: ondan
    o+PRON+Prs+3Sg+Gen: onun
    o+PRON+Prs+3Sg+Ins: onunla
    sen+PRON+Prs+2Sg+Dat: sana
    biz+PRON+Prs+1Pl+Gen: bizim
    siz+PRON+Prs+2Pl+Ins: sizinle
    o+PRON+Prs+3Pl+Dat: onlara

  Other pronouns:
    bu+PRON+Dem+Sg+Dat: buna
    şu+PRON+Dem+Pl+Acc: şunları
    ne+PRON+Int+Sg+Gen: neyin
    nere+PRON+Int+Sg+Abl: nereden
    kendi+PRON+Reflex+3Sg+Dat: [kendine, kendisine]

  Ordinals:
    bir+NUM+Ord: birinci
    iki+NUM+Ord: ikinci
    üç+NUM+Ord: üçüncü
    dört+NUM+Ord: dördüncü
    altı+NUM+Ord: altıncı
    kırk+NUM+Ord: kırkıncı

  Question particle:
    mi+AUX+Int+2Sg: [misin, mısın, musun, müsün]
    mi+AUX+Int+3Pl: ~miler
