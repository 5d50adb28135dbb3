"""A pattern in a target: one match, all of them, or their number."""
