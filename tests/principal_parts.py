"""The cells from which a reader can tell the whole paradigm, as the reviewed tables hold them."""

THIRD = {"Mood": "Ind", "Person": "3", "Number": "Sing"}
FEMININE = {"Case": "Nom", "Gender": "Fem", "Number": "Sing"}
CELLS = {
    "NOUN": [{"Case": "Gen", "Number": "Sing"}, {"Case": "Nom", "Number": "Plur"}],
    "VERB": [
        THIRD | {"Tense": "Pres"},
        THIRD | {"Tense": "Past"},
        {"VerbForm": "Part", "Tense": "Past"},
    ],
    "ADJ": [FEMININE | {"Degree": degree} for degree in ("Pos", "Cmp", "Sup")],
}
OWN_FEATURE = {"NOUN": "Gender", "VERB": "Auxiliary"}


def principal_parts(de, lemma, pos):
    """Of the likeliest word with this lemma: its gender or auxiliary, then each cell."""
    paradigm = de.paradigm(lemma, pos)
    own = [paradigm.features[OWN_FEATURE[pos]]] if pos in OWN_FEATURE else []
    return [paradigm.lemma, *own, *(cell(paradigm, wanted) for wanted in CELLS[pos])]


def cell(paradigm, wanted):
    forms = {}
    for form in sorted(paradigm, key=lambda form: ("Style" in form.features, form.weight)):
        features = form.features
        is_plain = features.get("Clause") != "Sub" and "Strong" in features.get(
            "Declension", "Strong"
        )
        if is_plain and all(value in features.get(name, "") for name, value in wanted.items()):
            forms.setdefault(form.form, form.form + "?" * ("Style" in features))
    return ",".join(forms.values()) or "-"
