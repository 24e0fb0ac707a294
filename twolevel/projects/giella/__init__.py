"""GiellaLT's languages, whose rules and filters are in the shared folder giella-core."""
