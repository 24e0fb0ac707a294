"""The languages of babel and polyglossia."""

import re

_NAMES = {
    "de": re.compile(r"n?(?:swiss)?germanb?(?:-\w+)?|n?austrian|de(?:-\w+)*"),
}
_OTHER = re.compile(
    "(?:UK|US|uk|us)?english|american|british|canadian|australian|newzealand|french|francais"
    "|frenchb|italian|spanish|catalan|portuguese|portuges|brazil|brazilian|dutch|danish|swedish"
    "|norsk|norwegian|nynorsk|finnish|icelandic|polish|czech|slovak|slovene|croatian|serbian"
    "|russian|ukrainian|bulgarian|greek|latin|turkish|magyar|hungarian|romanian|estonian|latvian"
    "|lithuanian|hebrew|arabic|japanese|chinese|korean"
)
_CLASS_OPTIONS = re.compile(r"\\documentclass\s*\[([^\[\]]*)\]")
_BABEL = re.compile(r"\\usepackage\s*(?:\[([^\[\]]*)\])?\s*\{[\w\s,]{0,200}?\bbabel\b")
_MAIN = re.compile(
    r"\\(?:set(?:main|default)language|selectlanguage|babelprovide(?=\s*\[[^\[\]]*\bmain\b))"
    r"\s*(?:\[[^\[\]]*\])?\s*\{([\w-]+)\}|\bmain\s*=\s*([\w-]+)"
)


class Languages:
    """Compares their names with the language of the grammar, which is German if it names none."""

    def __init__(self, language: str) -> None:
        code = language.lower().partition("-")[0] or "de"
        self._own = _NAMES.get(code) or re.compile(re.escape(code))

    def is_own(self, name: str) -> bool:
        return bool(self._own.fullmatch(name.strip()))

    def is_language(self, name: str) -> bool:
        return self.is_own(name) or bool(_OTHER.fullmatch(name))

    def begins_foreign(self, preamble: str) -> bool:
        """Whether a preamble without comments makes another language the main one."""
        names = [chosen or option for chosen, option in _MAIN.findall(preamble)]
        if babel := _BABEL.search(preamble):
            options = ",".join([*_CLASS_OPTIONS.findall(preamble)[:1], babel[1] or ""])
            names = [*(re.sub(r"\..*", "", item).strip() for item in options.split(",")), *names]
        names = list(filter(self.is_language, names))
        return bool(names) and not self.is_own(names[-1])
