"""What a paradigm test demands of one analysis, in whichever file it is written."""

from typing import NamedTuple


class Cell(NamedTuple):
    line: int
    title: str
    analysis: str
    forms: list[str]
    forbidden: list[str]
    direction: str = ""
    """`.gen` or `.ana`, if only that one is tested."""
    variant: str = ""
    """The transducer that a heading in a lexicon names, such as `gt-norm`."""

    def add(self, form: str, *, negated: bool) -> None:
        """As in morph-test, a `~` before the form undoes one before the analysis."""
        form, has_tilde = without_tilde(form)
        (self.forms if has_tilde == negated else self.forbidden).append(form)


def without_tilde(text: str) -> tuple[str, bool]:
    """Also says whether there was one. Alone, it is a word."""
    return (text[1:], True) if len(text) > 1 and text[0] == "~" else (text, False)
