"""Each `¦` is a mark that must be inserted, and there must be no other."""

import jinja2
import pytest

SHY = "\u00ad"
JINJA = [
    "{{ fenster }} {{ {'a': {'fenster': 1}}['a'].fenster }} {{ '}} Fenster' }} Gar¦ten",
    "{% if fenster > 0 and '%}' != fenster %}Gar¦ten{% else %}Gar¦ten{% endif %}",
    "{%- for fenster in [{'a': 1}] -%}\n<li>Gar¦ten {{\nfenster\n}}</li>{% endfor %}",
    "{# Fenster #}Gar¦ten {% raw %}{{ Fenster }}{% endraw %}",
    "{% set garten %}Fenster{% endset %}{{ garten == 'Fenster' }} Gar¦ten",
    "{% trans %}Fenster{% endtrans %} Gar¦ten",
    '<a title="{{ "Fenster > Fenster" }}" {% if fenster > 0 %}fenster{% endif %}>Gar¦ten</a>',
    "{% block content %}Gar¦ten {% block body_class %}fenster{% endblock %}Gar¦ten{% endblock %}",
    "{% block extra_js %}let fenster{% endblock %} {% block description %}Gar¦ten{% endblock %}",
]
OTHERS = [
    "<?php $a->b; echo '?>', Fenster ?> <?= Fenster ?> Gar¦ten <?php Fenster",
    "<% if a > Fenster %> <%= Fenster %> <%-- Fenster --%> Gar¦ten",
    "{{#Fenster}}Gar¦ten{{/Fenster}} {{{ Fenster }}} {{!-- }} Fenster --}}",
    "${ Fenster } #{ Fenster } {Fenster} %(Fenster)s $Fenster [% Fenster %] Gar¦ten",
    "@if ($a > Fenster) Gar¦ten @include('Fenster') @endif",
    "{{< highlight go >}} Fenster {{< /highlight >}} Gar¦ten",
    "{% highlight ruby %}\nFenster\n{% endhighlight %}\nGar¦ten",
    "---\nlayout: Fenster\n---\nGar¦ten",
]
NAMES = ["a.html", "a.html.j2", "a.md", "a.txt"]


def rendered(template):
    environment = jinja2.Environment(
        extensions=["jinja2.ext.i18n"], undefined=jinja2.StrictUndefined
    )
    environment.install_gettext_callables({"Fenster": "window"}.__getitem__, None)
    return environment.from_string(template).render(fenster=1)


@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize("text", [*JINJA, *OTHERS])
def test_only_prose_is_marked(remarked, name, text):
    assert remarked(text, name) == text


@pytest.mark.parametrize("text", JINJA)
def test_jinja_renders_the_same_with_soft_hyphens(remarked, text):
    assert rendered(remarked(text, "a.html", mark=SHY)) == rendered(text.replace("¦", SHY))
