"""What the operators of Xerox regular expressions mean."""
