"""Gives the operations of compiler/operations their machines, and the results their alphabets."""

from collections.abc import Callable

import numpy as np

from twolevel.compiler.evaluating.alphabets import Machine, Symbols, is_open, widened
from twolevel.compiler.openfst import fst
from twolevel.compiler.openfst.machine import Fst
from twolevel.compiler.operations import compile_replace, reshaping
from twolevel.compiler.operations.equal_parts import with_equal_parts
from twolevel.compiler.operations.flags import eliminate_flags
from twolevel.compiler.operations.merging import merge
from twolevel.compiler.xerox.operators import STAND_INS, NeedsLanguage
from twolevel.syntax.script.embedded import EmbeddedExpressions
from twolevel.syntax.tree import Node

WorkOut = Callable[[list[Node]], list[Machine]]


def apply_script_operator(
    node: Node, operands: list[Machine], symbols: Symbols, work_out: WorkOut
) -> Machine:
    """The operands are minimal."""
    if node.operator == "compile-replace":
        return _compile_replaced(operands[0], node.value, symbols, work_out)
    alphabet = frozenset[int]().union(*(machine.alphabet for machine in operands))
    first, *others = (widened(machine, alphabet) for machine in operands)
    if node.operator == "eliminate flags":
        result, gone = eliminate_flags(first, _names(operands[0], symbols), node.value)
        return Machine(result, alphabet.difference(gone))
    if node.operator == "_eq":
        left, right = others
        return Machine(with_equal_parts(first, left, right, sorted(alphabet), STAND_INS), alphabet)
    if node.operator == "merge":
        if not fst.is_acceptor(first) or not fst.is_acceptor(others[0]):
            raise NeedsLanguage(".m>.")
        slots = {symbols.label(name): symbols.alphabet(fit) for name, fit in node.value.items()}
        return Machine(merge(first, others[0], slots), alphabet)
    if others:
        is_final = np.isfinite(first.graph.final)
        where = {"_addfinalloop": is_final, "_addnonfinalloop": ~is_final}
        chosen = where.get(node.value, np.ones_like(is_final))
        return Machine(reshaping.with_loops(first.graph, chosen, others[0].graph), alphabet)
    return _reshaped(node.value, operands[0], symbols)


def _names(machine: Machine, symbols: Symbols) -> dict[int, str]:
    return {label: symbols.names[label] for label in machine.alphabet}


def _reshaped(name: str, machine: Machine, symbols: Symbols) -> Machine:
    graph = machine.fst.graph
    match name:
        case "sigma net":
            result = fst.one_of([*(STAND_INS if is_open(machine) else ()), *machine.alphabet])
        case "label net":
            result = reshaping.single_arcs(graph)
        case "_allfinal":
            result = reshaping.all_final(graph)
        case "_lm":
            names = _names(machine, symbols)
            result = reshaping.spelled(graph, names, symbols.label)
            return Machine(result, symbols.alphabet("".join(names.values())))
        case _:
            result = reshaping.closed(graph, keeps_copies=name == "_closeu")
    return machine._replace(fst=result)


def _compile_replaced(
    machine: Machine, embedded: EmbeddedExpressions, symbols: Symbols, work_out: WorkOut
) -> Machine:
    try:
        rest, stretches = compile_replace.find_stretches(machine.fst, _names(machine, symbols))
    except compile_replace.BadBrackets as error:
        raise embedded.error(str(error)) from None
    texts = list(dict.fromkeys(stretch.text for stretch in stretches))
    compiled = work_out([embedded.parse(text) for text in texts])
    alphabet = machine.alphabet.union(*(part.alphabet for part in compiled))
    rest = widened(machine._replace(fst=Fst(rest)), alphabet).graph
    networks = {text: widened(part, alphabet) for text, part in zip(texts, compiled, strict=True)}
    return Machine(compile_replace.with_networks(rest, stretches, networks), alphabet)
