"""The settings that site generators read from the top of a page."""

import re

_FRONT_MATTER = re.compile(
    r"""\ufeff?\s*+(?:
      ---[a-z]*[ \t]*\n (?:.*\n)*? (?:---|\.\.\.)[ \t]*$   # YAML
    | (\+\+\+|;;;)[ \t]*\n (?:.*\n)*? \1[ \t]*$            # TOML, JSON
    | \{\s*" .*\n (?:.*\n)*? \}[ \t]*$                     # Hugo's JSON
    | (?i:title|date|author|slug|layout):[ ].*             # Pelican, MultiMarkdown
      (?:\n[\w-]+:.*|\n[ ]{4}.*)+
    )""",
    re.VERBOSE | re.MULTILINE,
)


def without_front_matter(source: str) -> str:
    """Empty lines stand for it, and for a byte-order mark, so that offsets stay."""
    found = _FRONT_MATTER.match(source)
    end = found.end() if found else int(source.startswith("\ufeff"))
    return "\n" * end + source[end:]
