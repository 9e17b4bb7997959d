"""What follows the singers: the bus, the reverb, the backing track and the limiter."""
