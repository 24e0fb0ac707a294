"""What arcs do, and the table that holds it."""

from typing import NamedTuple

from twolevel.interchange import is_flag
from twolevel.runtime import layout


class Effect(NamedTuple):
    text: str
    weight: float
    flag: str = ""
    copies: bool = False

    def is_plain(self) -> bool:
        """The kernel need not look at such an action before its path is accepted."""
        return not (self.weight or self.flag)


def action_table(actions: list[Effect]) -> tuple[bytes, bytes, dict[str, list[str]]]:
    """The packed actions, their texts, and the values of each flag feature in number order."""
    values: dict[str, list[str]] = {}
    packed_flags = {"": (0, 0, 0)}
    for symbol in sorted({action.flag for action in actions}):
        if parts := is_flag(symbol):
            operation, feature, value = parts.groups("")
            known = values.setdefault(feature, [""])
            if value not in known:
                known.append(value)
            numbers = list(values).index(feature), known.index(value)
            packed_flags[symbol] = *numbers, layout.OPERATIONS.index(operation)
    table, text = [], bytearray()
    offsets: dict[bytes, int] = {}
    for action in actions:
        output = action.text.encode()
        if output not in offsets:
            offsets[output] = len(text)
            text += output
        place, flag = (offsets[output], len(output)), packed_flags[action.flag]
        table.append(layout.ACTION.pack(action.weight, *place, *flag, action.copies))
    # The kernel copies short texts as whole blocks, which may reach past the last one.
    return b"".join(table), bytes(text) + bytes(layout.TEXT_PADDING), values
