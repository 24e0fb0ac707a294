"""How `tag` and `lemmatize` get through running text of any size, on all cores."""
