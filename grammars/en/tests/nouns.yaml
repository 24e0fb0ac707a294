# English nouns. Model-labelled.
Tests:
  Regular:
    cat+NOUN+Sg: cat
    cat+NOUN+Sg+Gen: cat's
    cat+NOUN+Pl: [cats, ~cates]
    cat+NOUN+Pl+Gen: [cats', ~cats's]

  e after a sibilant:
    fox+NOUN+Pl: [foxes, ~foxs]
    church+NOUN+Pl: churches
    dish+NOUN+Pl: dishes
    bus+NOUN+Pl: buses
    quiz+NOUN+Pl: [quizzes, ~quizes]
    stomach+NOUN+Pl: [stomachs, ~stomaches]
    month+NOUN+Pl: months
    horse+NOUN+Pl: horses

  Final y:
    city+NOUN+Pl: [cities, ~citys]
    day+NOUN+Pl: [days, ~daies]
    guy+NOUN+Pl: guys
    soliloquy+NOUN+Pl: soliloquies
    city+NOUN+Sg+Gen: city's
    city+NOUN+Pl+Gen: cities'

  Final f and o:
    leaf+NOUN+Pl: [leaves, ~leafs]
    knife+NOUN+Pl: knives
    roof+NOUN+Pl: [roofs, ~rooves]
    safe+NOUN+Pl: safes
    potato+NOUN+Pl: potatoes
    photo+NOUN+Pl: [photos, ~photoes]

  Irregular:
    child+NOUN+Sg: child
    child+NOUN+Sg+Gen: child's
    child+NOUN+Pl: [children, ~childs]
    child+NOUN+Pl+Gen: children's
    mouse+NOUN+Pl: mice
    woman+NOUN+Pl: women
    sheep+NOUN+Pl: [sheep, ~sheeps]
    series+NOUN+Pl: series
    person+NOUN+Pl: [people, persons]
    trousers+NOUN+Pl: trousers
    information+NOUN+Pl: ~informations

  Foreign:
    crisis+NOUN+Pl: crises
    criterion+NOUN+Pl: criteria
    index+NOUN+Pl: [indices, indexes]
    corpus+NOUN+Pl: corpora
    larva+NOUN+Pl: larvae
    crisis+NOUN+Pl+Gen: crises'
