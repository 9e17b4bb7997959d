"""Fitting FM, AFM and DFM operators to a recorded note, after Tan (2001)."""
