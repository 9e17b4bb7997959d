"""This package reads an instrument from its files, ahead of play."""
