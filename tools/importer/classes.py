"""Classes that only pair up the hand-written endings. Their names say what they hold."""

from __future__ import annotations

import re
from collections.abc import Iterable

from .stems import lexc_text

WEAK_VERBS = {"weak": "WeakStem", "eln": "StemInEl", "ern": "StemInEr", "nen": "StemInN"}
WEAK_VERBS |= {"plain": "PlainStem", "n": "WeakStem"}
UNCOMPARED_IN_COMPOUNDS = "A_regular_uncompared-in-compounds"
_STYLES = {"rare": "+Rare", "obsolete": "+Arch", "regional": "+Vrnc", "misspelt": "+Misspelt"}
_AUXILIARIES = {"": "+Haben", "_sein": "+Sein", "_haben/sein": "+HabenSein"}
_GENITIVES_LACKED = {"masc": {"ens"}, "neut": {"en", "n", "ns"}}

_DESCRIPTION = """\
The classes that the stems use.
N_<gender>_<genitive singular>_<nominative plural> cites a noun as a dictionary does; the endings
are in affixes/nouns.lexc. A second plural takes a second line, with a no-singular class,
and so does a second genitive, with also-. _rare, _obsolete, _regional or _misspelt marks a line.
A_<kind>_uncompared is an adjective whose comparison is read, but generated only on request.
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
    uncompared = [f"{name}_uncompared" for name in written if name.startswith("A_")]
    return names + weak + [f"{name}_no-ge" for name in verbs] + uncompared


def halves(name: str) -> list[str]:
    """A noun class as its singular and its plural among the candidates; any other as it is."""
    noun = re.fullmatch("(N_(?:masc|fem|neut))_(.+)_(.+)", name)
    if not noun or "_no-" in name:
        return [name]
    return [f"{noun[1]}_{noun[2]}_no-plural", f"{noun[1]}_no-singular_{noun[3]}"]


def class_lexc(names: Iterable[str]) -> str:
    wanted = {*names}
    wanted |= {name.replace("_no-ge", "") for name in wanted}
    return lexc_text(_DESCRIPTION, {name: _lines(name) for name in sorted(wanted) if _lines(name)})


def _lines(name: str) -> list[str]:
    if "_no-ge" in name:
        return [f"@P.Ge.never@ {name.replace('_no-ge', '')} ;"]
    plain, style = re.fullmatch(f"(.+?)(?:_({'|'.join(_STYLES)}))?", name).groups()  # type: ignore[union-attr]
    mark = _STYLES.get(style, "")
    if name.endswith("_uncompared"):
        return [f"@P.Marked.on@ {name.removesuffix('_uncompared')} ;"]
    if name == UNCOMPARED_IN_COMPOUNDS:
        flags = "@D.Formed@", "@R.Formed@@R.Aller@", "@R.Formed@@D.Aller@@P.Marked.on@"
        return [f"{flag} A_regular ;" for flag in flags]
    if verb := re.fullmatch(f"V_({'|'.join(WEAK_VERBS)})(_.*|)", plain):
        return [f"+VERB{_AUXILIARIES[verb[2]]}{mark}:0 {WEAK_VERBS[verb[1]]} ;"]
    if mark and name.startswith("V_"):
        return [f"{mark}:0 {plain} ;"]
    if noun := re.fullmatch("N_(masc|fem|neut)_([^_]+)_([^_]+)", plain):
        tags = f"+NOUN+{noun[1].title()}"
        entry = f"@P.Marked.on@{tags}{mark}:@P.Marked.on@" if mark else f"{tags}:0"
        return [
            f"{entry} {end} ;" for end in (f"Sg_{noun[2]}", f"Pl_{noun[3]}") if "_no-" not in end
        ]
    return []
