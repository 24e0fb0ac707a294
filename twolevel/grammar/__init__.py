"""`Grammar`, the record of a loaded file, with its settings, tags and orthography."""
