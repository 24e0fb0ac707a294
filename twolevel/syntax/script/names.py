"""The names of commands, with the abbreviations and aliases of foma and hfst-xfst.

In a spelling, a word may be cut short anywhere after `|`, and one in brackets may be left out.
"""

import re

_NET = "[ne|t]"
_PRINTED = """
    aliases arc-tally cma|trix def|ined directory dot file-info flags label-maps label-tally
    labels list lists longest-string longest-string-size low|er-words na|me net pairs properties
    props random-lower random-pairs random-upper random-words shortest-string
    shortest-string-length shortest-string-size sig|ma sigma-tally sigma-word-tally siz|e stack
    stack-siz|e upp|er-words words
"""
_TESTED = """
    equivalent functional identity infinitely-ambiguous lower-bounded lower-universal non-null
    null overlap sequential sublanguage unambiguous upper-bounded upper-universal
"""
_SHORT = """
    equ pdefined pls plz pname pss psz sitally te tf tfu ti tia tid tlb tlu tnn tnu to ts tseq tub
    tunam tuu
"""

SPELLINGS = {
    "define": ["de|fine"],
    "undefine": ["und|efine"],
    "list": ["list"],
    "unlist": ["unlist"],
    "regex": ["[re|ad] re|gex"],
    "read lexc": ["[re|ad] lexc"],
    "read text": ["[re|ad] text", "rt"],
    "read spaced-text": ["[re|ad] spaced-text", "rs"],
    "read att": ["[re|ad] att", "ratt"],
    "read prolog": ["[re|ad] prol|og", "rpl"],
    "source": ["sou|rce"],
    "load stack": ["load [stack]"],
    "load defined": ["load defined", "loadd"],
    "save stack": ["save [stack]", "ss"],
    "save defined": ["save defined", "saved", "write definitions", "wdefs"],
    "write att": ["wr|ite att", "watt", "wr|ite prolog", "wpl"],
    "push defined": ["pu|sh [def|ined]"],
    "pop stack": ["po|p [st|ack]"],
    "clear stack": ["clear [st|ack]"],
    "turn stack": ["tu|rn [st|ack]"],
    "rotate stack": ["rot|ate [st|ack]"],
    "compose net": [f"compo|se {_NET}"],
    "concatenate net": [f"conc|atenate {_NET}"],
    "union net": [f"uni|on {_NET}", "disjunct"],
    "intersect net": [f"intersect {_NET}", "conjunct"],
    "shuffle net": [f"shu|ffle {_NET}"],
    "minus net": [f"minus {_NET}", "subtract"],
    "crossproduct net": [f"cross|product {_NET}"],
    "ignore net": [f"igno|re {_NET}"],
    "invert net": [f"inv|ert {_NET}"],
    "reverse net": [f"rev|erse {_NET}"],
    "negate net": [f"neg|ate {_NET}"],
    "upper-side net": [f"upper-side {_NET}"],
    "lower-side net": [f"lower-side {_NET}"],
    "one-plus net": [f"on|e-plus {_NET}"],
    "zero-plus net": [f"ze|ro-plus {_NET}"],
    "substring net": [f"substring {_NET}"],
    "sigma net": ["sigma net"],
    "label net": ["label net"],
    "letter machine": ["letter machine"],
    "close sigma": ["close [si|gma]"],
    "compact sigma": ["comp|act sig|ma"],
    "name net": [f"na|me {_NET}"],
    "minimize net": [
        *(f"{verb} {_NET}" for verb in ("min|imize", "minimise", "det|erminize", "determinise")),
        *(f"{verb} {_NET}" for verb in ("pru|ne", "cleanup", "epsilon-remove", "compl|ete")),
        *(f"so|rt {what}" for what in (_NET, "in|put", "out|put")),
        *("collect epsilon-loops", "epsilon-loops", "lookup-optimize", "lookup-optimise"),
        *("remove-optimization", "remove-optimisation"),
    ],
    "substitute symbol": ["sub|stitute sym|bol"],
    "substitute label": ["sub|stitute label"],
    "substitute defined": ["sub|stitute def|ined"],
    "eliminate flag": ["eliminate flag"],
    "eliminate flags": ["eliminate flags"],
    "twosided flag-diacritics": ["twosided flag-diacritics", "tfd"],
    "compile-replace upper": ["compile-replace upper", "com-rep upper"],
    "compile-replace lower": ["compile-replace lower", "com-rep lower"],
    "apply twolc": ["apply twolc"],
    "reweight": ["reweight"],
    "set": ["set"],
    "quit": ["quit", "exit", "bye", "stop", "au revoir", "hyvästi", "näkemiin", "viszlát"],
    "system": ["sy|stem", "hfst"],
    "apply up": ["[apply] up", "[apply] down", "[apply] med"],
    "print": [
        *(f"pr|int {what}" for what in _PRINTED.split()),
        *(what for what in _PRINTED.split() if what not in ("def|ined", "na|me", "list")),
        *(f"[test] {what}" for what in _TESTED.split()),
        *_SHORT.split(),
        *(f"wr|ite {what}" for what in ("text", "spaced-text", "dot", "properties", "definition")),
        *("wt", "wspaced-text", "wdot", "wdef", "export cmatrix", "re|ad cmatrix"),
        *("show", "help", "apr|opos", "assert", "assert-stack", "view", "inspect"),
        *("license", "licence", "warranty", "re|ad properties", "rprops"),
    ],
    "echo": ["echo"],
    "unsupported": [
        *("ambiguous [upper]", "extract ambiguous", "extract unambiguous", "examb", "exunamb"),
        *("fac|torize", "seq|uentialize", "alias", "add properties", "edit properties"),
    ],
}


def _pattern(spelling: str) -> re.Pattern[str]:
    parts = []
    for word in spelling.split():
        start, _, rest = word.strip("[]").partition("|")
        pattern = start + "".join(f"(?:{letter}" for letter in rest) + ")?" * len(rest)
        parts.append(rf"(?:[ \t]*{pattern}(?![-\w]))" + "?" * word.startswith("["))
    return re.compile("".join(parts))


_PATTERNS: dict[str, list[tuple[re.Pattern[str], str]]] = {}


def command_at(text: str, position: int) -> tuple[str, int] | None:
    """The command with the longest spelling here, and where that ends."""
    letter = text[position : position + 1]
    if letter not in _PATTERNS:
        _PATTERNS[letter] = [
            (_pattern(spelling), name)
            for name, spellings in SPELLINGS.items()
            for spelling in spellings
            if any(word.lstrip("[")[:1] == letter for word in spelling.split())
        ]
    found = [(name, m.end()) for p, name in _PATTERNS[letter] if (m := p.match(text, position))]
    return max(found, key=lambda command: command[1], default=None)


def full_names() -> list[str]:
    """Each spelling with and without its optional words."""
    spellings = [each.replace("|", "") for group in SPELLINGS.values() for each in group]
    long = [re.sub(r"[][]", "", spelling) for spelling in spellings]
    return long + [re.sub(r" ?\[.*?\] ?", "", spelling) for spelling in spellings]
