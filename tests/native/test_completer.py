"""Generation in the kernel, against its Python twin and against the transducer itself."""

import dataclasses
import pickle

import pytest
from hypothesis import example, given, settings
from hypothesis import strategies as st

import twolevel
from twolevel.morphology.inflecting import completer

WORDS = {
    "de": "gehen anrufen umfahren sein Haus See Leute schön gut der ich zwei Gurkenregalen "
    "unfachmännischerer vorbeischwimmen Blorfung blorfen irregehen Ost-West-Konflikt",
    "en": "go good child",
    "tr": "kitap gelmek",
}
FEATURES = {
    "de": [
        {"Mood": "Ind", "Tense": "Past", "Person": 3, "Number": "Sing"},
        {"Case": "Dat", "Number": "Plur", "Gender": "Fem"},
        {"VerbForm": "Part"},
        {"Style": "Coll"},
        {"Number": "Plur", "Spelling": "Swiss"},
    ],
    "en": [{"Number": "Plur"}, {"Tense": "Past"}],
    "tr": [{"Case": "Dat", "Number": "Plur"}, {"Person": 1, "Number": "Sing"}],
}


def answers(morphology, word, choices):
    paradigms = [(p.lemma, p.guessed, p.forms) for p in morphology.paradigms(word)]
    return paradigms, [morphology.inflect(word, **features) for features in choices]


@pytest.mark.parametrize("name", WORDS)
def test_both_give_the_same_forms_in_the_same_order(name, python_twin, monkeypatch):
    morphology, words = twolevel.load(name), WORDS[name].split()
    with python_twin(morphology) as twin:
        expected = [answers(twin, word, FEATURES[name]) for word in words]
    assert all(paradigms for paradigms, _ in expected)
    monkeypatch.delattr(completer, "completions")  # The kernel may hand none of these over.
    for _ in range(3):  # Nothing may be left over from an earlier walk.
        assert [answers(morphology, word, FEATURES[name]) for word in words] == expected


TAGS = {"+N": "NOUN", "+V": "VERB", "+Sg": "Number=Sing", "+Pl": "Number=Plur"}
TAGS |= {"+Any": "Number=Plur,Sing", "+Nom": "Case=Nom", "+Gen": "Case=Gen", "+Other": ""}
FLAGS = ["@P.F.x@", "@P.F.y@", "@R.F.x@", "@D.F@", "@C.F@", "@U.G.x@", "@D.G.x@"]
endings = st.tuples(
    st.sampled_from(["", "", *FLAGS]),
    st.sampled_from(["", *TAGS]),
    st.sampled_from(["", "s", "en"]),
    st.integers(0, 2),
)
lexicons = st.lists(st.lists(endings, min_size=1, max_size=3), min_size=1, max_size=4)
queries = st.fixed_dictionaries(
    {},
    optional={"Number": st.sampled_from(["Sing", "Plur"]), "Case": st.sampled_from(["Nom", "Gen"])},
)


@pytest.mark.filterwarnings("ignore::twolevel.GrammarWarning")
@settings(max_examples=150)
@given(lexicons, queries)
@example([[("@P.F.x@", "+N", "", 0)]], {})
def test_pruning_loses_no_form_of_any_grammar(python_twin, tmp_path_factory, lexicons, wanted):
    """Tags here override each other, change the word class, and stand among flags."""
    lines = [f"Multichar_Symbols {' '.join([*TAGS, *FLAGS])}", "LEXICON Root", "a+N:a L0 ;"]
    for number, entries in enumerate(lexicons):
        lines.append(f"LEXICON L{number}")
        for flag, tag, letters, weight in entries:
            onward = f"L{number + 1}" if number + 1 < len(lexicons) else "#"
            lines.append(f'{flag}{tag or 0}:{flag}{letters or 0} {onward} "weight: {weight}" ;')
    folder = tmp_path_factory.mktemp("grammar")
    (folder / "a.lexc").write_text("\n".join([*lines, "# ;"]), encoding="utf-8")
    table = "".join(f'"{tag}" = "{meaning}"\n' for tag, meaning in TAGS.items())
    (folder / "grammar.toml").write_text(f'lexicons = "a.lexc"\n[tags]\n{table}', encoding="utf-8")
    morphology = twolevel.compile(folder / "grammar.toml")

    every = [form for paradigm in morphology.paradigms("a") for form in paradigm]
    assert all(form.form in morphology.generate(form.text) for form in every)
    fitting = {
        form.form
        for form in every
        if all(value in form.features.get(name, "").split(",") for name, value in wanted.items())
    }
    assert set(morphology.inflect("a", **wanted)) == fitting
    with python_twin(morphology) as twin:
        assert set(twin.inflect("a", **wanted)) == fitting
        assert {form for paradigm in twin.paradigms("a") for form in paradigm} == set(every)


def test_a_form_from_the_kernel_is_plain_data(toy, kernel):
    form = toy.paradigm("Ball").forms[-1]
    fields = dataclasses.asdict(form)
    assert fields == {
        "form": "Bällen",
        "pos": "NOUN",
        "features": {"Gender": "Masc", "Number": "Plur", "Case": "Dat"},
        "tags": ("+N", "+M", "+Pl", "+Dat"),
        "text": "Ball+N+M+Pl+Dat",
        "weight": 2.0,
    }
    assert {form} == {type(form)(**fields), pickle.loads(pickle.dumps(form))}
    assert dataclasses.replace(form, form="x").tags == form.tags
    with pytest.raises(AttributeError):
        form.form = "x"
