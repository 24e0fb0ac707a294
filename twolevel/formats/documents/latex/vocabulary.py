"""The commands and environments that are known to leave prose in or after them.

A signature has a letter for each argument in braces: `t` is text, `w` is text that may be part of a
word, `k` is anything else, `u` is a URL, and `l` names the language of what follows. Optional
arguments are never prose.
"""

import re


def _signed(signature: str, *names: str) -> dict[str, str]:
    return dict.fromkeys(" ".join(names).split(), signature)


COMMANDS = {
    **_signed("w", "emph textbf textit textsl textsc textrm textsf textmd textup textnormal"),
    **_signed(
        "t",
        "part chapter section subsection subsubsection paragraph subparagraph addpart addchap",
        "addsec minisec caption subcaption captionabove captionbelow subfloat marginpar marginnote",
        "marginline footnote footnotetext endnote sidenote thanks enquote blockquote textquote",
        "dictum abstract hyperref frametitle framesubtitle alert structure only uncover visible",
        "opening closing ps underline uline fbox centerline makecell thead title subtitle",
    ),
    **_signed("kt", "textcolor parbox captionof hyperlink hypertarget blockcquote textcquote"),
    **_signed("kt", "scalebox rotatebox colorbox adjustbox"),
    **_signed("kkt", "multicolumn multirow resizebox fcolorbox"),
    **_signed("lt", "foreignlanguage foreignquote foreignblockquote textlang"),
    **_signed("tt", "epigraph"),
    **_signed("tk", "texorpdfstring"),
    **_signed("ut", "href"),
    **_signed(
        "k",
        "label index vspace hspace color bibitem includegraphics thispagestyle texttt mbox",
        "ref pageref eqref autoref cref Cref cite citep citet parencite textcite footcite autocite",
    ),
    **_signed(
        "",
        "\\ item par noindent indent newline linebreak newpage clearpage cleardoublepage pagebreak",
        "centering raggedright raggedleft sloppy smallskip medskip bigskip hfill vfill quad qquad",
        "tiny scriptsize footnotesize small normalsize large Large LARGE huge Huge",
        "bfseries mdseries itshape slshape scshape upshape rmfamily sffamily normalfont selectfont",
        "em bf it sl sc rm sf hline toprule midrule bottomrule maketitle tableofcontents pause",
        "glqq grqq glq grq flqq frqq dots ldots LaTeX TeX protect relax",
    ),
}

ENVIRONMENTS = {
    **_signed(
        "",
        "abstract titlepage appendix appendices center flushleft flushright quote quotation verse",
        "itemize enumerate description compactitem compactenum compactdesc inparaenum trivlist",
        "figure table sidewaysfigure sidewaystable SCfigure landscape samepage sloppypar",
        "Center FlushLeft FlushRight justify centering raggedright singlespace onehalfspace",
        "doublespace tiny scriptsize footnotesize small normalsize large Large LARGE huge Huge",
        "em itshape bfseries displayquote framed shaded leftbar mdframed tcolorbox refsection",
        "threeparttable tablenotes subequations frame columns block alertblock exampleblock",
        "acknowledgements acknowledgments danksagung kurzfassung zusammenfassung",
        # A chapter in a file of its own does not show the preamble that defines these.
        # `example` and `solution` are not among them, since they often set code.
        "theorem lemma corollary proposition definition remark proof exercise",
        "satz korollar folgerung bemerkung beweis aufgabe hinweis",
        "Satz Lemma Korollar Definition Bemerkung Beweis Aufgabe",
        "thm lem cor prop defn defi bem kor",
    ),
    **_signed(
        "k",
        "minipage multicols spacing addmargin labeling subfigure subtable column letter",
        "thebibliography adjustbox",
        "tabular longtable supertabular tblr longtblr",
    ),
    **_signed("kk", "tabular* tabularx tabulary xltabular wrapfigure wraptable list adjustwidth"),
    **_signed("l", "otherlanguage hyphenrules"),
}
"""Each stands for its starred form too, unless that is listed."""

STRETCHES = {
    "csname": "endcsname",
    "ifcsname": "endcsname",
    "makeatletter": "makeatother",
    "ExplSyntaxOn": "ExplSyntaxOff",
    "iffalse": "fi",
    "tikzpicture": "endtikzpicture",
    "beginpicture": "endpicture",
    "(": ")",
    "[": "]",
}
"""Code or maths stands between each of these commands and its partner."""

is_verbatim = re.compile(
    r"(?:[a-zA-Z]*[vV]erbatim\w*|lstlisting|minted|comment|filecontents)\*?"
).fullmatch
is_inline_code = re.compile(
    r"[a-zA-Z]*[vV]erb|lstinline|mint(?:inline)?|path|url|nolinkurl"
).fullmatch
is_drawing = re.compile("tikz|draw|node|fill|filldraw|shade|clip|coordinate|addplot").fullmatch
is_definition = re.compile(
    r"(?:re)?newcommand|providecommand|DeclareRobustCommand|[A-Za-z]+DocumentCommand|tikzstyle"
).fullmatch
