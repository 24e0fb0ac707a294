"""Measures the tagger and the tokeniser on a treebank."""

from collections.abc import Iterable
from itertools import accumulate

from twolevel.text.tagging.tagger import Tagger
from twolevel.text.tagging.training.gold import GoldWord
from twolevel.text.tokenising.tokenizer import Tokenizer
from twolevel.workbench.evaluation.word_figures import CONTENT_CLASSES, Figures, Shares, share

Span = tuple[int, int]


def tagging_figures(tagger: Tagger, sentences: Iterable[list[GoldWord]]) -> Figures:
    """Percentages for the treebank's own words and sentences."""
    shares = Shares()
    for sentence in sentences:
        tokens = tagger.tag([word.form for word in sentence]).tokens
        for gold, token in zip(sentence, tokens, strict=True):
            found = token.analysis
            if gold.pos != "_":
                shares.add("upos", found.pos == gold.pos)
            if gold.lemma != "_" and gold.pos in (*CONTENT_CLASSES, "_"):
                shares.add("lemma", gold.has_lemma(found.lemma))
            if gold.pos == "NOUN" and "Case" in gold.features:
                shares.add("noun_case", found.features.get("Case") == gold.features["Case"])
    return shares.figures()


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
