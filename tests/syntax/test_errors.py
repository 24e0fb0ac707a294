"""Each error has the right place, and one mistake gives one error."""

import pytest
from compiler.helpers import ROOT, errors_of, pairs, relation

RULES = "Alphabet a b c a:b ;\nRules\n"


def assert_single(problems, line, column, words):
    assert [(p.line, p.column) for p in problems] == [(line, column)], problems
    assert words in problems[0].message
    assert problems[0].hint


@pytest.mark.parametrize(
    ("entries", "line", "column", "words"),
    [
        ("cat #\ndog # ;", 2, 6, "missing `;`"),
        ("cat #", 2, 6, "missing `;`"),
        ("cat N\nLEXICON N\n# ;", 2, 6, "missing `;`"),
        ("N\nV ;\nLEXICON N\n# ;\nLEXICON V\n# ;", 2, 2, "missing `;`"),
        ("#\nRoot ;", 2, 2, "missing `;`"),
        ("a: Root\n# ;", 2, 8, "missing `;`"),
        ('cat # "gloss"\ndog # ;', 2, 14, "missing `;`"),
        ("cat # dog # ;", 2, 7, "missing `;`"),
        ("< a > #\n< b > # ;", 2, 8, "missing `;`"),
        ("cat # ;;", 2, 8, "doubled"),
        ('ca"t # ;\ndog # ;', 2, 3, "stray quote"),
        ('cat # "gloss ;\ndog # ;', 2, 7, "stray quote"),
        ("a:b:c # ;", 2, 4, "second `:`"),
        ("a: ;", 2, 3, "no continuation"),
        ("ice cream # ;", 2, 11, "too many parts"),
        ("cat<n> # ;", 2, 4, "stray `<`"),
        ("< a b # ;\ndog # ;", 2, 1, "never closed"),
        ("< [ a | b > # ;", 2, 3, "never closed"),
        ("< {ab > # ;", 2, 3, "never closed"),
        ("< a ] > # ;", 2, 5, "closes no bracket"),
        ("< a | > # ;", 2, 5, "nothing after"),
        ("< * a > # ;", 2, 3, "nothing before"),
        ("< > # ;", 2, 3, "empty"),
        ("< ~[a:b] > # ;", 2, 1, "pairs"),
        ('cat # "weight: heavy" ;', 2, 8, "weight"),
        ("LEXICON\ncat # ;", 2, 1, "no name"),
    ],
)
def test_lexc_entry(entries, line, column, words):
    assert_single(errors_of(ROOT + entries), line, column, words)


@pytest.mark.parametrize(
    ("text", "line", "column", "words"),
    [
        ("", 1, 1, "no LEXICON"),
        ("cat # ;\ndog # ;", 1, 1, "before any LEXICON"),
        (f"Multichar_symbols +N\n{ROOT}# ;", 1, 1, "before any LEXICON"),
        (f"Multichar_Symbols +N ;\n{ROOT}# ;", 1, 22, "in Multichar_Symbols"),
        (f"Definitions\nV = a | e\nC = t ;\n{ROOT}< C V > # ;", 2, 10, "missing `;`"),
    ],
)
def test_lexc_file(text, line, column, words):
    assert_single(errors_of(text), line, column, words)


@pytest.mark.parametrize(
    ("text", "line", "column", "words"),
    [
        ("", 1, 1, "empty"),
        ('Alphabet a b\nRules\n"r" a:b => _ b ;', 1, 13, "missing `;` after the Alphabet"),
        ("Alphabet a - b ;\nRules", 1, 12, "unexpected `-`"),
        ("Alphabet a ;\nSets\nV = a\nC = a ;\nRules", 3, 6, "missing `;`"),
        ('Alphabet a ;\n"r" a:b => _ a ;', 2, 1, "outside `Rules`"),
        (f'{RULES}"r" a:b => _ c\n"s" a:b => c _ ;', 3, 15, "missing `;`"),
        (f'{RULES}"r" a:b => _ c\n  c _ ;', 3, 15, "missing `;`"),
        (f'{RULES}"r a:b => _ c ;\n"s" a:b => c _ ;', 3, 1, "stray quote"),
        (f'{RULES}"r" a:b => _ c ;\n"s a:b => c _ ;', 4, 1, "stray quote"),
        (f"{RULES}a:b => _ c ;", 3, 1, "unexpected"),
        (f'{RULES}"r" a:b => _ c ;\na:b => c _ ;', 4, 1, "no name"),
        (f'{RULES}"r" a:b => [ a | c _ ;', 3, 12, "never closed"),
        (f'{RULES}"r" a:b => _ [ c | ] ;', 3, 18, "nothing after"),
        (f'{RULES}"r" a:b => _ \\ ;', 3, 14, "nothing after"),
        (f'{RULES}"r" a:b => a c ;', 3, 12, "no `_`"),
        (f'{RULES}"r" a:b _ c ;', 3, 9, "unexpected `_`"),
        (f'{RULES}"r" a:b c => _ c ;', 3, 11, "not a pair"),
        (f'{RULES}"r" a:b => _ x: ;', 3, 14, "`x:` matches no pair"),
        (f'{RULES}"r" X:Y => _ ; where X in (a b) Y in (b) matched ;', 3, 33, "differ in length"),
        (f'{RULES}"r" X:b => _ ; where X in (a) mached ;', 3, 31, "unexpected `mached`"),
    ],
)
def test_twolc(text, line, column, words):
    assert_single(errors_of(f"{ROOT}a # ;", text), line, column, words)


def test_one_run_finds_every_error_of_every_file():
    lexc = f'{ROOT}a #\nb # ;;\n"c # ;\n< a | > # ;\n'
    twolc = f'{RULES}"r" a:b => [ _ ;\n"s" a:b => _ x: ;'
    places = [(p.path, p.line) for p in errors_of(lexc, twolc)]
    assert places == [*(("a.lexc", n) for n in (2, 3, 4, 5)), ("r.twolc", 3), ("r.twolc", 4)]


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("Lexicon Root\nLexicon # ;\nEND # ;\nDefinitions # ;", "Lexicon END Definitions"),
        (f'{ROOT}a>b ! c\n : d\n # ! e\n "" ;', "a>b:d"),
        (f"{ROOT}a Empty ;\nb # ;\nLEXICON Empty", "b"),
        (f"NOFLAGS Root ;\nMULTICHAR_SYMBOLS ab\n{ROOT}ab:c # ;", "ab:c"),
        (f"{ROOT}<a>#;<b>#;%%0%%%0 #;", "a b %%0"),
    ],
)
def test_unusual_but_sound_lexc(text, expected):
    assert relation(text) == pairs(expected)
