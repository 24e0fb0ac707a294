"""What a file's own definitions say about its commands and environments."""

import re

from twolevel.formats.documents.latex import vocabulary

_BODY = r"\{((?:[^{}]|\{(?:[^{}]|\{[^{}]*\})*+\})*+)\}"
_COMMAND = re.compile(
    r"\\(?:(?:re)?newcommand|providecommand|DeclareRobustCommand|def)\*?\s*\{?\\([a-zA-Z]+)\}?\s*"
    rf"(?:\[(\d)\]\s*(\[[^\[\]]*\])?|(?:#(\d))*+)\s*(?:{_BODY})?"
)
_ENVIRONMENT = re.compile(
    rf"\\(?:re)?newenvironment\*?\s*\{{([\w*]+)\}}\s*(?:\[(\d)\]\s*(\[[^\[\]]*\])?)?\s*(?:{_BODY})?"
)
_THEOREM = re.compile(
    r"\\(?:newtheorem\*?|declaretheorem|newmdenv)\s*(?:\[[^\[\]]*\])?\{([\w*]+)\}"
)
_LISTING = re.compile(
    r"\\(?:lstnewenvironment|DefineVerbatimEnvironment|newtcblisting|excludecomment)\s*\{([\w*]+)\}"
)
_SHORT_VERB = re.compile(
    r"\\(?:MakeShortVerb\*?|DefineShortVerb|lstMakeShortInline)(?:\[[^\[\]]*\])?\s*\{?\\?([^\w\s])"
)
_USE = re.compile(r"\\begin\s*\{([^{}]*)\}|\\([a-zA-Z]+|[(\[])|\$")
_WRAPPER = re.compile(r"(?:\\([a-zA-Z]+)\s*|[{\s\"`„])*+#1(?:[}\s\"'“]|\\(?:xspace|grqq))*+")
_OPENS = re.compile(r"\s*\\begin\s*\{([\w*]+)\}(?:\{\w*\})?\s*")
_CLOSES = re.compile(r"\s*\\end\s*\{([\w*]+)\}\s*")


class Definitions:
    """The vocabulary, with what a source without comments adds to it or takes from it."""

    def __init__(self, source: str) -> None:
        self.commands = dict(vocabulary.COMMANDS)
        self.stretches = dict(vocabulary.STRETCHES)
        self.short_verbs = "".join(set(_SHORT_VERB.findall(source)))
        """The characters that quote code."""
        self._environments = vocabulary.ENVIRONMENTS | dict.fromkeys(_THEOREM.findall(source), "")
        for name in _LISTING.findall(source):
            self._environments.pop(name, None)
        self._read_commands(source)
        for name, count, default, body in _ENVIRONMENT.findall(source):
            if self._sets_prose(body):
                self._environments[name] = "k" * (int(count or 0) - bool(default))
            elif name not in vocabulary.ENVIRONMENTS or re.search("erbatim|tabbing|\\\\tt", body):
                self._environments.pop(name, None)

    def environment(self, name: str) -> str | None:
        """Its signature, if it holds prose."""
        return self._environments.get(name, self._environments.get(name.removesuffix("*")))

    def _read_commands(self, source: str) -> None:
        openers, closers = {}, {}
        for name, count, default, last, body in _COMMAND.findall(source):
            if opened := _OPENS.fullmatch(body):
                openers[name] = opened[1]
            elif closed := _CLOSES.fullmatch(body):
                closers[closed[1]] = name
            elif (count or last) == "1" and not default and self._wraps_text(body):
                self.commands[name] = "t"
            elif re.search(r"\\(?:label|ref|index|csname|input|url)\s*\{?[^{}#]{0,20}#", body):
                self.commands.pop(name, None)
        for name, environment in openers.items():
            if self.environment(environment) is None:
                self.stretches[name] = closers.get(environment, "end")

    def _wraps_text(self, body: str) -> bool:
        """Whether it only chooses a font or quotes for its argument."""
        names = set(re.findall(r"\\([a-zA-Z]+)", body)) - {"xspace"}
        sets_text = all(self.commands.get(name) in ("", "t", "w") for name in names)
        # A bare `#1` may as well stand for a key.
        return bool(names) and sets_text and bool(_WRAPPER.fullmatch(body))

    def _sets_prose(self, body: str) -> bool:
        """Whether the code that begins an environment uses nothing unknown."""
        return bool(body) and all(
            self.environment(use[1]) not in (None, "l")
            if use[1]
            else use[2] == "setlength" or "l" not in self.commands.get(use[2], "l")
            for use in _USE.finditer(body)
        )
