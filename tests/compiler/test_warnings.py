import pytest
from compiler.helpers import ROOT, warnings_of, word_list

RULES = "Alphabet a b c a:b a:c ;\nSets Vowel = a ;\nRules\n"
MARKED = "Alphabet a b c a:b %{weak%}:0 ;\nRules\n"
WORDS = f"{ROOT}abc # ;"


@pytest.mark.parametrize(
    ("lexc", "twolc", "place", "words"),
    [
        (f"{ROOT}a Noun ;\nb Nuon ;\nLEXICON Noun\n# ;", None, (3, 3), "did you mean `Noun`"),
        (f"{WORDS}\nLEXICON Lost\n# ;", None, (3, 9), "unreachable"),
        (f"{WORDS}\n{WORDS}", None, (3, 9), "already opened at a.lexc:1"),
        (f"Multichar_Symbols +Acr\n{ROOT}a+Arc:a # ;", None, (3, 2), "did you mean `+Acr`"),
        (f"Multichar_Symbols +N\n{ROOT}+N+Nom:0 # ;", None, (3, 3), "`+Nom` is not declared"),
        (f"Multichar_Symbols %<n%>\n{ROOT}a%<pl%>:a # ;", None, (3, 2), "`<pl>` is not declared"),
        (f"Multichar_Symbols +N\n{ROOT}+N+Ine:0 # ;", None, (3, 3), "declare it under"),
        (f"Multichar_Symbols {{A}}\n{ROOT}a:{{weak}} # ;", None, (3, 3), "declare it under"),
        (f"Multichar_Symbols +A\n{ROOT}a+A # ;", RULES, (3, 2), "left of a colon: `+A:0`"),
        (WORDS, f'{MARKED}"r" a:b => _ {{weak}} ;', (3, 15), "is written `%{weak%}`"),
        (WORDS, f'{MARKED}"r" a:b => _ %{{weak%}} ;', (3, 14), "write `%{weak%}:`"),
        (f"{ROOT}a@P.X.Y@ # ;", None, (2, 2), "flag `@P.X.Y@` is not declared"),
        (f"Multichar_Symbols @D.X@\n{ROOT}a@D.X@:a # ;", None, (3, 2), "upper side only"),
        (f"{ROOT}a\u00a0b # ;", None, (2, 2), "NO-BREAK SPACE"),
        (f"{ROOT}ä # ;\nö # ;\nu\u0308 # ;", None, (4, 1), "normal forms"),
        (f"Definitions Vowel = a ;\n{ROOT}< Vowl > # ;", None, (3, 1), "did you mean `Vowel`"),
        (WORDS, f'{RULES}"r" a:b <=>', (4, 9), "no context"),
        (f"{ROOT}a Root ;", None, (2, 0), "accepts no word"),
        (WORDS, f'{RULES}"r" a:b => _ Vowle ;', (4, 14), "did you mean `Vowel`"),
        (WORDS, f'{RULES}"r" b:c => _ a ;', (4, 5), "`b:c` is not in the Alphabet"),
        (WORDS, f'{RULES}"r" Vowel:0 => _ a ;', (4, 5), "matches no pair"),
        (WORDS, f'{RULES}"r" a:b => _ a ;;', (4, 17), "doubled"),
        (WORDS, f'{RULES}"r" b /<= _ c ;', (2, 0), "rules or their Alphabet block"),
        (f"{ROOT}ab:a>b # ;", RULES, (2, 5), "do not know `>`"),
        (f"{ROOT}axb # ;", RULES, (2, 2), "do not know `x`"),
        (f"Multichar_Symbols ^U\n{ROOT}a:a^U # ;", RULES, (3, 4), "do not know `^U`"),
        (f"{ROOT}a # ;\nb # ;", "Alphabet a:b ; Rules", (3, 1), "only on the surface"),
        (WORDS, "Alphabet a b c ;\nSets V = a, b ;\nRules", (2, 11), "`a,` is one symbol"),
        (WORDS, "Alphabet a b c ;\nSets V = a,b ;\nRules", (2, 11), "spaces alone"),
        (WORDS, "Alphabet a b c ;\nSets V = a , b ;\nRules", (2, 12), "`,` is a member"),
        (WORDS, "Alphabet a b c a:b, a:c ;\nRules", (1, 19), "items of the Alphabet"),
        (f"Multichar_Symbols +V\n{ROOT}Fut+:ta # ;", None, (3, 1), "`Fut+` is not declared"),
        (f"Multichar_Symbols +V\n{ROOT}Fut+soma+V:tasoma # ;", None, (3, 1), "`Fut+` is not"),
        (f"Multichar_Symbols 1Sg+\n{ROOT}1Sg+neg+:si # ;", None, (3, 5), "`neg+` is not"),
    ],
)
def test_warning(lexc, twolc, place, words):
    (warning,) = warnings_of(lexc, twolc)
    assert (warning.line, warning.column, warning.severity) == (*place, "warning")
    assert words in str(warning)


def test_commas_in_a_where_list():
    found = warnings_of(WORDS, f'{RULES}"r" a:b => _ X ; where X in ( b, c ) ;')
    assert any("items of a `where` list" in problem.message for problem in found)


def test_a_conflict_names_both_rules_and_a_word():
    rules = f'{RULES}"wide" a:b <= _ c ;\n"narrow" a:c <= b _ c ;'
    (warning,) = warnings_of(WORDS, rules)
    assert warning.line == 5
    assert all(part in warning.message for part in ('"wide"', '"narrow"', "r.twolc:4", "`b _ c`"))
    assert not warnings_of(WORDS, rules, resolve=True)


@pytest.mark.parametrize(
    ("lexc", "twolc"),
    [
        (f"{ROOT}C++ # ;\n1+1 # ;\n[x] # ;\na%\u00a0b # ; ! a\u00a0comment +Tag", None),
        (f"Multichar_Symbols %<n%>\n{ROOT}a%<n%>+mi:ami # ;", None),
        (f"Multichar_Symbols +Cmp Neg+\n{ROOT}Neg+un+Cmpdach+Cmp0:undach # ;", None),
        (f"{ROOT}u\u0308 # ; ! ü", None),
        (f"{ROOT}a-1. # ;", RULES),
        (WORDS, "Alphabet a b c , . %{a,b%}:0 ;\nSets Stop = . , ; Odd = a%, b ;\nRules"),
        (f"Multichar_Symbols +N\n{ROOT}Google++N:Google+ # ;\nHaus+:Haus # ;", None),
        (f"{ROOT}می\u200cروم # ;", None),
        (WORDS, f'{RULES}"one" a:b <=> _ b ;\n"two" a:c <=> _ c ;\n"same" a:b <= _ b c ;'),
        (WORDS, f'{RULES}"r" a:X <=> _ X ; where X in ( b c ) ;'),
    ],
)
def test_sound_grammars_get_no_warning(lexc, twolc):
    assert warnings_of(lexc, twolc) == []


def test_many_warnings_of_one_kind_are_grouped():
    problems = warnings_of(word_list("a") + "".join(f"a L{n} ;\n" for n in range(300)))
    assert len(problems) == 6
    assert problems[-1].message.startswith("295 more undefined lexicons")
