"""Minimum fill-in: the fewest edges that make a graph chordal."""
