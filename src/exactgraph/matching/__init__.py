"""Common subgraphs and isomorphism."""
