"""Classes that only pair up the hand-written endings. Their names say what they hold."""

from __future__ import annotations

import re
from collections.abc import Iterable

from .stems import lexc_text

WEAK_VERBS = {"weak": "WeakStem", "eln": "StemInEl", "ern": "StemInEr"}
_AUXILIARIES = {"": "+Haben", "_sein": "+Sein", "_haben/sein": "+HabenSein"}
_GENITIVES_LACKED = {"masc": {"ens"}, "neut": {"en", "n", "ns"}}

_DESCRIPTION = """\
The classes that the stems use.
N_<gender>_<genitive singular>_<nominative plural> cites a noun as a dictionary does; the endings
are in affixes/nouns.lexc. A second plural takes a second line, with a no-singular class.
V_<kind>_<perfect auxiliary, unless haben> is a weak verb; _no-ge marks a participle without ge-."""


def candidates(written: list[str]) -> list[str]:
    """The classes that fitting tries, given the names of the hand-written lexicons."""
    singulars, plurals = (
        [name[3:] for name in written if re.fullmatch(f"{kind}_[a-z/-]+", name)]
        for kind in ("Sg", "Pl")
    )
    names = ["N_fem_zero_no-plural"]
    for gender, lacked in _GENITIVES_LACKED.items():
        names += [f"N_{gender}_{kind}_no-plural" for kind in singulars if kind not in lacked]
    names += [f"N_{g}_no-singular_{kind}" for g in ("masc", "fem", "neut") for kind in plurals]
    weak = [f"V_{kind}{auxiliary}" for kind in WEAK_VERBS for auxiliary in _AUXILIARIES]
    verbs = weak + [name for name in written if name.startswith("V_")]
    return names + weak + [f"{name}_no-ge" for name in verbs]


def halves(name: str) -> list[str]:
    """A noun class as its singular and its plural among the candidates; any other as it is."""
    noun = re.fullmatch("(N_(?:masc|fem|neut))_(.+)_(.+)", name)
    if not noun or "_no-" in name:
        return [name]
    return [f"{noun[1]}_{noun[2]}_no-plural", f"{noun[1]}_no-singular_{noun[3]}"]


def class_lexc(names: Iterable[str]) -> str:
    wanted = {*names}
    wanted |= {name.removesuffix("_no-ge") for name in wanted}
    return lexc_text(_DESCRIPTION, {name: _lines(name) for name in sorted(wanted) if _lines(name)})


def _lines(name: str) -> list[str]:
    if name.endswith("_no-ge"):
        return [f"@P.Ge.never@ {name.removesuffix('_no-ge')} ;"]
    if verb := re.fullmatch(f"V_({'|'.join(WEAK_VERBS)})(_.*|)", name):
        return [f"+VERB{_AUXILIARIES[verb[2]]}:0 {WEAK_VERBS[verb[1]]} ;"]
    if noun := re.fullmatch("N_(masc|fem|neut)_(.+)_(.+)", name):
        endings = [f"Sg_{noun[2]}", f"Pl_{noun[3]}"]
        return [f"+NOUN+{noun[1].title()}:0 {end} ;" for end in endings if "_no-" not in end]
    return []
