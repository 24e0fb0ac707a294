"""Each `¦` is a mark that must be inserted, and there must be no other."""

from xml.etree import ElementTree

import html5lib
import pytest

SHY = "\u00ad"
FRAGMENTS = [
    '<p title="Fenster > Garten" class=Fenster>Fens¦ter</p><!-- Fenster --><img alt="Fenster">',
    "<title>Fenster</title><script>a<b; Fenster('</p>')</script><style>Fenster{}</style>Gar¦ten",
    "<PRE><b>Fenster</b>\nFenster</PRE><code>Fenster</code><textarea>Fenster</textarea>Gar¦ten",
    "B&uuml;¦cher¦schr&#228;n¦ke Stra¦&szlig;e Gar¦ten&nbsp;Gar¦ten &Fenster; Stau&shy;be¦cken",
    "<b>F</b>ens¦ter <table><tr><td>Stau</td><td>Be¦cken</td></table>",
    '<p lang="en">Garten <i lang="de-AT">Gar¦ten</i><p>Gar¦ten',
    '<ul><li xml:lang="en">Garten<li>Gar¦ten</ul>',
    '<a href="Fenster">https://example.org/Fenster</a> <a href="Fenster">Gar¦ten</a>',
    "<select><option>Fenster<option>Fenster</select><svg><text>Fenster</text></svg>Gar¦ten",
    '<i class="material-icons">Fenster</i><div class="mermaid">Fenster</div>Gar¦ten',
    r"\(Fenster\) $$Fenster$$ \[Fenster\] Gar¦ten",
    "<![CDATA[ a > Fenster ]]><![odd]>Gar¦ten",
    '<html lang="en"><p>Der Gar¦ten hin¦ter der Mau¦er</p></html>',
    '<html lang="en"><p>The winter garden</p><p lang="de">Gar¦ten</p></html>',
]
XHTML = """{prologue}<html xmlns="http://www.w3.org/1999/xhtml" xmlns:m="urn:example">
<head><title>Fenster</title><script src="Fenster"/><style/></head>
<body><p>Gar¦ten<br/>B&#252;¦cher <m:key>Fenster</m:key><![CDATA[Fenster]]><?Fenster Fenster?></p>
</body></html>"""
PROLOGUES = [
    "",
    "\ufeff",
    '<?xml version="1.0"?>',
    '<?xml version="1.0" encoding="ISO-8859-1"?>',
    '<!DOCTYPE html [<!ENTITY Fenster "<b>Fenster</b> Fenster">]>',
]


def tree(page):
    return ElementTree.tostring(html5lib.parse(page), encoding="unicode")


@pytest.mark.parametrize("text", FRAGMENTS)
def test_only_prose_is_marked(remarked, text):
    assert remarked(text, "a.html") == text


@pytest.mark.parametrize("text", FRAGMENTS)
def test_html5lib_reads_the_same_page_with_soft_hyphens(remarked, text):
    assert tree(remarked(text, "a.html", mark=None)) == tree(text.replace("¦", SHY))


@pytest.mark.parametrize("name", ["a.xhtml", "a.html", "a.xml", "<stdin>"])
@pytest.mark.parametrize("prologue", PROLOGUES)
def test_xhtml_stays_well_formed(remarked, name, prologue):
    text = XHTML.format(prologue=prologue)
    copy = ElementTree.canonicalize(remarked(text, name, mark=None))
    assert copy == ElementTree.canonicalize(text.replace("¦", SHY))


@pytest.mark.filterwarnings("ignore:.*found no prose")
def test_a_page_in_another_language_is_left_alone(remarked):
    text = '<html lang="en"><p>The winter garden was their finest achievement.</p></html>'
    assert remarked(text, "a.html") == text
