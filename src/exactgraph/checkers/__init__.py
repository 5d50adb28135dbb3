"""Checks of solutions and certificates. Imports the core only, and no solver code."""
