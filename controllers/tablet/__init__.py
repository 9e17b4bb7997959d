"""The pen: pygame events, and one small reader for each system."""

from controllers.tablet.readers import find_pens

__all__ = ["find_pens"]
