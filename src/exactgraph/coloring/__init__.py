"""Colouring and clique cover."""
