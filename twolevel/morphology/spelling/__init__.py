"""Whether a word is spelled correctly, and what was meant if not."""
