"""From a word to its readings, lemma and parts."""
