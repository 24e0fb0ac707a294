"""Tags in any order, for the kernel and its Python twins."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import twolevel

FEATURES = {"+Sg": "Number=Sing", "Pl+": "Number=Plur", "<gen>": "Case=Gen", "+Other": ""}
FEATURES |= {"+M": "Gender=Masc", "F+": "Gender=Fem Number=Sing", "+Der": "Case=Nom", "+Cmp#": ""}
CLASSES = {"+N": "NOUN", "V+": "VERB", "+Agent": "NOUN Gender=Masc"}
OTHERS = '[word_formation]\njoint = "+Joint"\nderivation = ["+Der", "+Agent"]\n'
NOUNS = '[classes.NOUN]\ninherent = ["Gender"]\ncitation = ["+Sg"]\n'
TAGS = [*FEATURES, *CLASSES, "+Joint"]

slot = st.lists(st.sampled_from([*TAGS, "+N", "a", "a", "ö", "#", "0"]), min_size=1, max_size=3)


def escaped(symbol):
    return symbol.translate(str.maketrans({mark: f"%{mark}" for mark in "<>#"}))


def answers(morphology, words):
    readings = [a for word in words for a in morphology.analyze(word)]
    lemmas = [morphology.lemmatize(word) or word for word in words]  # Some have no letters.
    found = [[(a, a.pos, a.features) for a in readings], lemmas]
    for word in sorted({*words, *(reading.lemma for reading in readings)}):
        found.append({frozenset(paradigm) for paradigm in morphology.paradigms(word)})
        found.append(set(morphology.inflect(word, Number="Sing")))
    return found


@pytest.mark.filterwarnings("ignore::twolevel.GrammarWarning")
@settings(max_examples=300)
@given(st.lists(slot, min_size=2, max_size=6), st.booleans())
def test_both_count_the_same_tags(python_twin, tmp_path_factory, slots, has_classes):
    lines, words = [f"Multichar_Symbols {' '.join(map(escaped, TAGS))}"], ["w"]
    lines += ["LEXICON Root", "0:w L0 ;"]
    for number, symbols in enumerate(slots):
        letters = "xxy"[: len(symbols)]  # Some words have several readings.
        lines.append(f"LEXICON L{number}")
        lines += [
            f'{escaped(symbol)}:{letter} L{number + 1} "weight: {weight * 3**number}" ;'
            for weight, (symbol, letter) in enumerate(zip(symbols, letters, strict=True))
        ]
        words = [word + letter for word in words for letter in sorted(set(letters))]
    folder = tmp_path_factory.mktemp("grammar")
    (folder / "a.lexc").write_text("\n".join([*lines, f"LEXICON L{len(slots)}", "# ;"]), "utf-8")
    meanings = FEATURES | CLASSES if has_classes else FEATURES
    table = "".join(f'"{tag}" = "{meaning}"\n' for tag, meaning in meanings.items())
    toml = f'lexicons = "a.lexc"\n[tags]\n{table}{OTHERS}{NOUNS * has_classes}'
    (folder / "grammar.toml").write_text(toml, encoding="utf-8")
    morphology = twolevel.compile(folder / "grammar.toml")

    with python_twin(morphology) as twin:
        expected = answers(twin, words)
    assert answers(morphology, words) == expected
    features = {a.text: a.features for word in words for a in morphology.analyze(word)}
    for form in (form for word in words for p in morphology.paradigms(word) for form in p):
        assert form.features == features.get(form.text, form.features)
