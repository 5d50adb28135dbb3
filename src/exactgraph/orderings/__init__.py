"""Vertex orders: searches and the minimum degree ordering."""
