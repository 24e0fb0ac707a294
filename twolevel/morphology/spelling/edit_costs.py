"""How unlikely it is that one word was written for another, in nats."""

from collections.abc import Iterable
from functools import lru_cache
from unicodedata import normalize

# A stray or wrong letter could have been any of thirty; a dropped or swapped one could not.
STRAY = WRONG = 9.0
DROPPED = 6.0
SWAPPED = 5.0
DOUBLED = 5.0
CONFUSED = 3.0
RECASED = 2.0

_SCANNING_ERRORS = [
    ("rn", "m"), ("cl", "d"), ("vv", "w"), ("li", "h"), ("ri", "n"),
    ("l", "I"), ("l", "1"), ("o", "0"), ("O", "0"),
]  # fmt: skip


class EditCosts:
    def __init__(self, confusions: Iterable[tuple[str, str]]) -> None:
        pairs = [*confusions, *_SCANNING_ERRORS]
        self.confused = {pair for a, b in pairs for pair in [(a, b), (b, a)]}
        self._replacing = lru_cache(100_000)(self._replace)

    def _replace(self, written: str, meant: str) -> float:
        if written == meant:
            return 0.0
        if written.lower() == meant.lower():
            return RECASED
        same_letter = normalize("NFD", written)[0].lower() == normalize("NFD", meant)[0].lower()
        return CONFUSED if same_letter or (written, meant) in self.confused else WRONG

    def between(self, written: str, meant: str) -> float:
        """The cheapest way to get from what was meant to what was written."""
        # One shared letter stays on each side, for it may be half of a doubling or of a confusion.
        while written[:2] == meant[:2] and len(written) > 2:
            written, meant = written[1:], meant[1:]
        while written[-2:] == meant[-2:] and len(written) > 2:
            written, meant = written[:-1], meant[:-1]
        costs = [[DROPPED * n for n in range(len(meant) + 1)]]
        for i, letter in enumerate(written, 1):
            stray = DOUBLED if i > 1 and letter == written[i - 2] else STRAY
            row = [costs[-1][0] + stray]
            for j, wanted in enumerate(meant, 1):
                dropped = DOUBLED if j > 1 and wanted == meant[j - 2] else DROPPED
                replaced = costs[-1][j - 1] + self._replacing(letter, wanted)
                cost = min(replaced, costs[-1][j] + stray, row[-1] + dropped)
                if i > 1 and j > 1 and letter == meant[j - 2] and written[i - 2] == wanted:
                    cost = min(cost, costs[-2][j - 2] + SWAPPED)
                if i > 1 and (written[i - 2 : i].lower(), wanted.lower()) in self.confused:
                    cost = min(cost, costs[-2][j - 1] + CONFUSED)
                if j > 1 and (letter.lower(), meant[j - 2 : j].lower()) in self.confused:
                    cost = min(cost, costs[-1][j - 2] + CONFUSED)
                row.append(cost)
            costs.append(row)
        return costs[-1][-1]
