"""The tree of continuation classes as text, and it or a small transducer for Graphviz."""

import math
from collections import Counter
from collections.abc import Iterable
from itertools import chain
from typing import NamedTuple

from twolevel.entries.graph import is_written, written_name
from twolevel.entries.store import EntryStore
from twolevel.errors import LimitError, UsageError
from twolevel.hints import did_you_mean
from twolevel.interchange import END, IDENTITY, UNKNOWN, Entry, Network
from twolevel.workbench.explain.explanation import listed, shown

MOST_STATES = 300


class LexiconTree(NamedTuple):
    """The continuation classes that can be reached from `root`. It prints as a tree."""

    root: str
    continuations: dict[str, dict[str, int]]
    """For each lexicon that has entries, how many of them continue to each other one."""

    def __str__(self) -> str:
        lines = []
        seen: set[str] = set()
        stack = [(self.root, 0, "", "")]
        while stack:
            name, entries, branch, margin = stack.pop()
            notes = [f"{entries:,} entries"] if entries > 1 else []
            below = list(self.continuations.get(name, {}).items())
            if name in seen and below:
                notes.append("see above")
                below = []
            elif name != END and not below:
                notes.append("undefined or empty")
            seen.add(name)
            lines.append(f"{branch}{name} ({', '.join(notes)})" if notes else branch + name)
            for number, (child, count) in enumerate(reversed(below)):
                fork, stem = ("├─ ", "│  ") if number else ("└─ ", "   ")
                stack.append((child, count, margin + fork, margin + stem))
        return "\n".join(lines)

    def to_dot(self) -> str:
        """Graphviz text."""
        names = dict.fromkeys(chain([self.root], *self.continuations.values()))
        numbers = {name: number for number, name in enumerate(names)}
        lines = []
        for name, number in numbers.items():
            style = "" if name == END or name in self.continuations else ", style=dashed"
            shape = "doublecircle" if name == END else "box"
            lines.append(f"{number} [label={_quoted(name)}, shape={shape}{style}]")
        for name, below in self.continuations.items():
            for child, count in below.items():
                lines.append(f'{numbers[name]} -> {numbers[child]} [label="{count:,}"]')
        return _digraph(lines)


def lexicon_tree(store: EntryStore, root: str | None) -> LexiconTree:
    names = list(filter(is_written, store.blocks))
    if root is not None and root not in names:
        hint = did_you_mean(root, names, f"there are {listed(names)}")
        raise UsageError(f"there is no LEXICON {root}; {hint}")
    # The states of one expression differ only in their last number.
    after_expression = {
        name.rpartition(" ")[0]: entry.continuation
        for name in store.blocks
        if not is_written(name)
        for entry in store.entries(name)
        if is_written(entry.continuation)
    }

    def continuation(entry: Entry) -> str:
        name = entry.continuation
        if is_written(name):
            return name
        return after_expression.get(name.rpartition(" ")[0], written_name(name))

    found: dict[str, dict[str, int]] = {}
    queue = [root or store.root]
    for name in queue:
        if name not in found:
            entries = sorted(store.entries(name), key=lambda entry: (entry.path, entry.line))
            found[name] = dict(Counter(map(continuation, entries)))
            queue += found[name]
    return LexiconTree(queue[0], {name: below for name, below in found.items() if below})


def transducer_dot(network: Network) -> str:
    states = len(network.final_weight)
    if states > MOST_STATES:
        raise too_large_to_draw(f"{states:,} states")
    names = ["?" if s in (UNKNOWN, IDENTITY) else shown(s) for s in network.symbols]
    lines = ["start [shape=point]", f"start -> {network.start}"]
    for state, final in enumerate(network.final_weight.tolist()):
        shape = "circle" if final == math.inf else "doublecircle"
        lines.append(f'{state} [label="{state}{_weight(final)}", shape={shape}]')
        labels: dict[int, list[str]] = {}
        for arc in range(network.first_arc[state], network.first_arc[state + 1]):
            upper, lower = network.upper[arc], network.lower[arc]
            is_same = upper == lower and network.symbols[upper] != UNKNOWN
            pair = names[upper] if is_same else f"{names[upper]}:{names[lower]}"
            labels.setdefault(network.target[arc], []).append(pair + _weight(network.weight[arc]))
        for target, pairs in labels.items():
            lines.append(f"{state} -> {target} [label={_quoted(listed(pairs, 12))}]")
    return _digraph(lines)


def too_large_to_draw(size: str) -> LimitError:
    return LimitError(
        f"the transducer has {size}, and at most {MOST_STATES} states are drawn; "
        "`explain --tree --dot` draws its continuation classes"
    )


def _weight(weight: float) -> str:
    return f"/{weight:g}" if weight not in (0, math.inf) else ""


def _quoted(text: str) -> str:
    """Graphviz reads backslash escapes and HTML entities in a label."""
    return '"' + text.replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;") + '"'


def _digraph(lines: Iterable[str]) -> str:
    return "digraph {\n  rankdir=LR\n" + "".join(f"  {line}\n" for line in lines) + "}\n"
