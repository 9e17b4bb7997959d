"""What opens over the playing surface and takes keys or strokes: the menu, Learn, the sliders and help."""
