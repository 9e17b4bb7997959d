"""Low-frequency oscillators, which a mapping works out from the time."""
