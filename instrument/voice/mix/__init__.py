"""This package mixes the singers, and adds the reverb, the backing track, the level and the limiter."""
