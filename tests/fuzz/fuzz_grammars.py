"""Fuzzes the lexc or twolc parser, and the compiler behind it, with atheris.

    pip install atheris
    python tests/fuzz/fuzz_grammars.py lexc|twolc CORPUS_FOLDER -max_total_time=600

The conformance cases seed the corpus. Anything but a `TwolevelError` is a finding, and
belongs in test_findings.py.
"""

import contextlib
import sys
from pathlib import Path

import atheris

with atheris.instrument_imports(include=["twolevel"]):
    from twolevel.compiler import build_network, read_grammar
    from twolevel.errors import TwolevelError
    from twolevel.syntax.decoding import source_from_text

WORDS = source_from_text("LEXICON Root\nkat # ;\nsa#e # ;\n< a ? > # ;", "words.lexc")
TOKENS = """LEXICON END Multichar_Symbols Definitions weight: Alphabet Diacritics Sets Rules where
except matched mixed and in <=> /<= ==> <== <[ ]> .#. .o. .O. .x. .P. .-u. ./. <> -> <- <-> @-> @>
->@ (->) || // ,, ... [..] $. $? ^2 ^{1,2} ::-1 .r .i .u `[ @P.A.B@ @_IDENTITY_SYMBOL_@ @#@ %0"""


def compile_bytes(language, data):
    source = source_from_text(data.decode(errors="replace"), f"input.{language}")
    files = ([source], None) if language == "lexc" else ([WORDS], source)
    try:
        build_network(*read_grammar(*files, resolve=len(data) % 2 == 0, report=str), report=str)
    except TwolevelError as error:
        str(error)


def main():
    program, language, folder, *options = sys.argv
    corpus = Path(folder)
    with contextlib.suppress(FileExistsError):
        corpus.mkdir(parents=True)
        for seed in Path(__file__).parents[1].glob(f"conformance/*/*.{language}"):
            (corpus / seed.parent.name).write_bytes(seed.read_bytes())
    dictionary = corpus.with_suffix(".dict")
    dictionary.write_text(
        "".join(f'" {token} "\n"{token}"\n' for token in TOKENS.split()), encoding="utf-8"
    )
    arguments = [program, folder, f"-dict={dictionary}", "-max_len=600", "-timeout=60", *options]
    atheris.Setup(arguments, lambda data: compile_bytes(language, data))
    atheris.Fuzz()


if __name__ == "__main__":
    main()
