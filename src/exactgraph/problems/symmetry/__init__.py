"""Canonical forms and automorphisms, by individualising and refining."""
