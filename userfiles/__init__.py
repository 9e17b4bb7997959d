"""Reading what users write: text, YAML, units and named files, with one clear message for a mistake."""
