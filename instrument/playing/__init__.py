"""From gestures to the engine's controls, live or not."""
