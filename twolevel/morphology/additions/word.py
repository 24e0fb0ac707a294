"""A word for `Morphology.extend`."""

from collections.abc import Iterable, Mapping
from dataclasses import KW_ONLY, dataclass, field

from twolevel.errors import UsageError
from twolevel.grammar.phrases.valency import frames_in
from twolevel.grammar.tagset import FrozenFeatures


@dataclass(frozen=True)
class Word:
    """A lemma, and what is known of how it inflects. Whatever is left out is guessed."""

    lemma: str
    _: KW_ONLY
    like: str | None = None
    """A listed word that inflects the same way."""
    pos: str | None = None
    forms: Iterable[str] = ()
    """Some of its forms, in any order."""
    features: Mapping[str, str] = field(default_factory=dict, hash=False)
    """Those of the word itself, such as a noun's gender."""
    hyphenation: str | None = None
    """The word with `-` at each break and `=` at each compound joint, as in `Stau=be-cken`."""
    valency: Iterable[str | Iterable[str]] = ()
    """Its frames, commonest first, each like `"Nom auf+Acc"` or `("Nom", "auf+Acc")`."""

    def __post_init__(self) -> None:
        forms = (self.forms,) if isinstance(self.forms, str) else tuple(self.forms)
        for text in self.lemma, *forms:
            if not isinstance(text, str) or not text.strip():
                raise UsageError(f"a lemma or form must be some text, not {text!r}")
            if min(text.strip()) < " ":
                raise UsageError(f"{text!r} holds a control character, such as a tab or line end")
        object.__setattr__(self, "lemma", self.lemma.strip())
        object.__setattr__(self, "forms", tuple(form.strip() for form in forms))
        object.__setattr__(self, "features", FrozenFeatures(self.features))
        frames = [self.valency] if isinstance(self.valency, str) else self.valency
        texts = (frame if isinstance(frame, str) else " ".join(frame) for frame in frames)
        object.__setattr__(self, "valency", tuple(frames_in(";".join(texts))))
        if self.hyphenation is not None:
            breaks, marks = self.hyphenation, str.maketrans("", "", "-=")
            if breaks.translate(marks) != self.lemma.translate(marks):
                raise UsageError(f"the hyphenation {breaks!r} does not spell {self.lemma!r}")
