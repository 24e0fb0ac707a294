"""Writes a plan as a script in HFST's dialect."""

from collections.abc import Callable, Sequence

from twolevel.errors import UsageError
from twolevel.syntax.decoding import Source
from twolevel.syntax.plans import Origin, Reweighting, in_order
from twolevel.syntax.tree import Node

FileFor = Callable[[Source, Sequence[str]], str]
"""Gives the name of a file that has this text, once the lines with these marks are left out."""

_INFIX = {name: f" {name} " for name in ("|", "-", "&", ".o.", ".x.", "/", ".P.", ".p.", "<>")}
_INFIX["sequence"] = " "
_PREFIX = ("\\", "~", "$")
_POSTFIX = (".i", ".r", ".u", ".l", "*", "+")
_SWITCHES = {
    "epsilon": ("flag-is-epsilon", "ON", "OFF"),
    "harmonized": ("harmonize-flags", "ON", "OFF"),
    "unmatched": ("xerox-composition", "OFF", "ON"),
}
_REWEIGHTING = {
    "addition": "--addition",
    "factor": "--multiplier",
    "symbol": "--symbol",
    "upper": "--input-symbol",
    "lower": "--output-symbol",
}


def _symbol(symbol: str) -> str:
    return "".join(c if c.isalpha() else f"%{c}" for c in symbol) or "0"


def _word(symbol: str) -> str:
    return f'"{symbol or "@_EPSILON_SYMBOL_@"}"'


def is_whole_file(node: Node) -> bool:
    return node.operator == "named" and node.value.kind in ("regex", "script")


class ScriptWriter:
    def __init__(self, file_for: FileFor, path_of: Callable[[str], str]) -> None:
        self._file_for, self._path_of = file_for, path_of
        self._lines: list[str] = []
        self._texts: dict[Node, str] = {}
        self._count = 0

    def script(self, plan: Node, on_stack: Node | None = None) -> str:
        """It leaves `plan` on the stack, where it finds that part of it."""
        if on_stack and plan.operands == (on_stack,) and (commands := self._commands(plan)):
            return "\n".join(commands)
        if on_stack:
            self._define(on_stack)

        def is_leaf(node: Node) -> bool:
            if node not in self._texts and node.operator == "named":
                self._write_as_written(node, node.value)
            return node in self._texts

        for node in in_order([plan], is_leaf):
            self._write(node)
        if self._lines[-1:] == [f"define {self._texts[plan]}"]:
            return "\n".join(self._lines[:-1])
        return "\n".join([*self._lines, f"regex {self._texts[plan]} ;"])

    def _define(self, node: Node, *commands: str, expression: str = "") -> None:
        self._count += 1
        self._texts[node] = name = f"Network{self._count}"
        self._lines += [
            *commands,
            f"define {name} {expression} ;" if expression else f"define {name}",
        ]

    def _write_as_written(self, node: Node, origin: Origin) -> None:
        if origin.kind == "script":
            self._define(node, f'source "{self._file_for(origin.place.source, ())}"')
        elif origin.kind == "regex":
            self._texts[node] = f'@re"{self._file_for(origin.place.source, ())}"'
        elif origin.text:
            self._define(node, expression=f"{origin.text}\n")

    def _write(self, node: Node) -> None:
        operator, value = node.operator, node.value
        parts = [self._texts[operand] for operand in node.operands]
        if commands := self._commands(node):
            self._define(node, *(f"regex {part} ;" for part in parts[:1]), *commands)
        elif operator == ".o." and value in _SWITCHES:
            name, on, off = _SWITCHES[value]
            self._define(node, f"set {name} {on}", expression=_INFIX[operator].join(parts))
            self._lines.append(f"set {name} {off}")
        elif operator in _INFIX and parts:
            self._define(node, expression=_INFIX[operator].join(parts))
        else:
            self._texts[node] = self._term(node, parts)

    def _term(self, node: Node, parts: list[str]) -> str:
        match node.operator, node.value:
            case "named", _:
                return parts[0]
            case "sequence", _:
                return "0"
            case "?", _:
                return "?"
            case "symbol", symbol:
                return _symbol(symbol)
            case "stored", file:
                return f'@"{self._path_of(file.path)}"'
            case "^", (least, most):
                return f"[{parts[0]}]^{{{least},{most}}}"
            case "strings", paths:
                strings = (
                    f"[{' '.join(f'{_symbol(a)}:{_symbol(b)}' for a, b in pairs) or '0'}]"
                    + f"::{weight:f}" * bool(weight)
                    for pairs, weight in paths
                )
                return f"[{' | '.join(strings) or '? - ?'}]"
            case operator, _ if operator in _PREFIX:
                return f"[{operator}[{parts[0]}]]"
            case operator, _ if operator in _POSTFIX:
                return f"[{parts[0]}]{operator}"
        raise UsageError(f"the build has a step, `{node.operator}`, that cannot be written out")

    def _commands(self, node: Node) -> list[str]:
        """Those that make it of its first operand on the stack."""
        match node.operator, node.value:
            case "lexicon", files:
                names = (
                    f'"{self._file_for(source, files.without)}"' for source in files.with_content()
                )
                marks = (f'--without "{mark}"' for mark in files.without)
                return [" ".join(["read lexc", *names, *marks, *["--align"] * files.align])]
            case "rules", file:
                name = self._file_for(file.source, ())
                return [f'apply twolc "{name}"' + " --resolve" * file.resolve]
            case "twosided flags", _:
                return ["twosided flag-diacritics"]
            case "prune alphabet", _:
                return ["compact sigma"]
            case "eliminate flags", feature:
                return [f"eliminate flag {feature}" if feature else "eliminate flags"]
            case "reweight", how:
                return [_reweight(how)]
            case "rename symbols", names if names.keys().isdisjoint(names.values()):
                return [f"substitute symbol {_word(b)} for {_word(a)}" for a, b in names.items()]
            case "rename pairs", names if names.keys().isdisjoint(names.values()):
                pairs = ([":".join(map(_word, pair)) for pair in item] for item in names.items())
                return [f"substitute label {new} for {old}" for old, new in pairs]
            case "substitute network", (upper, lower) if upper == lower:
                return [f"substitute defined {self._texts[node.operands[1]]} for {_word(upper)}"]
        return []


def _reweight(how: Reweighting) -> str:
    options = [
        f"{option} {_word(value) if isinstance(value, str) else value}"
        for field, option in _REWEIGHTING.items()
        if (value := getattr(how, field)) != getattr(Reweighting(), field)
    ]
    only = ["--arcs-only"] * (not how.finals) + ["--end-states-only"] * (not how.arcs)
    return " ".join(["reweight", *options, *only])
