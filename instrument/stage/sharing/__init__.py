"""What live play shows to other programs and to phones."""
