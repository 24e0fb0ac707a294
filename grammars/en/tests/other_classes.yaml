# English adjectives, adverbs and closed classes. Model-labelled.
Tests:
  Comparison:
    tall+ADJ+Pos: tall
    tall+ADJ+Cmp: taller
    tall+ADJ+Sup: tallest
    happy+ADJ+Pos: happy
    happy+ADJ+Cmp: [happier, ~happyer]
    happy+ADJ+Sup: happiest
    large+ADJ+Pos: large
    large+ADJ+Cmp: larger
    large+ADJ+Sup: largest
    big+ADJ+Pos: big
    big+ADJ+Cmp: [bigger, ~biger]
    big+ADJ+Sup: biggest
    free+ADJ+Pos: free
    free+ADJ+Cmp: freer
    free+ADJ+Sup: freest
    gray+ADJ+Pos: gray
    gray+ADJ+Cmp: grayer
    gray+ADJ+Sup: grayest
    beautiful+ADJ+Cmp: ~beautifuler
    early+ADV+Cmp: earlier

  Irregular comparison:
    good+ADJ+Pos: good
    good+ADJ+Cmp: [better, ~gooder]
    good+ADJ+Sup: best
    far+ADJ+Pos: far
    far+ADJ+Cmp: [further, farther]
    far+ADJ+Sup: [furthest, farthest]
    well+ADV+Sup: best

  Pronouns:
    I+PRON+Prs+1+Sg+Nom: I
    I+PRON+Prs+1+Sg+Acc: me
    I+PRON+Prs+1+Sg+Gen+Poss: my
    I+PRON+Prs+1+Sg+Poss: mine
    I+PRON+Prs+1+Sg+Acc+Reflex: myself
    you+PRON+Prs+2+Pl+Acc+Reflex: yourselves
    it+PRON+Prs+3+Neut+Sg+Gen+Poss: [its, ~it's]
    who+PRON+IntRel+Acc: whom

  Determiners and numerals:
    a+DET+Indef: [a, an]
    this+DET+Dem+Pl: these
    forty-two+NUM+Card: forty-two
    1066+NUM+Card: 1066
