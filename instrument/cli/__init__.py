"""The `handsong` command."""
