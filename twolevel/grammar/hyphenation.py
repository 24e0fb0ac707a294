"""The file of what hyphenation cannot tell from the lexicon. docs/hyphenation.md has its keys."""

from twolevel.grammar.toml_table import Complain, Table


class Exceptions:
    def __init__(self, values: object, complain: Complain) -> None:
        table = Table(values, (), complain).only(
            *("simple", "prefixes", "no_prefix", "no_heads", "no_ends", "no_parts", "little_words"),
            *("mute_e", "boundaries", "name_joints", "faded"),
        )
        self.is_simple = table.any_pattern("simple").match
        self.has_no_prefix = table.any_pattern("no_prefix").match
        self.is_no_head = table.any_pattern("no_heads").fullmatch
        self.has_mute_e = table.any_pattern("mute_e").search
        self.prefixes, self.little_words = table.texts("prefixes"), table.texts("little_words")
        self.no_ends, self.no_parts = table.texts("no_ends"), table.texts("no_parts")
        self.boundaries, self.name_joints, self.faded = (
            [table.compiled(key, f"(?:{before})(?={after})") for before, after in table.pairs(key)]
            for key in ("boundaries", "name_joints", "faded")
        )
