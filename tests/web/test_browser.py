"""The real command, in Debian's Chromium."""

import json
import shutil

import pytest
from needs import needs_tools
from selenium import webdriver
from selenium.common import WebDriverException
from selenium.webdriver import Keys
from selenium.webdriver.common.by import By
from selenium.webdriver.support.wait import WebDriverWait
from web.pages import BROKEN, CATS, WITH_DOGS

pytestmark = needs_tools("chromium", "chromedriver")

SWITCHES = ["--headless=new", "--disable-dev-shm-usage", "--disable-background-networking"]
SWITCHES += ["--no-sandbox"]  # CI runs as root.
SWITCHES += ["--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"]


@pytest.fixture(scope="module")
def chromium():
    options = webdriver.ChromeOptions()
    options.binary_location = shutil.which("chromium") or pytest.fail("needs chromium")
    # Given the driver's path, Selenium downloads none.
    service = webdriver.ChromeService(shutil.which("chromedriver") or pytest.fail("needs a driver"))
    for switch in SWITCHES:
        options.add_argument(switch)
    options.set_capability("goog:loggingPrefs", {"performance": "ALL", "browser": "ALL"})
    with webdriver.Chrome(options, service) as driver:
        yield driver


@pytest.fixture(scope="module")
def url(start):
    return start()[1]


@pytest.fixture
def browser(chromium):
    """It leaves the page before the server ends, so that nothing asks a port that is given up."""
    yield chromium
    chromium.get("about:blank")
    chromium.execute_cdp_cmd("Emulation.setScriptExecutionDisabled", {"value": False})
    chromium.execute_cdp_cmd("Emulation.clearDeviceMetricsOverride", {})
    for log in "performance", "browser":
        chromium.get_log(log)


def text_in(browser, selector):
    """In one step, since the page may be replaced between two."""
    script = "return document.querySelector(arguments[0])?.innerText ?? ''"
    return browser.execute_script(script, selector)


def wait_for(browser, selector, text):
    WebDriverWait(browser, 120, 0.1, [WebDriverException]).until(
        lambda _: text in text_in(browser, selector), f"no {text!r} in {selector}"
    )


def enter(browser, word):
    browser.find_element(By.NAME, "word").send_keys(word, Keys.ENTER)
    wait_for(browser, "h1", word)


def assert_keeps_to(url, browser):
    events = (json.loads(entry["message"])["message"] for entry in browser.get_log("performance"))
    sent = (event for event in events if event["method"] == "Network.requestWillBeSent")
    urls = {event["params"]["request"]["url"] for event in sent}
    assert f"{url}static/page.css" in urls
    assert [own for own in urls if not own.startswith((url, "data:", "chrome:"))] == []
    assert browser.get_log("browser") == []  # It would hold whatever the policy has blocked.


def test_typing_a_word_and_following_links_needs_no_script(browser, url):
    browser.execute_cdp_cmd("Emulation.setScriptExecutionDisabled", {"value": True})
    browser.get(url)
    enter(browser, "Wohnräumen")
    assert browser.current_url == f"{url}?word=Wohnr%C3%A4umen"
    browser.find_element(By.LINK_TEXT, "wohnen").click()
    wait_for(browser, "#paradigms", "ich wohnte")
    assert "ich werde wohnen" not in text_in(browser, "#paradigms")
    browser.find_element(By.CSS_SELECTOR, ".paradigm .more summary").click()
    wait_for(browser, "#paradigms", "ich werde wohnen")
    assert_keeps_to(url, browser)


def test_nothing_scrolls_sideways_on_a_phone(browser, url):
    phone = {"width": 375, "height": 667, "deviceScaleFactor": 1, "mobile": True}
    browser.execute_cdp_cmd("Emulation.setDeviceMetricsOverride", phone)
    measure = """document.querySelectorAll("details").forEach(fold => fold.open = true);
        const tables = [...document.querySelectorAll(".wide")];
        const hidden = tables.map(table => table.scrollWidth - table.clientWidth);
        return document.documentElement.scrollWidth + Math.max(0, ...hidden)"""
    widths = {}
    for word in "anrufen", "Donaudampfschifffahrtskapitän", "x" * 600:
        browser.get(f"{url}?word={word}")
        widths[word] = browser.execute_script(measure)
    assert widths == dict.fromkeys(widths, 375)


def test_the_page_follows_the_sources(browser, start, tmp_path):
    source = tmp_path / "cats.lexc"
    source.write_text(CATS)
    _, url = start("-g", "cats.lexc", cwd=tmp_path)
    browser.get(url)
    enter(browser, "<b>/?%41#")
    assert browser.find_elements(By.CSS_SELECTOR, "h1 b") == []
    browser.get(f"{url}?word=dogs")
    assert "does not know this word" in text_in(browser, "#readings")
    source.write_text(WITH_DOGS)
    wait_for(browser, "#readings", "dog+N+Pl")
    source.write_text(BROKEN)
    wait_for(browser, "#errors", "The last good grammar still answers.\n\ncats.lexc:4:")
    wait_for(browser, "#readings", "dog+N+Pl")
    assert_keeps_to(url, browser)
