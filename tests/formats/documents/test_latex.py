"""Each `¦` is a mark that must be inserted, and there must be no other."""

import subprocess
from pathlib import Path

import pytest
from needs import needs_tools

PROSE = [
    r"\emph{Gar¦ten} \textbf{F}ens¦ter\footnote{Gar¦ten} \textcolor{Fenster}{Gar¦ten}",
    r"\section*{Gar¦ten} \section[Fenster]{Gar¦ten} \caption{\emph{Gar¦ten}\label{Fenster}}",
    r'B\"u¦cher B\"{u}¦cher B{\"u}¦cher B"u¦cher Stra¦\ss{}e Stra¦\ss e Stau\-be¦cken',
    r""""`Gar¦ten"' \glqq Gar¦ten\grqq{} \enquote{Gar¦ten} Gar¦ten~Gar¦ten Gar¦ten"=Mau¦er""",
    r"\begin{itemize}[Fenster]\item Gar¦ten \item[Fenster] {\em Gar¦ten}\end{itemize}",
    r"\begin{tabularx}{Fenster}{Fenster} Gar¦ten&\multicolumn{2}{Fenster}{Gar¦ten}\end{tabularx}",
    r"\begin{tabular}{l@{$\pm$}l} Gar¦ten \end{tabular} \cite{Fenster} {\itshape Gar¦ten}",
    r"\resizebox{\textwidth}{!}{\begin{tabular}{l} Gar¦ten \end{tabular}}",
    r"\begin{frame}<2>[Fenster]{Gar¦ten} \only<Fenster>{Gar¦ten} \end{frame}",
    r"\newtheorem{Fenster}{Fenster} \begin{Fenster} Gar¦ten \end{Fenster}",
    r"\newenvironment{zitat}{\begin{quote}\small}{\end{quote}} \begin{zitat}Gar¦ten\end{zitat}",
    r"\newcommand{\wort}[1]{\emph{#1}} \wort{Gar¦ten}",
    "Gar%\n  ¦ten",
]
CODE = [
    "\\documentclass{Fenster}Fenster\n\\begin{document}Gar¦ten\\end{document}Fenster",
    r"\label{Fenster} \cite[Fenster]{Fenster} \Fenster{Fenster}{Fenster} Gar¦ten",
    "\\Fenster{Fenster}% Fenster\n  {Fenster}\n\n{Gar¦ten}",
    r"$Fenster$ \$ Gar¦ten $$Fenster$$ \(Fenster\) \[Fenster\] \\[Fenster] Gar¦ten",
    r"$a \text{Fenster $Fenster$} Fenster$ Gar¦ten",
    "5\\% Gar¦ten % Fenster $\nGar¦ten",
    r"\begin{align*}Fenster\end{align*}\begin{verbatim}% Fenster $\end{verbatim}Gar¦ten",
    r"\begin{dmath}Fenster\begin{dmath}\end{dmath}Fenster\end{dmath}Gar¦ten",
    r"\begin{tabbing}Fenster\end{tabbing}\begin{example}Fenster\end{example}Gar¦ten",
    r"\begin{tabular}{>{$}l<{$}} Fenster \end{tabular} \char`$ Gar¦ten",
    r"\lstnewenvironment{satz}{}{} \begin{satz}Fenster\end{satz} Gar¦ten",
    r"\begin{quote}\documentclass{Fenster}\end{quote} Gar¦ten",
    r"\verb|Fenster %| \url{Fenster%20} \href{Fenster%20}{Gar¦ten} {\tt Fenster} \texttt{Fenster}",
    r"\Verb|Fenster| \Verb*[Fenster]+Fenster+ \lstinline[Fenster]{Fenster %} Gar¦ten",
    r"\mintinline{Fenster}|Fenster| \code|Fenster| \psline(Fenster)(Fenster) Gar¦ten",
    r"\MakeShortVerb{\|} |Fenster $| Gar¦ten",
    r"\csname Fenster\endcsname{Fenster} \ifcsname Fenster\endcsname Gar¦ten\fi",
    r"\expandafter\newcommand\csname Fenster\endcsname[1]{Fenster} Gar¦ten",
    r"\expandafter\let\csname Fenster\endcsname\relax Gar¦ten",
    r"\tikz \node (Fenster) {Fenster}; \tikz[Fenster]{\draw (Fenster);} Gar¦ten",
    r"\begin{tikzpicture}\node (Fenster) {};\end{tikzpicture} Gar¦ten",
    r"\foreach \x in {Fenster,Fenster} {Fenster} Gar¦ten",
    "\\write18{Fenster} \\toks0={Fenster} \\openout\\datei=Fenster\nGar¦ten",
    "\\vskip 1cm minus 1pt\n\\input Fenster Gar¦ten",
    r"\newcommand{\x}[1]{Fenster} \def\y#1{Fenster} Gar¦ten",
    r"\newcommand{\wort}[1]{\emph{#1}\index{#1}} \wort{Fenster} Gar¦ten",
    r"\def\be{\begin{equation}}\def\ee{\end{equation}} \be Fenster \ee Gar¦ten",
    r"\makeatletter \@namedef{Fenster}{} \makeatother \iffalse Fenster \fi Gar¦ten",
]
LANGUAGES = [
    r"\foreignlanguage{english}{Fenster} \textenglish{Fenster} \textgerman{Gar¦ten}",
    r"\selectlanguage{english}Fenster \foreignlanguage{ngerman}{Gar¦ten} Fenster",
    r"{\selectlanguage{french}Fenster} Gar¦ten",
    r"\begin{otherlanguage*}{english}Fenster\end{otherlanguage*} Gar¦ten",
    r"\begin{english}Fenster\begin{german}Gar¦ten\end{german}Fenster\end{english}",
    r"\usepackage[english,ngerman]{babel}\begin{document}Gar¦ten",
    r"\usepackage[main=ngerman,english]{babel}\begin{document}Gar¦ten",
    r"\usepackage[ngerman,english]{babel}\begin{document}Fenster\selectlanguage{ngerman}Gar¦ten",
]
ARTICLE = (Path(__file__).parent / "article.tex").read_text(encoding="utf-8")


@pytest.mark.parametrize("text", [*PROSE, *CODE, *LANGUAGES])
def test_only_prose_is_marked(remarked, text):
    assert remarked(text, "a.tex") == text


@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_an_article(remarked, line_end):
    text = ARTICLE.replace("\n", line_end)
    assert remarked(text, "a.tex") == text


@needs_tools("pdflatex")
def test_pdflatex_compiles_the_copy(remarked, tmp_path):
    (tmp_path / "a.tex").write_text(remarked(ARTICLE, "a.tex", mark=None), encoding="utf-8")
    for _ in range(2):  # The second run reads the contents and the labels.
        command = ["pdflatex", "-interaction=nonstopmode", "-halt-on-error", "a.tex"]
        done = subprocess.run(command, cwd=tmp_path, capture_output=True, encoding="latin-1")
        assert done.returncode == 0, done.stdout[-1000:]
    assert "undefined" not in done.stdout
    assert "Token not allowed" not in done.stdout
