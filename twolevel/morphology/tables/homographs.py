"""Tells apart the paradigms whose headings would be the same."""

from dataclasses import replace

from twolevel.morphology.paradigm import Paradigm, heading


def told_apart(paradigms: list[Paradigm]) -> list[Paradigm]:
    """Each such one gets a sign: for each rival, its first form in a cell that the rival lacks."""
    if len(paradigms) < 2:
        return paradigms
    headings, signed = list(map(heading, paradigms)), []
    for paradigm, own in zip(paradigms, headings, strict=True):
        rivals = [p for p, h in zip(paradigms, headings, strict=True) if h == own]
        signs = {_own_form(paradigm, rival): None for rival in rivals if rival is not paradigm}
        sign = ", ".join(filter(None, signs))
        signed.append(replace(paradigm, _sign=sign) if sign else paradigm)
    return signed


def _own_form(paradigm: Paradigm, rival: Paradigm) -> str:
    """Rather one that the rival has nowhere."""
    theirs = {form.form for form in rival}
    cells = {(form.form, *form.features.items()) for form in rival}
    own = [form.form for form in paradigm if (form.form, *form.features.items()) not in cells]
    return next((form for form in own if form not in theirs), own[0] if own else "")
