"""Several words together: compound tenses, valency, and phrases that inflect as one."""
