"""The graph, the answer and the limits that everything else stands on."""
