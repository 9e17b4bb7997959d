"""This package gives the DSP its vectors, records, random numbers and compiler."""
