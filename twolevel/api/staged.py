"""Builds the analyser and the generator of a plan, and notes the stages that lead to them."""

from itertools import zip_longest
from typing import NamedTuple

from twolevel.compiler.evaluating import Evaluator
from twolevel.compiler.evaluating.staging import StageMaker, through_stages
from twolevel.entries.graph import is_written
from twolevel.entries.staging import Staging
from twolevel.interchange import Entry, Lexicon, Network, Rules, Stage
from twolevel.syntax.plans import Build
from twolevel.syntax.spines import Spine, spine_of


class Built(NamedTuple):
    analyser: Network
    generator: Network
    lexicon: Lexicon | None = None
    """With the entries of both."""
    rules: Rules | None = None
    staging: Staging | None = None


def built(build: Build, evaluator: Evaluator) -> Built:
    analyser, generator = evaluator.networks(build)
    spines, maker = [spine_of(plan, splits_cascades=True) for plan in build], StageMaker(evaluator)
    up, down = ([maker.stage(step) for step in spine.steps] for spine in spines)
    start = list(dict.fromkeys(name for spine in spines for name in _names(spine)))
    if any(spine.base.operator != "lexicon" or spine.is_inverted for spine in spines):
        return Built(analyser, generator, staging=Staging(start, up, down))
    rules = None
    if (first := _first_rules(up)) and first is _first_rules(down):
        rules, start = first.rules, [*start, first.path]
        for stages in up, down:
            del stages[next(n for n, stage in enumerate(stages) if stage is first)]
    own, other = (evaluator.files.lexicon(spine.base.value) for spine in spines)
    own_only, other_only = _only_in(own, other), _only_in(other, own)
    entries = own.entries + [_apart(entry) for entry in other_only]
    lexicon = Lexicon(own.root, entries, sorted({*own.symbols, *other.symbols}))
    lines = (list(dict.fromkeys(entry[-2:] for entry in only)) for only in (own_only, other_only))
    return Built(analyser, generator, lexicon, rules, Staging(start, up, down, *lines))


def restaged(lexicon: Lexicon, rules: Rules | None, staging: Staging) -> list[Network]:
    """The analyser and the generator of other entries. No stage may be of the kind `other`."""
    first = [Stage("", "", 0, "rules", "lower", rules)] if rules else []
    sides = (staging.analyser, staging.generator_only), (staging.generator, staging.analyser_only)
    plans = []
    for stages, lines in sides:
        left_out = set(lines)
        entries = [entry for entry in lexicon.entries if entry[-2:] not in left_out]
        plans.append(through_stages(lexicon._replace(entries=entries), [*first, *stages]))
    is_shared = not (staging.analyser_only or staging.generator_only) and all(
        up is down for up, down in zip_longest(staging.analyser, staging.generator)
    )
    return Evaluator(lambda _: None).networks(plans[:1] * 2 if is_shared else plans)


def _names(spine: Spine) -> list[str]:
    match spine.base.operator:
        case "lexicon":
            return [source.path for source in spine.base.value.with_content()]
        case "stored":
            return [spine.base.value.path]
        case "named":
            return [spine.base.value.place.source.path]
    return []


def _first_rules(stages: list[Stage]) -> Stage | None:
    """The rules that meet the lexicon's own lower side. Stages above cannot change that."""
    first = next((stage for stage in stages if stage.side != "upper"), None)
    return first if first and first.kind == "rules" else None


def _only_in(own: Lexicon, other: Lexicon) -> list[Entry]:
    if own is other:
        return []
    lines = {entry[-2:] for entry in other.entries}
    return [entry for entry in own.entries if entry[-2:] not in lines]


def _apart(entry: Entry) -> Entry:
    """The other lexicon has numbered its expressions from 0 too."""

    def renumbered(name: str) -> str:
        return name if is_written(name) else " <0".join(name.rsplit(" <", 1))

    return entry._replace(
        lexicon=renumbered(entry.lexicon), continuation=renumbered(entry.continuation)
    )
