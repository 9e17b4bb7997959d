# Written from the tuning of a church bell, and not fitted to a recording. The ear hears its note an octave
# under the nominal. Close pairs of modes beat, as in a bell that is not quite round.
format: 1
about: A church bell (resonance; not fitted)
model: resonance
pitch: 440 Hz  # at this note the modes sound as written
# Each line is a mode: its frequency (Hz), its amplitude, and the seconds that it takes to fall 60 dB.
modes:
  - 220 0.35 14     # hum
  - 220.7 0.1 13
  - 440 0.5 8       # prime
  - 523.3 0.7 6.5   # tierce
  - 524.9 0.2 6
  - 660 0.15 3.5    # quint
  - 880 1 4.5       # nominal
  - 881.3 0.25 4
  - 1105 0.15 2
  - 1320 0.6 2.4    # twelfth
  - 1815 0.4 1.5    # double octave
  - 2380 0.25 0.9
  - 2990 0.15 0.6
  - 3630 0.1 0.35
