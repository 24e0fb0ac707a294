"""Measures the tagger and the tokeniser on a treebank."""

from collections.abc import Iterable, Iterator
from itertools import accumulate

from twolevel.morphology.analysis import Analysis
from twolevel.text.tagging.tagger import Tagger
from twolevel.text.tagging.training.gold import GoldWord
from twolevel.text.tokenising.tokenizer import Tokenizer
from twolevel.workbench.evaluation.word_figures import CONTENT_CLASSES, Figures, Shares, share

Span = tuple[int, int]

_FINITE_FEATURES = ("Person", "Number", "Mood")
_ORDER = (
    "lemma", "lemma_all", "lemma_exact", "upos",
    "noun_case", "pronoun_case", "verb_form", "finite_verb",
)  # fmt: skip


def tagging_figures(tagger: Tagger, sentences: Iterable[list[GoldWord]]) -> Figures:
    """Percentages for the treebank's own words and sentences."""
    shares = Shares()
    for sentence in sentences:
        tokens = tagger.tag([word.form for word in sentence]).tokens
        for gold, token in zip(sentence, tokens, strict=True):
            for name, hit in checks_in_context(gold, token.analysis):
                shares.add(name, hit)
    figures = shares.figures()
    return {name: figures[name] for name in _ORDER if name in figures}


def checks_in_context(gold: GoldWord, found: Analysis) -> Iterator[tuple[str, bool]]:
    """Each figure that the word counts towards, and whether the reading is right in it."""
    wanted = gold.features

    def agrees(*names: str) -> bool:
        return all(found.features.get(name) == wanted[name] for name in names if name in wanted)

    if gold.lemma != "_":
        if gold.pos in (*CONTENT_CLASSES, "_"):
            yield "lemma", gold.has_lemma(found.lemma)
        if gold.pos != "PUNCT":
            yield "lemma_all", gold.has_lemma(found.lemma)
            yield "lemma_exact", found.lemma in (gold.lemma, *gold.lemma.split("|"))
    if gold.pos != "_":
        yield "upos", found.pos == gold.pos
    if gold.pos == "NOUN" and "Case" in wanted:
        yield "noun_case", agrees("Case")
    if gold.pos == "PRON" and "Case" in wanted:
        yield "pronoun_case", agrees("Case")
    if gold.pos in ("VERB", "AUX"):
        if "VerbForm" in wanted:
            yield "verb_form", agrees("VerbForm")
        if "Mood" in wanted:
            yield "finite_verb", agrees(*_FINITE_FEATURES)


def boundary_figures(tokenizer: Tokenizer, sentences: list[list[str]]) -> Figures:
    """F1 scores for the whole text as one paragraph; each token has the space after it, if any."""
    written = [[*tokens[:-1], tokens[-1].rstrip() + " "] for tokens in sentences]
    starts = accumulate((len(token) for tokens in written for token in tokens), initial=0)
    gold = [
        [(start, start + len(token.rstrip())) for token, start in zip(tokens, starts, strict=False)]
        for tokens in written
    ]
    found = [
        [(segment.start, segment.start + len(segment.text)) for segment in segments]
        for segments in tokenizer.sentences(["".join(map("".join, written))])
    ]
    return {
        "token_f1": _f1(*({span for spans in text for span in spans} for text in (gold, found))),
        "sentence_f1": _f1(*({(s[0][0], s[-1][1]) for s in text} for text in (gold, found))),
    }


def _f1(gold: set[Span], found: set[Span]) -> float:
    return share(200 * len(gold & found), len(gold) + len(found))
