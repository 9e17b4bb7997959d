"""Learn and the teaching of postures, which write into a mapping file."""
