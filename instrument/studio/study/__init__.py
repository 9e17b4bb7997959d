"""Plots and tables of a take or a recording."""
