"""Only the German that the grammar files cannot say."""
