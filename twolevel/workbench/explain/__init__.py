"""Why a word, an analysis or a pair of strings is accepted or not."""
