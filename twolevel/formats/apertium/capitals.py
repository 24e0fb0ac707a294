"""Case as in `hfst-proc`: a capital may be a small letter, and the lemma follows the word."""

from twolevel.formats.readings import Recase
from twolevel.grammar.settings import Settings


def recasing(word: str, settings: Settings) -> Recase | None:
    """What to do with a reading's runs of letters. The word's first two letters decide."""
    second = word[:2][-1:]
    if not word[:1].isupper() or not (second.isupper() or second.islower()):
        return None
    capitals = {small: capital for capital, small in settings.lowercase.items()}

    def upper(letters: str) -> str:
        own = (capitals.get(letter) or letter.upper() for letter in letters)
        return "".join(new if len(new) == 1 else old for old, new in zip(letters, own, strict=True))

    if second.isupper():
        return lambda letters, _: upper(letters)
    return lambda letters, is_first: upper(letters[:1]) + letters[1:] if is_first else letters
