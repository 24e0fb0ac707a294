"""The tagger's rule files."""
