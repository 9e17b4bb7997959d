"""What `handsong monitor` and `handsong devices` report."""
