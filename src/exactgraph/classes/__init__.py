"""Recognisers of graph classes, and geometric models."""
