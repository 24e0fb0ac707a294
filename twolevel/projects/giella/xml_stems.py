"""Our equivalent of the stylesheet with which giella-core turns a dictionary into stems."""

import os
import re
from collections.abc import Callable, Iterator
from xml.etree import ElementTree
from xml.etree.ElementTree import Element

from twolevel.errors import GrammarError, Problem
from twolevel.projects.checkout import Checkout
from twolevel.projects.shell.calls import Call, Result
from twolevel.projects.shell.contents import Piece, Text, whole_file
from twolevel.projects.shell.syntax import Unfollowed
from twolevel.syntax.decoding import Source

_STYLESHEET = "generate_lex-fileVM.xsl"
_LANGUAGE = "{http://www.w3.org/XML/1998/namespace}lang"
_SPACE = re.compile("[ \t\r\n]+")
_ESCAPES = str.maketrans({" ": "% ", ":": "%:", "!": "%!"})
_ABSENT = Element("absent")


def _normalised(text: str) -> str:
    return _SPACE.sub(" ", text).strip(" ") if text else ""


def _text(element: Element) -> str:
    return _normalised("".join(part for part in element.itertext() if part.strip(" \t\r\n")))


def _escaped(element: Element) -> str:
    return _text(element).translate(_ESCAPES)


def _first(element: Element, *paths: str) -> Element:
    for path in paths:
        if (found := element.find(path)) is not None:
            return found
    return _ABSENT


def _entries(entry: Element) -> Iterator[str]:
    meaning = _first(entry, "mg")
    finnish = next((tg for tg in meaning.findall("tg") if tg.get(_LANGUAGE) == "fin"), _ABSENT)
    gloss = _text(_first(finnish, "t", "tCtn/t", "tf", "td"))
    for group in entry.findall("lg"):
        lemma = _first(group, "l")
        for stem in (stem for stems in group.findall("stg") for stem in stems.findall("st")):
            tags = [
                ("+", lemma.get("hid", "")),
                ("+v", stem.get("varid", "")),
                ("+", _normalised(lemma.get("pos", ""))),
                ("+", lemma.get("type", "")),
                ("+Sem/", _first(meaning, "semantics").get("sem_type", "")),
                ("+EOLang/", lemma.get("etym_orig", "")),
                ("+", stem.get("status", "")),
            ]
            written = "".join(start + value for start, value in tags if _normalised(value))
            form = _escaped(lemma) + (f"{written}:{_escaped(stem)}" if _text(stem) else "")
            yield f'{form} {_normalised(stem.get("Contlex", ""))}  "{gloss}" ;\n'


def stems_of(source: Source) -> str:
    """In a LEXICON with the name of the file."""
    if "<!ENTITY" in source.text:
        message = "this XML file declares entities, which are not read"
        raise GrammarError([Problem(message, source.path, hint="write out what they stand for")])
    name = os.path.basename(source.path).partition(".xml")[0]
    try:
        root = ElementTree.fromstring(source.text)
    except ElementTree.ParseError as error:
        line, column = error.position
        message = f"this is not XML: {str(error).partition(':')[0]}"
        raise GrammarError([source.problem(message, line, column + 1)]) from None
    entries = [entry for entry in root.iterfind("e") if entry.get("exclude") != "fst"]
    lines = (line for entry in entries for line in _entries(entry))
    return f"\nLEXICON {name}\n\n{''.join(lines)}" if entries and root.tag == "r" else ""


def _transform(call: Call) -> Result:
    inputs = [each.removeprefix("inFile=") for each in call.arguments if each.startswith("inFile=")]
    if not inputs or not any(each.endswith(_STYLESHEET) for each in call.arguments):
        raise Unfollowed(f"of XSLT stylesheets, twolevel knows only {_STYLESHEET}")
    text = stems_of(call.text(inputs[0]).as_source())
    return Result(made_from_xml(call.workspace.checkout, call.job.target, text))


def made_from_xml(checkout: Checkout, path: str, text: str) -> Text:
    """The file at `path`, if that is up to date, so that errors and stages can name it."""
    if checkout.is_file(path) and (source := checkout.source(path)).text == text:
        return whole_file(source)
    return Text((Piece(Source(f"{checkout.shown(path)} (made from XML)", text)),))


COMMANDS: dict[str, Callable[[Call], Result]] = dict.fromkeys(
    ["saxonb-xslt", "saxon9", "saxon8", "saxon", "java"], _transform
)
