# What was last chosen in the window. Delete this file to forget it.
format: 1
mapping: lyrics
settings:
  voice: alto
  tuning: just
lyrics_file: lyrics.txt
device: Haut-parleurs (Périphérique)
level: -4.0
