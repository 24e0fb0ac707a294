from concurrent.futures import ThreadPoolExecutor
from html import unescape

import pytest
from web.pages import CATS, Page, look_up

import twolevel
from twolevel.runtime import limits
from twolevel.web import paradigms, sections

ODD_WORDS = ["a/b", "a?b=c&d", "100%", "%41", "a+b", "#", "..", "a b", '"><script>x</script>']


@pytest.fixture(scope="module")
def german(client_for):
    return client_for("de")


@pytest.fixture
def client_of(client_for, tmp_path):
    def client(lexc, labels=None):
        twolevel.compile_text(lexc).save(tmp_path / "own.tlfst")
        return client_for(tmp_path / "own.tlfst", labels)

    return client


def test_a_compound_has_all_sections(german):
    page = look_up(german, "Hausdächern")
    assert "Hausdach noun dative plural neuter Hausdach+NOUN+Neut+Dat+Pl" in page["readings"]
    assert page["parts"].startswith("Parts Haus + Dach")
    assert page["hyphenation"].endswith("Haus-dä-chern")
    assert "des Hausdaches" in page["paradigms"]
    assert page.texts(".//mark") == ["Hausdächern"]
    assert 'a:ä required by "a takes umlaut' in page["explanation"]
    assert 'Hausdach N_neut_es_umlaut-er "weight' in page.texts(".//ul[@class='entries']")[0]
    assert "aaä" in page.texts(".//tr[@class='changed']")
    assert page["suggestions"] == ""


def test_a_form_has_the_paradigms_of_its_lemmas_and_the_likeliest_is_open(german):
    assert look_up(german, "Häusern").paradigms() == [
        ("Haus (noun, neuter)", True),
        ("Häusern (proper noun, neuter)", False),
    ]


def test_only_the_homographs_that_have_the_form_are_shown(german):
    assert look_up(german, "Bänke").paradigms() == [("Bank (noun, feminine): Bänke", True)]
    assert len(look_up(german, "Bank").paradigms()) == 2


def test_most_tables_of_a_verb_are_folded_but_not_that_of_the_form(german, de):
    page = look_up(german, "anriefst")
    paradigm = page.root.find(".//details[@class='paradigm']")
    assert len(paradigm.findall("div/table")) <= 5
    assert paradigm.find("div/table//mark").text == "anriefst"
    tables = de.paradigm("anrufen", full=True).to_html().count("<table>")
    assert len(paradigm.findall(".//table")) == tables
    assert page.texts(".//span[@class='frame']")[0] == "Nom · Acc"


@pytest.mark.parametrize(
    ("phrase", "form"), [("der alte Mann", "den alten Männern"), ("sich freuen", "ich freue mich")]
)
def test_a_phrase_inflects_and_links_to_its_words(german, phrase, form):
    page = look_up(german, phrase)
    assert form in page["paradigms"]
    assert page.texts(".//*[@id='parts']//a") == phrase.split()
    assert page["suggestions"] == ""


def test_an_unknown_word_has_suggestions_guesses_and_the_rule_that_blocks_it(german):
    page = look_up(german, "Hauss")
    assert page.texts(".//*[@id='suggestions']//a")[0] == "Haus"
    assert "These are guesses" in page["readings"]
    assert "guessed" in page.paradigms()[0][0]
    assert 'Blocked: rule "No ending -s follows a sibilant"' in page["explanation"]
    assert page.texts(".//tr[@class='blocked']")[0] == "+Sgss"


def test_labels_come_from_the_url_then_the_option(german, client_for):
    assert "Dativ" in look_up(client_for("de", "de"), "Mäusen")["readings"]
    assert "dative" in look_up(client_for("de", "de"), "Mäusen", labels="en")["readings"]
    page = look_up(german, "Mäusen", labels="")
    assert "Case=Dat" in page["readings"]
    assert page.root.find(".//*[@id='readings']//a").get("href") == "/?word=Maus&labels="
    assert "no labels named “fr”" in look_up(german, "Mäusen", labels="fr").texts("body")[0]


@pytest.mark.parametrize(
    ("name", "word", "form"), [("en", "went", "gone"), ("tr", "evlerimizden", "evlerinizde")]
)
def test_the_other_bundled_grammars(client_for, name, word, form):
    page = look_up(client_for(name), word)
    assert form in page["paradigms"]
    assert "no hyphenation rules" in page["hyphenation"]


def test_a_grammar_without_tag_table_or_guesser(client_of):
    client = client_of(CATS)
    page = look_up(client, "cats")
    assert page["readings"] == "Readings cat cat+N+Pl"
    assert page.paradigms() == [("cat", True)]
    page = look_up(client, "cots")
    assert "has no guess" in page["readings"]
    assert "has no paradigm" in page["paradigms"]
    assert page.texts(".//*[@id='suggestions']//a")[0] == "cats"
    assert "no entry goes on with o" in page["explanation"]


def test_a_lemma_that_is_no_form_has_its_paradigm(client_of):
    client = client_of("Multichar_Symbols +V\nLEXICON Root\nam+V:amo # ;")
    assert "amo" in look_up(client, "am")["paradigms"]


def test_att_text_has_nothing_to_explain(client_for, tmp_path):
    (tmp_path / "a.att").write_text("0\t1\ta\tb\n1\n")
    twolevel.compile(tmp_path / "a.att").save(tmp_path / "a.tlfst")
    page = look_up(client_for(tmp_path / "a.tlfst"), "b")
    assert page["readings"] == "Readings a a"
    assert "AT&T" in page["explanation"]


def test_a_limit_is_told_in_the_section_that_meets_it(client_of, german):
    page = look_up(client_of("LEXICON Root\nx:0 Root ;\na # ;"), "a")
    assert "no end of results" in page["readings"]
    page = look_up(german, "Ost-West-" * 60 + "Konflikt")
    assert "noun" in page["readings"]
    assert "500" in page["explanation"]
    assert "10,000" in look_up(german, "x" * (limits.LONGEST_WORD + 1))["readings"]


def test_what_is_too_much_for_a_page_is_counted(german, monkeypatch):
    monkeypatch.setattr(paradigms, "MOST_FORMS", 10)
    monkeypatch.setattr(sections, "MOST_READINGS", 6)
    page = look_up(german, "alten")
    assert "forms are too many for a page" in page["paradigms"]
    assert "Only the best 6 are shown" in page["readings"]
    assert len(page.texts(".//*[@id='readings']//li")) == 6


def test_an_empty_word_asks_for_one(german):
    assert look_up(german, "  ")["welcome"].startswith("The word is empty. Type a word")
    assert Page(german.get("/"))["welcome"].startswith("Type a word")


@pytest.mark.filterwarnings("ignore:.*is not declared")
@pytest.mark.parametrize("word", ODD_WORDS)
def test_any_word_stays_text_and_its_link_leads_to_it(client_of, word):
    escaped = "".join(f"%{character}" for character in word)
    client = client_of(f"LEXICON Root\n{escaped} # ;")
    link = look_up(client, word).root.find(".//*[@id='readings']//a")
    page = Page(client.get(link.get("href")))
    assert page.texts(".//h1") == page.texts(".//mark") == [word]
    assert page.root.find(".//input").get("value") == word
    assert page.root.findall("body//script") == []


@pytest.mark.parametrize("query", ["%ff%fe", "%00", "%ed%a0%80", "%", "a%0Ab"])
def test_a_malformed_word_gets_a_page(client_of, query):
    response = client_of(CATS).get(f"/?word={query}")
    assert response.status_code == 200
    assert "does not know this word" in unescape(response.text)


@pytest.mark.parametrize("path", ["/?word=Haus", "/state", "/static/page.css"])
def test_only_the_loopback_names_are_answered(german, path):
    def status(host):
        return german.get(path, headers={"Host": host}).status_code

    assert {status(host) for host in ("127.0.0.1:8000", "localhost:8000", "localhost")} == {200}
    foreign = "other.test", "localhost.other.test", "127.0.0.1.other.test:8000", "a.localhost"
    assert set(map(status, foreign)) == {400}


@pytest.mark.parametrize("path", ["/", "/static/reload.js", "/nothing"])
def test_the_policy_allows_nothing_from_elsewhere(german, path):
    policy = german.get(path).headers["Content-Security-Policy"]
    allowed = dict(directive.split(maxsplit=1) for directive in policy.split(";"))
    assert allowed["default-src"] == allowed["frame-ancestors"] == "'none'"
    assert set(allowed.values()) == {"'none'", "'self'"}


def test_no_other_file_is_served(german):
    paths = "/static/../app.py", "/static/..%2Fapp.py", "/static/..%5Capp.py"
    assert {german.get(path).status_code for path in paths} == {404}


def test_threads_get_the_pages_that_one_gets(client_for, toy_folder):
    words = ["Fußbälle", "Bänken", "Tischfüße", "sagten", "Stürmling", "Blarf", "Fuesse"] * 4
    alone, shared = (client_for(toy_folder / "toy.tlfst").application for _ in range(2))

    def main_part(app, word):
        return look_up(app.test_client(), word).texts(".//main")

    with ThreadPoolExecutor(8) as pool:
        found = list(pool.map(main_part, [shared] * len(words), words))
    assert found == [main_part(alone, word) for word in words]
