"""Treewidth and tree decompositions."""
