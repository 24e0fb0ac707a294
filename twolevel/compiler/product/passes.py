"""Chooses how to take a graph through the rules. Every way gives the same paths.

A rule that waits for a trigger makes the walk carry a guess, and the guesses of several rules
multiply. So the ways are tried in turn, each within a budget: all rules from the left, all from
the right, and last a few at a time, each from its better side, with the graph minimised in between.
"""

from collections.abc import Mapping, Sequence

from twolevel.compiler.openfst import constructions, fst
from twolevel.compiler.openfst.graph import Array, Graph
from twolevel.compiler.openfst.machine import Fst
from twolevel.compiler.product.pairing import paired
from twolevel.compiler.product.tables import automaton_of, from_the_right, guessing, merged
from twolevel.compiler.product.walk import Budget, accepted
from twolevel.compiler.rules.pair_automata import Automaton
from twolevel.interchange import Rules

_AT_ONCE = Budget(free=1_000_000, factor=6)
_IN_GROUPS = Budget(free=1_000_000, factor=10)
_DETERMINISED_GROWTH = 2


def apply_rules(graph: Graph, rules: Rules, labels: Mapping[str, int]) -> Graph:
    """Replace the lower side by the surface side. `labels` counts up from 0 in its own order."""
    graph, choices = paired(graph, rules, labels)
    tables = list(map(automaton_of, rules.tables))
    result = accepted(graph, choices.pair, tables, _AT_ONCE if tables else None)
    result = result or _from_both_sides(graph, choices.pair, tables, rules)
    return result._replace(lower=choices.surface[result.lower])


def _from_both_sides(graph: Graph, pair_of: Array, tables: list[Automaton], rules: Rules) -> Graph:
    mirrors = {table: mirror for table in tables if (mirror := from_the_right(table))}
    backward = _minimised(constructions.reverse(graph))
    result = accepted(backward, pair_of, list(mirrors.values()), _AT_ONCE)
    if result:
        result = _minimised(result)
    else:
        mirrors = {
            table: mirrors[table]
            for table, rule in zip(tables, rules.tables, strict=True)
            if table in mirrors
            and 2 * guessing(mirrors[table], rule.centres, rules.pairs)
            < guessing(table, rule.centres, rules.pairs)
        }
        result = _in_groups(backward, pair_of, merged(list(mirrors.values())))
    graph = constructions.reverse(result) if mirrors else graph
    rest = [table for table in tables if table not in mirrors]
    return _in_groups(_minimised(graph), pair_of, merged(rest)) if rest else graph


def _in_groups(graph: Graph, pair_of: Array, tables: Sequence[Automaton]) -> Graph:
    if not tables:
        return graph
    if result := accepted(graph, pair_of, tables, _IN_GROUPS if len(tables) > 1 else None):
        return _minimised(result)
    half = len(tables) // 2
    return _in_groups(_in_groups(graph, pair_of, tables[:half]), pair_of, tables[half:])


def _minimised(graph: Graph) -> Graph:
    """Not deterministic if that is much larger: it would bring back earlier rules' guesses."""
    limit = _DETERMINISED_GROWTH * len(graph.final)
    return fst.optimize(Fst(graph), limit, at_any_size=True).graph
