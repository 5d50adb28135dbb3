"""The overview of a graph."""
