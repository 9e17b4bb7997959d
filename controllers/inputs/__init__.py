"""What several types of device share: inputs that a profile names, and held notes."""
