"""This package holds the state of every part and choir, and renders one tick of them."""
