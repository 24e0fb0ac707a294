"""The lexicons that put a particle before its verb, or after it."""

from __future__ import annotations

import textwrap
from collections.abc import Iterable

from ..sources import labelled
from ..stems import NOTICE, Stem, alphabetical, comment, lexicon_name

_DESCRIPTION = """\
Particles. Each leads to the verbs listed with it; the free ones also lead to every other verb.
In a main clause a flag carries the particle from before the verb to TrailingParticles, where two
particles are two words. A fixed particle stays before its verb."""
_INFIXES = ["", "@P.Infix.ge@:@P.Infix.ge@ge ", "@P.Infix.zu@:@P.Infix.zu@zu "]


def particle_lexc(verbs: Iterable[Stem]) -> str:
    """In the names of lexicons and flags, an underscore parts two particles."""
    parting: dict[str, set[str]] = {}
    fixed: dict[str, set[str]] = {}
    for verb in sorted(verbs, key=lambda verb: alphabetical(verb.particle)):
        if verb.particle:
            kind, _, particle = verb.lexicon.partition("_")
            lexicons = fixed if kind == "FixedVerbs" else parting
            lexicons.setdefault(particle, set()).add(lexicon_name(verb))
    free = [p.replace(" ", "_") for p, kind in labelled.rows("particles", 1, 2) if not kind]
    every = sorted({*parting, *free}, key=alphabetical)

    def joined(particle: str, tag: str, continuation: str) -> str:
        letters = particle.replace("_", "")
        return f"{letters}{tag}:{letters} {continuation} ;"

    def parted(particle: str, tag: str, continuation: str) -> str:
        flag = f"@P.Particle.{particle}@"
        return f"{flag}{particle.replace('_', '')}{tag}:{flag} {continuation} ;"

    blocks = {
        "JoinedParticles": [joined(p, "+Sep", f"Joined_{p}") for p in parting],
        "FixedParticles": [joined(p, "+Sep", f"Fixed_{p}") for p in fixed],
        "PartedParticles": [parted(p, "+Sep", n) for p in parting for n in sorted(parting[p])],
        "FreeParticles": [joined(p, "+FreeSep", 'AfterFreeParticle "weight: 4"') for p in free],
        "FreePartedParticles": [parted(p, "+FreeSep", 'PlainVerbs "weight: 4"') for p in free],
        "TrailingParticles": [
            f"@R.Particle.{p}@:@R.Particle.{p}@{p.replace('_', '% ')} # ;" for p in every
        ],
    }
    for kind, lexicons in ("Joined", parting), ("Fixed", fixed):
        for particle, names in lexicons.items():
            blocks[f"{kind}_{particle}"] = [f"{i}{n} ;" for n in sorted(names) for i in _INFIXES]
    flags = " ".join(f"@P.Particle.{p}@ @R.Particle.{p}@" for p in every)
    return "\n".join(
        [
            comment(_DESCRIPTION) + NOTICE,
            f"Multichar_Symbols\n{textwrap.fill(flags, 100)}\n",
            *(f"LEXICON {name}\n" + "\n".join(lines) + "\n" for name, lines in blocks.items()),
        ]
    )
