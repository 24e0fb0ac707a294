from functools import partial
from typing import Any

import click

import twolevel
from twolevel.cli import options, streams
from twolevel.errors import UsageError
from twolevel.grammar.stages import RULE_SUFFIXES
from twolevel.workbench.explain.explanation import Explanation


def _record(value: Any) -> Any:
    if hasattr(value, "_asdict"):
        fields = value._asdict().items()
        return {name: _record(field) for name, field in fields if field or name != "stages"}
    return list(map(_record, value)) if isinstance(value, tuple) else value


def _text(explanation: Explanation, output_format: str | None) -> str:
    if output_format == "json":
        return streams.json_line(_record(explanation) | {"cause": explanation.cause})
    return f"{explanation}\n"


def _one_or_two(texts: tuple[str, ...], usage: str) -> tuple[str, str | None]:
    if len(texts) not in (1, 2):
        raise click.UsageError(f"give {usage}")
    return texts[0], texts[1] if texts[1:] else None


def _drawing(grammar: tuple[str, ...], texts: tuple[str, ...], tree: bool, dot: bool) -> str:
    if len(texts) > tree:
        raise click.UsageError("--tree takes at most one LEXICON, and --dot alone takes nothing")
    morphology = options.open_grammar(grammar)
    if not tree:
        return morphology.to_dot()
    classes = morphology.lexicon_tree(*texts)
    return classes.to_dot() if dot else f"{classes}\n"


@click.command("explain")
@click.argument("texts", nargs=-1, metavar="[WORDS]...")
@options.grammar_option
@click.option("--generate", is_flag=True, help="Explain ANALYSIS [FORM] instead of words.")
@click.option("--pair", is_flag=True, help="Try the rules on LEXICAL [SURFACE].")
@click.option("--tree", is_flag=True, help="Show the continuation classes, or those after LEXICON.")
@click.option("--dot", is_flag=True, help="Write the transducer, or the tree, for Graphviz.")
@click.option("--resolve", is_flag=True, help="Resolve <= conflicts in a rule file given alone.")
@click.option("--format", "output_format", type=click.Choice(["plain", "json"]))
@options.encoding_option
def command(
    texts: tuple[str, ...],
    grammar: tuple[str, ...],
    generate: bool,
    pair: bool,
    tree: bool,
    dot: bool,
    resolve: bool,
    output_format: str | None,
    encoding: str | None,
) -> None:
    """Show why WORDS are accepted or not: the entries, and the rule behind each change.

    With a rule file as the only GRAMMAR, it tries the rules with no lexicon.
    """
    if generate + pair + (tree or dot) > 1:
        raise click.UsageError("--generate, --pair and --tree or --dot exclude each other")
    has_rules_only = len(grammar) == 1 and grammar[0].lower().endswith(RULE_SUFFIXES)
    if tree or dot:
        if has_rules_only:
            raise UsageError("--tree and --dot need a lexicon: name the lexc files too")
        click.echo(_drawing(grammar, texts, tree, dot), nl=False)
    elif pair or has_rules_only:
        lexical, surface = _one_or_two(texts, "a LEXICAL string, and perhaps a SURFACE string")
        alone = partial(twolevel.compile_rules, resolve=resolve, encoding=encoding)
        rules = alone(grammar[0]) if has_rules_only else options.open_grammar(grammar)
        click.echo(_text(rules.explain(surface, lexical=lexical), output_format), nl=False)
    elif generate:
        analysis, form = _one_or_two(texts, "an ANALYSIS, and perhaps the FORM that it should have")
        explanation = options.open_grammar(grammar).explain(form, analysis=analysis)
        click.echo(_text(explanation, output_format), nl=False)
    else:
        explain = options.open_grammar(grammar).explain
        gap = "\n" * (len(texts) != 1 and output_format != "json")
        streams.answer_words(texts, encoding, lambda w: _text(explain(w), output_format) + gap)
