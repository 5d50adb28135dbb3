"""The search for a heaviest clique, which independent set and colouring also use; and Lovász's theta."""
