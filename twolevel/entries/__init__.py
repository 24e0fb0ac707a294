"""The lexicon entries and rule tables that a file keeps, and the search through them."""
