"""The checker of proof files. It reads untrusted bytes, and builds all that they speak of from the graph."""
