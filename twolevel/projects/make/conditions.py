"""The conditions of `test`, in `configure` and in recipes."""

from collections.abc import Callable, Sequence

_ON_FILES = "-e", "-f", "-d", "-r", "-s", "-x"


def holds(words: Sequence[str], file_holds: Callable[[str, str], bool]) -> bool | None:
    """None if the condition is not understood."""

    def single(words: Sequence[str]) -> bool | None:
        match words:
            case [left, "=" | "==" | "-eq" | "!=" | "-ne" as operator, right]:
                return (left == right) == (operator not in ("!=", "-ne"))
            case ["!", first, *rest] if len(rest) < 4:
                return None if (inner := single([first, *rest])) is None else not inner
            case ["-z" | "-n" as operator, text]:
                return bool(text) == (operator == "-n")
            case [kind, name] if kind in _ON_FILES:
                return file_holds(kind, name)
            case [] | [_]:
                return any(words)
        return None

    choices = [list(map(single, _split(part, "-a"))) for part in _split(words, "-o")]
    return None if any(None in parts for parts in choices) else any(map(all, choices))


def _split(words: Sequence[str], mark: str) -> list[list[str]]:
    parts: list[list[str]] = [[]]
    for word in words:
        if word == mark:
            parts.append([])
        else:
            parts[-1].append(word)
    return parts
