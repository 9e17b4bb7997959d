"""What excites the tract."""
