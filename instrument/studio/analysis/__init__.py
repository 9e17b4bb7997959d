"""Measures of a recorded sound. Each is a series with one value every `frames.STEP_S`, from time 0."""
