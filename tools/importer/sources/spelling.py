"""Tells today's spelling from the one before 1996, by a word list that is used for nothing else."""

from __future__ import annotations

import re
from collections.abc import Container, Iterable
from pathlib import Path

from twolevel.errors import TwolevelError

from ..report import Report
from . import labelled

WORD_LIST = Path("/usr/share/dict/ngerman")

_LETTERS = r"[^\W\d_]"
_WORD = re.compile(rf"(\d+-?)?{_LETTERS}(?:[-’']?[^\W_])*")


class Spelling:
    def __init__(self, path: Path = WORD_LIST) -> None:
        if not path.exists():
            raise TwolevelError(f"{path} is missing; install Debian's package wngerman")
        self._words = set(path.read_text(encoding="utf-8").lower().split())
        self._before_sharp_s = self._contexts("ß")
        self._before_double_s = self._contexts("ss")
        self._excluded = {*labelled.words("excluded"), *labelled.pairs("misspellings")}

    def _contexts(self, letters: str) -> set[str]:
        return {
            word[max(0, found.start() - length) : found.start()]
            for word in self._words
            for found in re.finditer(letters, word)
            for length in (2, 3)
        }

    def __contains__(self, word: str) -> bool:
        return word.lower() in self._words

    def is_excluded(self, lemma: str) -> bool:
        return lemma in self._excluded

    def sifted(self, lemmas: Iterable[str], report: Report) -> list[str]:
        """The lemmas that there is no objection to; the others are reported."""
        objections = dict.fromkeys(lemmas, "")
        for lemma in objections:
            objections[lemma] = self.objection(lemma, objections) or ""
            if objections[lemma]:
                report.add(objections[lemma], lemma)
        return [lemma for lemma, objection in objections.items() if not objection]

    def objection(self, lemma: str, rivals: Container[str] = ()) -> str | None:
        """Why a lemma stays out of the lexicon. `rivals` are the other lemmas of its kind."""
        if lemma in self._excluded:
            return "excluded"
        if not _WORD.fullmatch(lemma):
            return "not one word"
        if lemma in self:
            return None
        if self._has_old_sharp_s(lemma.lower()):
            return "old spelling"
        for found in re.finditer(r"([flmnprt])\1(?=[aeiouäöü])", lemma):
            tripled = lemma[: found.start()] + found[1] + lemma[found.start() :]
            if tripled in self or tripled in rivals:
                return "old spelling"
        return None

    def modern(self, form: str) -> str:
        """Some tables have forms from before 1996 under a lemma that has not changed."""
        is_old = form not in self and (
            self._has_old_sharp_s(form) or form.replace("ß", "ss") in self
        )
        return form.replace("ß", "ss") if is_old else form

    def _has_old_sharp_s(self, word: str) -> bool:
        for found in re.finditer("ß", word):
            for length in (3, 2):
                before = word[max(0, found.start() - length) : found.start()]
                if before in self._before_sharp_s:
                    break
                if before in self._before_double_s:
                    return True
        return False
