"""The URLs, and the headers that keep the page to itself."""

from importlib.resources import files
from urllib.parse import urlencode

from flask import Flask, Response, abort, jsonify, render_template, request

from twolevel.api.morphology import dictionary_of
from twolevel.formats.paradigms import STYLE
from twolevel.web.paradigms import is_wide
from twolevel.web.sections import sections_for
from twolevel.web.watching import WatchedGrammar

_HEADERS = {
    "Content-Security-Policy": "default-src 'none'; style-src 'self'; script-src 'self'; "
    "img-src 'self'; connect-src 'self'; form-action 'self'; base-uri 'none'; "
    "frame-ancestors 'none'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "no-referrer",
    "Cache-Control": "no-cache",
}
_ASSETS = {"page.css": "text/css", "reload.js": "text/javascript", "icon.svg": "image/svg+xml"}
"""Windows takes types from its registry, where that of scripts is often wrong."""


def create_app(grammar: WatchedGrammar, labels: str | None = None) -> Flask:
    """Without `labels`, it takes those in the page's own language, if the grammar has them."""
    app = Flask(__name__, static_folder=None)
    # Another site can point its own name at this address, but it cannot send these names.
    app.config["TRUSTED_HOSTS"] = ["127.0.0.1", "localhost"]
    app.jinja_env.trim_blocks = app.jinja_env.lstrip_blocks = True
    app.add_template_test(is_wide, "wide")

    @app.get("/")
    def page() -> Response:
        # In a path, a browser would take the words . and .. for folders.
        word, chosen = request.args.get("word", "").strip(), request.args.get("labels")
        state = grammar.state(wait=True)
        morphology = state.morphology
        settings = dictionary_of(morphology).grammar.settings if morphology else None
        label_sets = list(settings.labels) if settings else []
        wanted = labels if chosen is None else chosen
        name = "en" if wanted is None else wanted
        used = name if name in label_sets else None

        def url(word: str, labels: str | None = chosen) -> str:
            return "/?" + urlencode({"word": word} | ({} if labels is None else {"labels": labels}))

        text = render_template(
            "page.html",
            recipe=grammar.recipe,
            state=state,
            word=word,
            is_empty="word" in request.args and not word,
            sections=sections_for(morphology, word, used) if morphology and word else None,
            language=settings.language if settings and settings.names_language else "",
            label_sets=label_sets,
            labels=used,
            chosen_labels=chosen,
            missing_labels=wanted if settings and not used else None,
            url=url,
        )
        return Response(text.encode(errors="replace"))  # A file's name may be no Unicode.

    @app.get("/state")
    def progress() -> Response:
        state = grammar.state()
        return jsonify(version=state.version, compiling=state.is_compiling)

    @app.get("/static/<name>")
    def asset(name: str) -> Response:
        if name not in _ASSETS:
            abort(404)
        text = (files("twolevel.web") / "static" / name).read_text(encoding="utf-8")
        return Response(STYLE + text if name == "page.css" else text, mimetype=_ASSETS[name])

    @app.after_request
    def add_headers(response: Response) -> Response:
        response.headers.update(_HEADERS)
        return response

    return app
