"""The lexicons that put a particle before its verb, or after it."""

from __future__ import annotations

import textwrap
from collections.abc import Iterable

from . import labelled
from .stems import NOTICE, Stem, alphabetical, comment, lexicon_name

_DESCRIPTION = """\
Particles. Each leads to the verbs listed with it; the free ones also lead to every other verb.
In a main clause a flag carries the particle from before the verb to TrailingParticles."""


def particle_lexc(verbs: Iterable[Stem]) -> str:
    lexicons: dict[str, set[str]] = {}
    for verb in verbs:
        if verb.particle:
            lexicons.setdefault(verb.particle, set()).add(lexicon_name(verb))
    listed = sorted(lexicons, key=alphabetical)
    free = labelled.words("particles")
    every = sorted({*listed, *free}, key=alphabetical)

    def parted(particle: str, tag: str, continuation: str) -> str:
        flag = f"@P.Particle.{particle}@"
        return f"{flag}{particle}{tag}:{flag} {continuation} ;"

    blocks = {
        "JoinedParticles": [f"{p}+Sep:{p} Joined_{p} ;" for p in listed],
        "PartedParticles": [parted(p, "+Sep", n) for p in listed for n in sorted(lexicons[p])],
        "FreeParticles": [f'{p}+FreeSep:{p} AfterFreeParticle "weight: 4" ;' for p in free],
        "FreePartedParticles": [parted(p, "+FreeSep", 'PlainVerbs "weight: 4"') for p in free],
        "TrailingParticles": [f"@R.Particle.{p}@:@R.Particle.{p}@{p} # ;" for p in every],
    }
    infixes = ["", "@P.Infix.ge@:@P.Infix.ge@ge ", "@P.Infix.zu@:@P.Infix.zu@zu "]
    for particle in listed:
        names = sorted(lexicons[particle])
        blocks[f"Joined_{particle}"] = [f"{infix}{name} ;" for name in names for infix in infixes]
    flags = " ".join(f"@P.Particle.{p}@ @R.Particle.{p}@" for p in every)
    return "\n".join(
        [
            comment(_DESCRIPTION) + NOTICE,
            f"Multichar_Symbols\n{textwrap.fill(flags, 100)}\n",
            *(f"LEXICON {name}\n" + "\n".join(lines) + "\n" for name, lines in blocks.items()),
        ]
    )
