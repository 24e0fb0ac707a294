"""Tells the kind of a document, and refuses programs, data and other markup."""

import re
from pathlib import PurePath

from twolevel.errors import UsageError

KINDS = "text", "markdown", "html", "latex"

_SUFFIXES = {
    **dict.fromkeys([".txt", ".text", ".utf8"], "text"),
    **dict.fromkeys([".md", ".markdown", ".mdown", ".mkd", ".rmd", ".qmd"], "markdown"),
    **dict.fromkeys([".html", ".htm", ".shtml", ".xhtml", ".xht"], "html"),
    **dict.fromkeys([".php", ".phtml", ".jsp", ".asp", ".aspx", ".vue"], "html"),
    **dict.fromkeys([".tex", ".ltx", ".latex", ".sty", ".cls"], "latex"),
}
_TEMPLATES = {
    *(".j2", ".jinja", ".jinja2", ".njk", ".twig", ".liquid", ".hbs", ".handlebars", ".mustache"),
    *(".erb", ".ejs", ".ftl", ".tpl", ".tmpl"),
}
_OTHER_FORMATS = re.compile(
    r"\.(?:py|ipynb|[cm]?[jt]sx?|[ch](?:pp)?|cc|cs|java|kt|go|rs|rb|pl|lua|r|swift|sql|sh|bat|ps1"
    r"|s?css|less|jsonl?|ya?ml|toml|ini|cfg|conf|properties|[ct]sv|conllu|pot?|xml|xslt?|svg|rss"
    r"|bib|dtx|lyx|typ|rst|adoc|asciidoc|org|mdx|rtf|eml|ics|vcf|lexc|twolc?)"
).fullmatch
_PROGRAM_NAMES = re.compile(
    r"\..*|(?:gnu)?makefile|(?:docker|gem|rake|jenkins|vagrant)file"
    r"|(?:cmakelists|robots|requirements.*)\.txt"
).fullmatch
_XHTML = re.compile(r"<html\b|<!doctype html|xmlns=.http://www.w3.org/1999/xhtml", re.IGNORECASE)
_PROGRAM = re.compile(
    r"""\s*(?:\#!|%PDF|%!PS|\{\\rtf|<\?xml|<svg|\[?\s*\{\s*"|\[\s*"[^"]*"\s*[,\]]|\#include\b"""
    r"|(?:import|package) [\w.]+;?\s*$|from [\w.]+ import |def \w+\(|@\w+\{[\w:-]+,)",
    re.MULTILINE,
)
_SIGNS = {
    "html": re.compile(
        r"\A\W*<(?:!doctype html|html|\?xml|\?php|(?:body|div|p|h[1-6]|section|article|main|ul)\b)",
        re.IGNORECASE,
    ),
    "markdown": re.compile(r"\A(?:---|\+\+\+)\s|^(?:```|#{1,6} \w)", re.MULTILINE),
    "latex": re.compile(
        r"^[ \t]*\\(?:documentclass|begin\{|chapter\b|(?:sub)*section\b)"
        r"|\\(?:emph|text[a-z]{2}|cite|ref|label|footnote|usepackage|input)\{",
        re.MULTILINE,
    ),
}
_BEGINS_AS_LATEX = re.compile(r"(?:\s|%.*)*+\\(?:documentclass|begin\{|chapter|section)")
_MARKDOWN_LINK = re.compile(r"\]\([^()\s]+\)")


def kind_of(data: bytes, name: str) -> str:
    """What the suffix says, or else the first lines."""
    head = data[:4096].replace(b"\0", b"").decode("ascii", "ignore")
    path = PurePath(name.lower())
    if is_template := path.suffix in _TEMPLATES:
        path = PurePath(path.stem)
    if _PROGRAM_NAMES(path.name):
        raise _not_prose(name, "its name is that of a program's file")
    if path.suffix == ".xml" and _XHTML.search(head):
        return "html"
    if _OTHER_FORMATS(path.suffix):
        raise _not_prose(name, f"a {path.suffix} file is not text, Markdown, HTML or LaTeX")
    kind = _SUFFIXES.get(path.suffix)
    if kind is None and _PROGRAM.match(head) and not _XHTML.search(head):
        raise _not_prose(name, "it begins like a program or like data")
    if kind in (None, "text"):
        kind = _by_content(head, "html" if is_template and not kind else "text")
    if is_template and kind == "latex":
        raise _not_prose(name, "template code cannot be told from LaTeX's braces")
    return kind


def is_xml(source: str, name: str) -> bool:
    """Whether a page may be read as XML, which has no entities but five."""
    has_suffix = {".xhtml", ".xht", ".xml"} & set(PurePath(name.lower()).suffixes)
    return bool(has_suffix or re.search(r"<\?xml\b|\sxmlns\b|//DTD XHTML", source))


def _by_content(head: str, default: str) -> str:
    if _BEGINS_AS_LATEX.match(head):
        return "latex"
    kind = next((kind for kind, sign in _SIGNS.items() if sign.search(head)), None)
    return kind or ("markdown" if _MARKDOWN_LINK.search(head) else default)


def _not_prose(name: str, reason: str) -> UsageError:
    return UsageError(
        f"marks could damage {name}: {reason}; to mark it all the same, name a kind with --kind"
    )
