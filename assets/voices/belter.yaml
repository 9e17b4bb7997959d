# Chest register carried high, with a wide mouth that keeps the first formant near the second harmonic.
format: 1
about: A loud, brassy stage voice
range: [G3, E5]
passaggio: A5  # above the range
set: {pitch: G4, effort: 85%, tension: 62%, breathiness: 8%, vibrato_rate: 6 Hz}
life: {shading: 70%, vibrato: 30 cents, air: [-34, -32, -32]}

vowels:
  a: {formants: [900, 1450, 2950, 3900, 4500], bandwidths: [90, 100, 140, 160, 200], levels: [0, -2, -13, -17, -28]}
  e: {formants: [620, 2150, 2900, 3900, 4500], bandwidths: [90, 100, 140, 160, 200], levels: [0, -7, -11, -17, -28]}
  i: {formants: [450, 2450, 3100, 3950, 4500], bandwidths: [90, 100, 140, 160, 200], levels: [0, -10, -11, -17, -28]}
  o: {formants: [640, 1080, 2900, 3850, 4500], bandwidths: [90, 100, 140, 160, 200], levels: [0, -4, -17, -21, -32]}
  u: {formants: [470, 1000, 2800, 3800, 4500], bandwidths: [90, 100, 140, 160, 200], levels: [0, -9, -21, -25, -35]}

higher: {formants: [5600, 6800, 8400], bandwidths: [350, 600, 900], levels: [-30, -34, -40]}
