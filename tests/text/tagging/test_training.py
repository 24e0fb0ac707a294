import random

import pytest

import twolevel
from twolevel.text.tagging.rules.rule_data import LEARNED

PLAIN = """
Multichar_Symbols +N +V +D
LEXICON Root
the+D:the # ;
she+N:she # ;
saw+N:saw # ;
see+V:saw # "weight: 1" ;
"""


def treebank(path, sentences):
    """Each word is its form, lemma, word class and features."""
    path.write_text(
        "".join(
            "".join(
                "{}\t{}\t{}\t{}\t_\t{}\t_\t_\t_\t_\n".format(number, *word.split())
                for number, word in enumerate(words, 1)
            )
            + "\n"
            for words in sentences
        ),
        encoding="utf-8",
    )
    return path


def toy_sentence(chance):
    """A noun is dative just if a verb stands two words before it."""
    forms = chance.choices(["Frau", "Ball", "Tisch", "Sturm", "sagte", "fragte"], k=7)
    return [
        f"{form} {form[:-2]}en VERB _"
        if form.islower()
        else f"{form} {form} NOUN Case={'Dat' if n > 1 and forms[n - 2].islower() else 'Nom'}"
        for n, form in enumerate(forms)
    ]


def test_the_rule_behind_the_data_is_found(toy, tmp_path):
    chance = random.Random(0)
    gold = treebank(tmp_path / "a.conllu", [toy_sentence(chance) for _ in range(60)])
    text = toy.train_tagger(gold)
    assert text.endswith(f"{LEARNED}\nNOUN Case=Nom -> NOUN Case=Dat if -2: VERB\n")
    assert toy.train_tagger(gold, least_gain=1000).endswith(f"{LEARNED}\n")
    assert toy.train_tagger(gold, most_rules=0).endswith(f"{LEARNED}\n")


def test_rules_learned_to_the_end_fit_their_data(toy, tmp_path):
    """The scores that training keeps up to date must be those of the tagger itself."""
    chance = random.Random(1)
    sentences = [toy_sentence(chance) for _ in range(40)]
    sentences = [[w.replace("Nom", "Dat") if "Ball" in w else w for w in s] for s in sentences]
    rules = tmp_path / "a.rules"
    rules.write_text(
        toy.train_tagger(treebank(tmp_path / "a.conllu", sentences), least_gain=1), encoding="utf-8"
    )
    for words in sentences:
        tokens = toy.tag([word.split()[0] for word in words], rules=rules)
        cases = [token.analysis.features.get("Case", "_") for token in tokens]
        assert cases == [word.split()[-1].removeprefix("Case=") for word in words]


def test_training_again_keeps_the_written_rules(toy, toy_folder, tmp_path, run):
    chance = random.Random(0)
    treebank(tmp_path / "a.conllu", [toy_sentence(chance) for _ in range(60)])
    written = "twolevel tagger 1\nword=zeitung -> Case=Dat  # mine\n"
    (tmp_path / "a.rules").write_text(written, encoding="utf-8")
    for _ in range(2):
        grammar = toy_folder / "toy.tlfst"
        done = run("train", "a.conllu", "-g", grammar, "--rules", "a.rules", "-o", "a.rules")
        assert done.stderr == "a.rules: 1 learned rule\n"
    text = (tmp_path / "a.rules").read_text(encoding="utf-8")
    assert (text.startswith(written), text.count("->")) == (True, 2)


def test_a_plain_grammar_learns_from_lemmas(tmp_path):
    plain = twolevel.compile_text(PLAIN)
    sentence = ["she she _ _", "saw see _ _", "the the _ _", "saw saw _ _"]
    rules = tmp_path / "a.rules"
    rules.write_text(
        plain.train_tagger(treebank(tmp_path / "a.conllu", [sentence] * 6)), encoding="utf-8"
    )
    [tokens] = plain.annotate("she saw the saw!", rules=rules)
    assert [token.analysis.lemma for token in tokens] == ["she", "see", "the", "saw", "!"]
    assert {token.analysis.pos for token in tokens} == {None}


def test_bad_treebanks(toy, tmp_path):
    with pytest.raises(ValueError, match="nothing to learn"):
        toy.train_tagger(treebank(tmp_path / "a.conllu", [["Frau _ _ _"]]))
    (tmp_path / "b.conllu").write_text("# text\nDie Frau\n")
    with pytest.raises(twolevel.GrammarError, match=r"b\.conllu:2:1"):
        toy.train_tagger(tmp_path / "b.conllu")
