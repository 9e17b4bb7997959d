"""From YAML to routes."""
