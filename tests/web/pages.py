"""Reads the page that the app gives for a word."""

import html5lib

CATS = """\
Multichar_Symbols +N +Pl
LEXICON Root
cat Noun ;
LEXICON Noun
+N:0 # ;
+N+Pl:s # ;
"""
WITH_DOGS = CATS.replace("cat Noun ;", "cat Noun ;\ndog Noun ;")
BROKEN = CATS.replace("cat Noun ;", 'cat Noun ;\n<b>dog Noun "weight: x" ;')
WITH_WARNING = CATS + "LEXICON Unused\nx # ;\n"


def text_of(element):
    return " ".join("".join(element.itertext()).split())


class Page:
    def __init__(self, response):
        assert response.status_code == 200
        parser = html5lib.HTMLParser(strict=True, namespaceHTMLElements=False)
        self.root = parser.parse(response.text)

    def __getitem__(self, id):
        """The text of an element; empty if the page lacks it."""
        return " ".join(self.texts(f".//*[@id='{id}']"))

    def texts(self, path):
        return list(map(text_of, self.root.findall(path)))

    def paradigms(self):
        """Each heading, and whether it is open."""
        found = self.root.findall(".//details[@class='paradigm']")
        return [(text_of(own.find("summary")), "open" in own.attrib) for own in found]


def look_up(client, word, **more):
    return Page(client.get("/", query_string={"word": word, **more}))
