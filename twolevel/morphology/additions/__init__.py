"""New words: their classes, their entries, and the lists that name them."""

from twolevel.grammar.additions import Additions as Additions  # Pickles of format 1 look here.
