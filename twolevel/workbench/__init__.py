"""For grammar writers: tests, explanations, new words and export."""
