"""Running text: tokens, sentences, gold data and stream formats."""
