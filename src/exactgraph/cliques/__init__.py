"""Maximum and maximal cliques."""
