"""The pen: pygame events, and one small reader for each system."""
