"""What the importer reads: packages, labelled lists, and a judge of spellings."""
