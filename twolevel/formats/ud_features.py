"""Parts a word's features between the FEATS and MISC columns of CoNLL-U."""

import re
from collections.abc import Mapping

from twolevel.grammar.settings import SPELLING, Settings

_WELL_FORMED = re.compile(
    r"[A-Z][A-Za-z0-9]*(\[[a-z0-9]+\])?=[A-Z0-9][A-Za-z0-9]*(,[A-Z0-9][A-Za-z0-9]*)*"
).fullmatch


def parted_features(
    features: Mapping[str, str], pos: str | None, settings: Settings
) -> tuple[dict[str, str], dict[str, str]]:
    """Those for FEATS, and those for MISC. A feature stays whole, with its values sorted."""
    feats: dict[str, str] = {}
    misc: dict[str, str] = {}
    for name in sorted(features, key=str.lower):
        values = sorted(set(features[name].split(",")), key=str.lower)
        listed = ",".join(values)
        fits = _WELL_FORMED(f"{name}={listed}") and _is_permitted(name, values, pos, settings)
        (feats if fits else misc)[name] = listed
    return feats, misc


def _is_permitted(name: str, values: list[str], pos: str | None, settings: Settings) -> bool:
    if not settings.conllu_features:
        return name != SPELLING
    permitted = (item.partition("=") for item in settings.conllu_features.get(pos or "", ()))
    return any(
        own == name and (not listed or set(values) <= set(listed.split(",")))
        for own, _, listed in permitted
    )
