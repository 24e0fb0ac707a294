"""Each `¦` is a mark that must be inserted, and there must be no other."""

import re

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from markdown_it import MarkdownIt

SHY = "\u00ad"
TEXT = [
    "Die Haus¦tür,\r\n„Gar¦ten“ und Fens¦ter/Tü¦ren.",
    "https://example.org/Fenster www.fenster.example Fenster@example.org /usr/fenster Gar¦ten",
    "C:\\Fenster fenster.txt fenster_breite Fenster2 #Fenster --fenster Gar¦ten",
    "`Fenster` Gar¦ten\n```\nFenster\n```\n[Gar¦ten](Fenster)",
    f"Stau{SHY}be¦cken Staubecken Glorbitäten",
]
MARKDOWN = [
    "# Gar¦ten\n\nGar¦ten\n===\n\n*Gar¦ten* __Gar¦ten__ ~~Gar¦ten~~\n\n> Gar¦ten\nGar¦ten",
    "- Gar¦ten\n\n    Gar¦ten\n\n      Fenster\n\n1.\tGar¦ten\n\n\t\tFenster",
    "Gar¦ten\n    Gar¦ten\n\n    Fenster\n\n\tFenster",
    "> ```Fenster\n> Fenster\n> ```\n\n````\n```\nFenster\n````\n~~~\nFenster\n~~~\nGar¦ten",
    "`` ` Fenster `` `Fenster\nFenster` \\`Gar¦ten\\`",
    "| Gar¦ten | `Fenster` |\n|---|---|\n| Gar¦ten \\| Gar¦ten | Gar¦ten |",
    '[Gar¦ten](<Fenster Fenster> "Fenster") ![Fenster](Fenster) <https://example.org/Fenster>',
    '[Gar¦ten][Fenster] [Fenster] [Fenster][]\n\n[Fenster]: Fenster\n  "Fenster"',
    "Gar¦ten[^Fenster]\n\n[^Fenster]: Der Gar¦ten ist alt.",
    '<div id="Fenster">\nGar¦ten\n</div>\n\nGar¦ten <code>Fenster</code>\n\n<!--\n\nFenster\n-->',
    '<div lang="en">\n\nFenster\n\n</div>\n\nGar¦ten',
    "$Fenster$ 5 $ Gar¦ten 6 $\n\n$$\nFenster\n\nFenster\n$$\n\nGar¦ten",
    "Gar¦ten $$ Gar¦ten\n\n```\necho $$\nFenster\n```\nGar¦ten",
    "Gar¦ten {#\n\n```\n#}\nFenster\n```",
    "# Fenster\n\n## Gar¦ten {#Fenster}\n\n[Gar¦ten](#fenster)",
    "# Fenster\n\n# Gar¦ten\n\n[Gar¦ten] und [Gar¦ten][Fenster]",
    "> [!Fenster]\n> Gar¦ten [[Fenster]] [@Fenster] :fenster:\n\n::: Fenster\nGar¦ten\n:::",
    "[Gar¦ten]({{ site.url }}/Fenster)",
]
FRONT_MATTER = [
    "---\nlayout: Fenster\n\ntags: [Fenster]\n---\n",
    "\ufeff---\r\nlayout: Fenster\r\n...\r\n",
    "+++\nlayout = 'Fenster'\n+++\n",
    '{\n"layout": "Fenster"\n}\n',
    "Title: Fenster\nSlug: Fenster\n\n",
]
PIECES = [
    *("Fenster", "Garten", " ", "\n", "\n\n", "\r\n", "    ", "\t", "> ", "- ", "1. ", "# ", "---"),
    *("*", "_", "`", "```", "~~~", "[", "]", "![", "](", ")", "]: ", '"', "|", "-|-", "\\", "&"),
    *(";", "<", ">", "<b ", "<div>", "[Fenster]", "[Fenster]: a\n", "{{", "}}", "$$", "{% a %}"),
]
_CODE = re.compile(r"<code[^>]*>.*?</code>|<(?:a href|img src)=[^>]*>", re.DOTALL)


def assert_renders_alike(copy, original):
    render = MarkdownIt("commonmark").enable(["table", "strikethrough"]).render
    assert render(copy).replace(SHY, "") == render(original).replace(SHY, "")
    assert _CODE.findall(render(copy)) == _CODE.findall(render(original))


@pytest.mark.parametrize("text", [*TEXT, *MARKDOWN])
def test_only_prose_is_marked(remarked, text):
    assert remarked(text, "a.md") == text
    assert_renders_alike(remarked(text, "a.md", mark=None), text.replace("¦", ""))


@pytest.mark.parametrize("head", FRONT_MATTER)
def test_front_matter_is_left_alone(remarked, head):
    assert remarked(f"{head}Gar¦ten", "a.md") == f"{head}Gar¦ten"


@pytest.mark.filterwarnings("ignore::twolevel.errors.GrammarWarning")
@settings(max_examples=500)
@given(st.lists(st.sampled_from(PIECES), min_size=10).map("".join))
def test_markdown_it_renders_any_copy_alike(remarked, text):
    assert_renders_alike(remarked(text, "a.md", mark=None), text)


@pytest.mark.parametrize(
    "text", [*TEXT, "Gar¦ten\n\n    Gar¦ten", "Gar¦ten\n~~~~~~\nGar¦ten", "Der <code> Gar¦ten"]
)
def test_plain_text(remarked, text):
    assert remarked(text, "a.txt") == text
