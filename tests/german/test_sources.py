"""Each rule has pair tests, and HFST reads the sources as we do."""

import re
import shutil
import subprocess
import tomllib
from pathlib import Path

import pytest
from needs import needs_tools

import twolevel

ROOT = Path(__file__).parents[2]
RULES = ROOT / "grammars/de/rules.twolc"
STEM_LINE = re.compile(r"^(?!LEXICON)([^\W\d_]{3,})\S* (?:[NVA]_|Name|Link_|Base|Person)", re.M)


def test_every_rule_has_a_pair_that_holds_and_one_that_fails():
    rules = re.findall(r'^"(.+)"\n((?:.+\n)+)', RULES.read_text(encoding="utf-8"), re.M)
    assert len(rules) > 20
    assert [name for name, body in rules if "!!€" not in body or "!!$" not in body] == []


def joined_sources(every):
    """One lexc file with one Multichar_Symbols, as HFST wants it, and a sample of the stems."""
    folder = RULES.parent
    patterns = tomllib.loads((folder / "grammar.toml").read_text(encoding="utf-8"))["lexicons"]
    symbols, lexicons = [], []
    for path in (path for pattern in patterns for path in sorted(folder.glob(pattern))):
        head, keyword, body = path.read_text(encoding="utf-8").partition("\nLEXICON ")
        symbols.append(head.replace("Multichar_Symbols", ""))
        lines = (keyword + body).splitlines()
        if path.parent.name == "stems" and path.stem not in ("classes", "particles", "bound"):
            starts = {n + d for n, line in enumerate(lines) if "LEXICON" in line for d in (0, 1)}
            lines = [line for n, line in enumerate(lines) if n in starts or n % every == 0]
        lexicons += lines
    return "\n".join(["Multichar_Symbols", *symbols, *lexicons, ""])


@needs_tools("hfst-lexc")
@pytest.mark.filterwarnings("ignore::twolevel.GrammarWarning")
def test_hfst_gives_the_same_analyses(de, tmp_path):
    lexc = joined_sources(every=150)
    (tmp_path / "de.lexc").write_text(lexc, encoding="utf-8")
    ours = twolevel.compile(tmp_path / "de.lexc", RULES)
    lemmas = STEM_LINE.findall(lexc)
    words = {form.form for lemma in lemmas[::2] for p in de.paradigms(lemma)[:1] for form in p}
    words |= {a.capitalize() + b.lower() for a, b in zip(lemmas, lemmas[7:], strict=False)}
    words |= {f"un{lemma}e" for lemma in lemmas} | {"der", "im", "dreizehnte", "z. B."}
    subprocess.run(
        "hfst-lexc -q de.lexc -o lexicon.hfst && hfst-twolc -q rules.twolc -o rules.hfst && "
        "hfst-compose-intersect -1 lexicon.hfst -2 rules.hfst | hfst-invert "
        "| hfst-fst2fst -w -o de.hfstol",
        shell=True,
        check=True,
        cwd=Path(shutil.copy(RULES, tmp_path)).parent,
    )
    lookup = subprocess.run(
        ["hfst-optimized-lookup", "-w", tmp_path / "de.hfstol"],
        input="\n".join(sorted(words)),
        capture_output=True,
        check=True,
        timeout=120,
        encoding="utf-8",
    )
    theirs = {word: {} for word in words}
    for word, text, weight in (line.split("\t") for line in lookup.stdout.splitlines() if line):
        if weight != "+?":
            text = re.sub("@[^@]+@", "", text)
            theirs[word][text] = min(float(weight), theirs[word].get(text, float(weight)))
    assert sum(map(bool, theirs.values())) > 2000
    assert {word: dict(ours.transducer.up(word)) for word in words} == theirs
