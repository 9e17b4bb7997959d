"""Open Sound Control: UDP packets in, gestures out."""
