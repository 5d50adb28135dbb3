"""Pictures of graphs and answers: what to mark, where things go, and the shapes as SVG, PNG or DOT."""
