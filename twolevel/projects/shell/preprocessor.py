"""The traditional C preprocessor, with which some foma projects switch parts on and off."""

import ast
import operator
import posixpath
import re
from collections.abc import Callable
from typing import Any

from twolevel.projects.make.functions import check_length
from twolevel.projects.shell.calls import Call, Result
from twolevel.projects.shell.contents import Piece, Text, concatenated
from twolevel.projects.shell.syntax import Unfollowed
from twolevel.syntax.decoding import Source

_DEEPEST = 30
_QUOTED = r""""(?:\\.|[^"\\\n])*"?|'(?:\\.|[^'\\\n])*'?"""
_COMMENT = re.compile(rf"""\\["'\\]|{_QUOTED}|(/\*.*?\*/|\\\n)""", re.DOTALL)
_NAME = re.compile(rf"""\\["'\\]|{_QUOTED}|([A-Za-z_]\w*)""", re.ASCII)
_DIRECTIVE = re.compile(r"#[ \t]*([a-z]*)[ \t]*(.*?)[ \t]*").fullmatch
_OPERATORS: dict[type, Callable[..., Any]] = {
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.USub: operator.neg,
    ast.Invert: operator.not_,
    ast.And: all,
    ast.Or: any,
}


def _without_comments(text: str) -> list[str | None]:
    """Its lines, with None for each that a comment or a backslash has joined to the one before."""
    marked = _COMMENT.sub(lambda part: "\0" * part[1].count("\n") if part[1] else part[0], text)
    lines: list[str | None] = []
    for line in marked.removesuffix("\n").split("\n"):
        lines += [line.replace("\0", ""), *[None] * line.count("\0")]
    return lines


def _value(tree: ast.expr) -> int:
    match tree:
        case ast.Constant(value=int(number)):
            return number
        case ast.BoolOp(op=op, values=values):
            return int(_OPERATORS[type(op)](map(_value, values)))
        case ast.UnaryOp(op=op, operand=operand):
            return int(_OPERATORS[type(op)](_value(operand)))
        case ast.BinOp(left, op, right) | ast.Compare(left, [op], [right]):
            return int(_OPERATORS[type(op)](_value(left), _value(right)))
    raise ValueError(tree)


class _Preprocessor:
    def __init__(self, call: Call, macros: dict[str, str]) -> None:
        self._call, self._macros = call, macros

    def _expanded(self, text: str, active: tuple[str, ...] = ()) -> str:
        def replaced(name: re.Match[str]) -> str:
            if name[1] not in self._macros or name[1] in active or len(active) > _DEEPEST:
                return name[0]
            self._call.workspace.count_step()
            return self._expanded(self._macros[name[1]], (*active, name[1]))

        text = _NAME.sub(replaced, text)
        check_length(len(text))
        return text

    def _holds(self, word: str, text: str) -> bool:
        if word.endswith("def"):
            return (text in self._macros) == (word == "ifdef")
        defined = re.compile(r"\bdefined\s*(?:\(\s*(\w+)\s*\)|(\w+))")
        plain = defined.sub(lambda name: str(int((name[1] or name[2]) in self._macros)), text)
        plain = re.sub(r"\b[A-Za-z_]\w*", "0", self._expanded(plain))
        plain = re.sub("!(?!=)", "~", plain).replace("&&", " and ").replace("||", " or ")
        try:
            return bool(_value(ast.parse(plain.strip()[:500], mode="eval").body))
        except (SyntaxError, ValueError, KeyError, RecursionError, MemoryError):
            raise Unfollowed(f"the condition `#{word} {text[:60]}` is not understood") from None

    def text_of(self, name: str, depth: int = 0) -> Text:
        source = self._call.text(name).as_source()
        if depth > _DEEPEST:
            raise Unfollowed(f"{source.path} includes itself")
        parts: list[Text] = []
        kept: list[str | None] = []
        # For each open conditional: True in its chosen branch, None before it, False after it.
        branches: list[bool | None] = []
        for line in _without_comments(source.text):
            found = _DIRECTIVE(line) if line else None
            word, rest = found.groups() if found else ("", "")
            is_text = line is not None and not found and all(branches)
            kept.append(self._expanded(line or "") if is_text else None)
            if word in ("if", "ifdef", "ifndef"):
                branches.append((self._holds(word, rest) or None) if all(branches) else False)
            elif word in ("elif", "else", "endif") and branches:
                if branches.pop() is None and word != "endif":
                    branches.append(word == "else" or self._holds(word, rest) or None)
                elif word != "endif":
                    branches.append(False)
            elif word == "include" and all(branches):
                included = posixpath.join(posixpath.dirname(name), rest.strip('"<>'))
                if (text := self.text_of(included, depth + 1)).plain.strip():
                    parts += _as_text(source, kept), text
                    kept = [None] * len(kept)
            elif word and all(branches):
                self._define(word, rest)
        whole = concatenated([*parts, _as_text(source, kept)])
        assert isinstance(whole, Text)
        return whole

    def _define(self, word: str, rest: str) -> None:
        macro = re.fullmatch(r"(\w+)(?:\s+(.*))?", rest)
        if not macro or word not in ("define", "undef"):
            raise Unfollowed(f"`#{word} {rest[:40]}` is not understood")
        self._macros[macro[1]] = macro[2] or ""
        if word == "undef":
            del self._macros[macro[1]]


def _as_text(source: Source, lines: list[str | None]) -> Text:
    text = "".join(f"{line or ''}\n" for line in lines)
    dropped = frozenset(number for number, line in enumerate(lines) if line is None)
    return Text((Piece(Source(source.path, text), dropped),))


def _preprocess(call: Call) -> Result:
    call.arguments = [each for each in call.arguments if not each.startswith("-traditional")]
    options = call.options("E P w x= o= D=")
    if not (options.has("E") or call.name == "cpp"):
        raise Unfollowed(f"`{call.name}` is followed only as a preprocessor")
    macros = {
        name: value or "1" for name, _, value in (d.partition("=") for d in options.every("D"))
    }
    name, output, *_ = [*(options.operands or ["-"]), options.last("o")]
    return call.deliver(_Preprocessor(call, macros).text_of(name), output)


COMMANDS: dict[str, Callable[[Call], Result]] = dict.fromkeys(
    ["cpp", "gcc", "cc", "clang"], _preprocess
)
