"""Says in words what the stages do to a route, and why one of them stops it."""

from collections.abc import Callable, Iterator, Sequence
from difflib import SequenceMatcher
from itertools import islice

from twolevel.interchange import UNKNOWN, Stage, is_flag
from twolevel.runtime.flags import after_flags
from twolevel.workbench.explain.effort import STEPS, Effort
from twolevel.workbench.explain.explanation import Obstacle, Rewriting, listed, place
from twolevel.workbench.explain.rule_set import Aligner
from twolevel.workbench.explain.stages.tracing import Passage, Symbols, outputs
from twolevel.workbench.explain.targets import Target

_MOST_OUTPUTS = 12
_MOST_FAULTS = 4
FAR = 5
"""A stage that would have to change so many more symbols is not worth blaming."""


def spelled(symbols: Sequence[str]) -> str:
    return "".join("?" if s == UNKNOWN else s for s in symbols if not is_flag(s))


def rewritings(passages: Sequence[Passage], side: str) -> Iterator[Rewriting]:
    for stage, _, before, after, weight, is_blocked in passages:
        texts, weight = (spelled(before), spelled(after)), round(weight, 6)
        if texts[0] != texts[1] or weight:
            yield Rewriting(side, *texts, stage.name, stage.path, stage.line, weight, is_blocked)


def stage_obstacle(stage: Stage, message: str) -> Obstacle:
    return Obstacle("stage", stage.name, f'stage "{stage.name}" {message}', None, *stage[1:3])


def blame(
    passage: Passage, aligner_of: Callable[[Stage], Aligner], effort: Effort
) -> tuple[Obstacle, int]:
    """Why the stage does not give what is needed, and how far it is from that."""
    stage, machine, before, after, *_ = passage
    found = islice(outputs(machine, Target(None), before, effort, _MOST_OUTPUTS), _MOST_OUTPUTS)
    given, text, needed = [symbols for symbols, _ in found], spelled(before), spelled(after)
    others = [other for other in map(spelled, given) if other != needed]
    if not others:
        message = f"rejects {text}" + (f", and cannot make {needed} of it" * (needed != text))
    elif needed == text:
        message = f"turns {text} into {listed(others, 3)}"
    elif others == [text]:
        message = f"leaves {text} as it is, where {needed} is needed"
    else:
        message = f"turns {text} into {listed(others, 3)}, not {needed}"
    if stage.network and (flags := _flags(before)):
        bare = tuple(symbol for symbol in before if symbol not in flags)
        if any(outputs(machine, Target(needed), bare, effort)):
            return stage_obstacle(stage, f"{message}, because it sees {listed(flags, 3)}"), 1
    if stage.rules and (objections := _objections(aligner_of(stage), before, needed)):
        obstacle = stage_obstacle(stage, f"{message}: {objections[0].message}")
        return obstacle._replace(line=objections[0].line or stage.line), len(objections)
    far = 1 if needed == text else min(_differences(own, after) for own in given or [before])
    return stage_obstacle(stage, message), max(far, 1)


def _objections(aligner: Aligner, before: Symbols, needed: str) -> tuple[Obstacle, ...]:
    seen = list(filter(aligner.checker.sees, before))
    trails = aligner.alignments(seen, Target(needed), Effort(STEPS / 20), _MOST_FAULTS)
    return tuple(aligner.checker.obstacles(trails[0].pairs())) if trails else ()


def _differences(one: Symbols, other: Symbols) -> int:
    edits = SequenceMatcher(None, one, other, autojunk=False).get_opcodes()
    return sum(max(b - a, d - c) for kind, a, b, c, d in edits if kind != "equal")


def flag_rewriter(passages: Sequence[Passage]) -> Passage | None:
    """The last stage that adds or drops a flag, so that the entries' flags no longer decide."""
    changing = (p for p in reversed(passages) if _flags(p.before) != _flags(p.after))
    return next((passage for passage in changing if passage.stage.side), None)


def failing_flags(rewriter: Passage) -> list[Obstacle]:
    flags = _flags(rewriter.after)
    for end, flag in enumerate(flags, 1):
        if after_flags(flags[:end], frozenset()) is None:
            return [stage_obstacle(rewriter.stage, f"leaves {''.join(flags)}, where {flag} fails")]
    return []


def _flags(symbols: Symbols) -> list[str]:
    return list(filter(is_flag, symbols))


def named(stage: Stage) -> str:
    return f'"{stage.name}"' + (f" ({place(stage.path, stage.line)})" if stage.path else "")
