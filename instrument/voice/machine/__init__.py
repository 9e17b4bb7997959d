"""What the DSP is written in: vectors, records, random numbers and the compiler."""
