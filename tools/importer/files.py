"""The text of each file that the importer writes."""

from __future__ import annotations

from pathlib import Path

from .classes import class_lexc
from .formation.listed_splits import listed_splits
from .formation.noun_parts import NounParts
from .formation.other_parts import name_part_lines, phrase_part_lines, verb_part_lines
from .grammar import LEXC, ROOT
from .lexicon import Lexicon
from .nouns.misspellings import misspelt_lines
from .stems import RAREST, lexc_text, lines_by_lexicon
from .verbs.particles import particle_lexc

_DESCRIPTIONS = {
    "nouns": "Nouns. Those in FreeNounStems are too short, rare or odd to end a compound.\n"
    "Second plurals and genitives, and words in a marked style, are among the Variants.",
    "names": "Names.",
    "verbs": "Verbs. Verbs_ab holds the verbs with the particle ab, and so on.",
    "adjectives": "Adjectives, and the participles that are seen declined or compared.",
    "adverbs": "Adverbs and interjections that the closed classes lack.",
}


def files(lexicon: Lexicon) -> dict[Path, str]:
    texts = _stem_files(lexicon) | _part_files(lexicon)
    words = lexicon.nouns + lexicon.names + lexicon.adjectives
    splits = listed_splits(words, lexicon.compounds, lexicon.evidence.wiktionary)
    paths = {LEXC / "stems" / f"{name}.lexc": text for name, text in texts.items()}
    return paths | {ROOT / "grammars" / "de" / "splits.tsv": splits}


def _stem_files(lexicon: Lexicon) -> dict[str, str]:
    misspelt = {
        "MisspeltNouns": misspelt_lines(lexicon.nouns),
        "MisspeltNames": misspelt_lines(lexicon.names),
    }
    classes = {stem.continuation(pattern) for stem in lexicon.stems for pattern in stem.patterns}
    classes |= {line.split()[1] for line in misspelt["MisspeltNouns"]}
    texts = {
        "classes": class_lexc(classes),
        "particles": particle_lexc(lexicon.verbs),
        "misspellings": lexc_text("Well-known misspellings, under the right lemma.", misspelt),
    }
    for name, stems in [
        ("nouns", lexicon.nouns),
        ("names", lexicon.names),
        ("verbs", lexicon.verbs),
        ("adjectives", lexicon.adjectives + lexicon.participles),
        ("adverbs", lexicon.adverbs),
    ]:
        lexicons = dict(sorted(lines_by_lexicon(stems).items()))
        added = {key: lexicons.pop(key) for key in list(lexicons) if key.startswith("Labelled")}
        texts[name] = lexc_text(_DESCRIPTIONS[name], lexicons)
        if added:
            description = f"Model-labelled {name}, from tools/labelled."
            texts[f"labelled_{name}"] = lexc_text(description, added)
    return texts


def _part_files(lexicon: Lexicon) -> dict[str, str]:
    nouns = [noun for noun in lexicon.nouns if not noun.style]
    verbs = [verb for verb in lexicon.verbs if not verb.style and verb.weight <= 2 * RAREST]
    evidence = lexicon.evidence
    capitalised = {word.lemma for word in nouns + lexicon.names}
    return {
        "noun_parts": lexc_text(
            "Nouns and names as first parts of compounds, a line for each linking element, and\n"
            "nouns as bases of derivation.",
            {
                "NounParts": NounParts(nouns, lexicon.compounds).lines(),
                "NameParts": name_part_lines(lexicon.names),
            },
        ),
        "other_parts": lexc_text(
            "Verbs as first parts of compounds, and the words of a phrase before a hyphen.",
            {"VerbParts": verb_part_lines(verbs, lexicon.compounds)}
            | phrase_part_lines(evidence.english, evidence.counts, capitalised),
        ),
    }
