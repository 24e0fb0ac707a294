"""`twolevel serve`: one page for any grammar. Only `app` and `server` need Flask."""
