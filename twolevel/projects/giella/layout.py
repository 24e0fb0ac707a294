"""The usual stages of a language, for when giella-core's rules are not at hand."""

import re
from collections.abc import Callable, Sequence
from functools import cached_property
from posixpath import relpath

from twolevel.errors import GrammarError, Problem
from twolevel.projects.building import Builder
from twolevel.projects.checkout import NEIGHBOURS, joined
from twolevel.projects.giella import filters
from twolevel.projects.giella.xml_stems import made_from_xml, stems_of
from twolevel.projects.shell.contents import Networks
from twolevel.projects.targets import plan_of_command
from twolevel.syntax import plans
from twolevel.syntax.decoding import Source
from twolevel.syntax.diagnostics import Diagnostics, Place
from twolevel.syntax.script import Files, read_regex
from twolevel.syntax.tree import Node

_NOT_HERE = r"Orth/IPA|Use/(GC|TTS|PMatch)"
_HIDDEN = r"Area/.*|Dial/.*|Use/.*|MWE|Orth/.*|AltOrth/.*|String|NumNum"
_OPTIONAL = r"(Ex/|ExGram/)?[TI]V|Hom\d+|v\d+|Sem/.*|OLang/.*|Gram/.*|Hyph"
_BORDERS = "«", "»", "<", ">", "#", "^", "##", "|»", "«|", "∑"
_ESCAPED_BORDERS = {"[>]": ">", "[<]": "<", "«7": "«", "»7": "»", "_7": "_", "#7": "#"}
_SCRIPT = "hfst-xfst -l {} -E 'save stack .stage' && cat .stage"
_LEXICON_IN_SCRIPT = re.compile(r"([\w./-]*lexicon)\.(?:&FST&|hfst)")
_VARIANTS = "gt-desc", "gt-norm"


class Layout:
    """`lexicons` is the folder of root.lexc, and `folder` the one above."""

    def __init__(self, builder: Builder, lexicons: str, folder: str) -> None:
        self._builder, self._checkout = builder, builder.checkout
        self._lexicons, self._folder = lexicons, folder
        self._stages: dict[str, Node] = {}

    def _listed(self, folder: str, *variables: str) -> list[str]:
        found = self._builder.makefiles.in_folder(folder)
        words = (found.makefile.variables.words(name) for name in variables) if found else ()
        return [joined(folder, word) for names in words for word in names]

    def _run(self, command: str, *paths: str) -> Node:
        return plan_of_command(self._builder, self._lexicons, command, *paths)

    def _compiled(self, path: str) -> Node:
        if path not in self._stages:
            regex = "hfst-regexp2fst -S -x ON {}"
            self._stages[path] = self._run(regex if path.endswith(".regex") else _SCRIPT, path)
        return self._stages[path]

    @cached_property
    def _lexicon(self) -> Node:
        paths = self._listed(self._lexicons, "GT_LEXC_ROOT", "GT_LEXC_SRCS", "GENERATED_LEXC_SRCS")
        if not paths:
            patterns = "root.lexc", "*.lexc", "stems/*.lexc", "affixes/*.lexc"
            names = (n for each in patterns for n in self._checkout.matching(self._lexicons, each))
            paths = [joined(self._lexicons, name) for name in names if "lexicon." not in name]
        if not paths:
            raise GrammarError(
                [Problem("there are no lexc files here", self._checkout.shown(self._lexicons))]
            )
        paths = list(map(self._stand_in, paths))
        for path in paths:
            self._make_from_xml(path)
        return self._run("cat {} | hfst-lexc -A -f foma", *dict.fromkeys(paths))

    def _stand_in(self, path: str) -> str:
        """The rules for punctuation and symbols were once in giella-core."""
        shared = f"{NEIGHBOURS}/shared-mul/src/fst/stems/{path.rpartition('/generated_files/')[2]}"
        has_rule = self._builder.makefiles.step_for(self._lexicons, relpath(path, self._lexicons))
        is_made = has_rule and has_rule.rule.recipe
        return shared if not is_made and self._checkout.is_file(shared) else path

    def _make_from_xml(self, path: str) -> None:
        xml = path.removesuffix(".lexc") + ".xml"
        if self._checkout.is_file(xml) and not self._checkout.is_file(path):
            text = stems_of(self._checkout.source(xml))
            self._builder.write(path, made_from_xml(self._checkout, path, text))

    def _with_own_lexicon(self, path: str) -> Node:
        """Some phonologies are scripts that read the compiled lexicon themselves."""
        for name in _LEXICON_IN_SCRIPT.findall(self._checkout.source(path).text):
            self._builder.write(joined(self._lexicons, f"{name}.hfst"), Networks((self._lexicon,)))
        return self._run(f"sed 's/&FST&/hfst/' {{}} > .script && {_SCRIPT.format('.script')}", path)

    @cached_property
    def _alphabet(self) -> list[str]:
        return sorted(self._builder.alphabet_of(self._lexicon))

    @cached_property
    def _raw(self) -> Node:
        folders = self._lexicons, f"{self._folder}/phonology"
        paths = [path for folder in folders for path in self._listed(folder, "GT_PHONOLOGY_MAIN")]
        for pattern in "phonology.twolc", "phonology.xfscript", "*-phon.twolc", "*-phon.xfscript":
            paths += [
                joined(f, name) for f in folders for name in self._checkout.matching(f, pattern)
            ]
        paths = list(filter(self._checkout.is_file, paths))
        plan = self._lexicon
        if paths and not self._builder.makefiles.configuration.conditionals.get("SKIP_PHONOLOGY"):
            if paths[0].endswith(".twolc"):
                plan = plans.with_rules(plan, plans.RuleFile(self._checkout.source(paths[0])))
            elif _LEXICON_IN_SCRIPT.search(self._checkout.source(paths[0]).text):
                plan = self._with_own_lexicon(paths[0])
            else:
                plan = plans.composed(plan, self._compiled(paths[0]), flags="harmonized")
        upper = self._filter("reorder", "Prop", lambda tags: filters.reordering(tags, [["+N"]]))
        upper += self._filter("reorder semantic", "Sem/.*", filters.reordering)
        return plans.composed(*upper, plan) if upper else plan

    def _expression(self, name: str, text: str) -> Node:
        if text not in self._stages:
            source = Source("", f"{text} ;")
            (tree,) = read_regex(source, Files(self._checkout.folder), Diagnostics())
            origin = plans.Origin(name, Place(source, 0), "expression", text)
            self._stages[text] = plans.named(tree.operands[0], origin)
        return self._stages[text]

    def _filter(self, verb: str, pattern: str, write: Callable[[Sequence[str]], str]) -> list[Node]:
        tags = [
            tag for tag in self._alphabet if re.fullmatch(rf"\+(?:{pattern})|(?:{pattern})\+", tag)
        ]
        return [self._expression(f"{verb} tags", write(tags))] if tags else []

    def _orthography(self, *names: str) -> list[Node]:
        paths = (f"{self._folder}/orthography/{name}" for name in names)
        return [self._compiled(path) for path in paths if self._checkout.is_file(path)]

    def plan(self, kind: str, variant: str) -> Node | None:
        """As the target of that name would have it."""
        if variant.startswith("orthography/") and kind == "generator":
            name = variant.partition("/")[2]
            return next(iter(self._orthography(f"{name}.regex", f"{name}.xfscript")), None)
        if variant not in _VARIANTS:
            return None
        is_analyser, is_norm = kind == "analyser", variant == "gt-norm"
        if is_analyser:
            upper = self._filter(
                "remove", f"{_HIDDEN}|OLang/.*" + r"|v\d+" * is_norm, filters.removing
            )
            upper += self._filter("remove semantic", "Sem/.*", filters.removing_semantic)
        else:
            upper = self._filter("make optional", f"{_OPTIONAL}|Err/.*", filters.making_optional)
            upper += self._filter("remove", _HIDDEN, filters.removing)
        upper += self._filter("forbid", _NOT_HERE + "|Err/.*" * is_norm, filters.forbidding)
        changes = dict.fromkeys(_BORDERS, "0") | {
            old: filters.quoted(new) for old, new in _ESCAPED_BORDERS.items()
        }
        rules = ", ".join(f"{filters.quoted(old)} -> {new}" for old, new in changes.items())
        lower = self._orthography("downcase-derived_proper-strings.xfscript")
        plan = plans.composed(*upper, self._raw, *lower, self._expression("remove borders", rules))
        if not is_analyser:
            return plan
        lower = self._orthography("inituppercase.regex")
        if not is_norm:
            decomposed = filters.respelling(self._alphabet, decomposes=True)
            lower += [self._expression("decompose letters", decomposed)]
            lower += self._orthography("spellrelax.regex")
        return plans.inverted(plans.composed(plan, *lower, flags="epsilon") if lower else plan)
