"""What shapes the source into a vowel."""
