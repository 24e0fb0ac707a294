"""Finds the exceptions that a grammar is hyphenated with."""

import os

from twolevel.api.bundled import SOURCE_FOLDER
from twolevel.grammar.hyphenation import Exceptions
from twolevel.grammar.sources import read_toml
from twolevel.morphology.dictionary import Dictionary
from twolevel.syntax.decoding import read_source
from twolevel.text.hyphenation.german.hyphenator import Hyphenators


def hyphenators_for(dictionary: Dictionary) -> Hyphenators:
    container, values = dictionary.grammar.container, {}

    def complain(keys: tuple[str, ...], message: str) -> None:
        raise container.damaged(f"its hyphenation's {'.'.join(keys)} {message}")

    if "hyphenation" in container:
        values = container.json("hyphenation")
    elif dictionary.grammar.settings.format == 1:  # Those of the bundled grammar were built in.
        values = read_toml(read_source(os.path.join(SOURCE_FOLDER, "de", "hyphenation.toml")))
    return Hyphenators(dictionary, Exceptions(values, complain))
